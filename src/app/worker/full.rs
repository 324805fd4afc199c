//! What only the full worker does: files, which may be large, the runs of sweeps, and measurements.

use super::host::Host;
use super::inspection::inspect;
use super::job::Job;
use super::state::Worker;
use crate::app::game::GameWorld;
use crate::app::messages::{FromWorker, NamedFile, Unreadable};
use crate::app::report::CURVE_POINTS;
use crate::app::requests::{
    ExportRun, FullRequest, Inspect, Open, Opening, PlannedSweep, PlayContest, RoundStep, Score,
};
use crate::files::{Content, FileError, Link, Opened};
use crate::measure::{Estimate, binned};
use crate::model::Policies;
use crate::settings::Settings;
use crate::study::{
    Contest, ContestRun, Evaluation, FrozenRun, Inspector, SavedRun, Sweep, Training, Warnings,
};
use crate::theory::{DiffusingWalker, WALKS};

impl Worker {
    /// Reads a message as the full worker does.
    pub fn receive_any(&mut self, message: &[u8], host: &dyn Host) -> Result<(), Unreadable> {
        if let Some(request) = self.receive(message, host)? {
            self.answer_full(request, host);
        }
        Ok(())
    }

    fn answer_full(&mut self, request: FullRequest, host: &dyn Host) {
        host.post(match request {
            FullRequest::Open(request, reply) => match read_training(&request) {
                Ok((training, opening)) => {
                    host.post(reply.with(Ok(opening)));
                    return self.set_up(Job::new(training), host);
                }
                Err(cause) => reply.with(Err(cause)),
            },
            FullRequest::Compute(request, reply) => {
                self.is_running = true;
                return self.set_up(Job::with_evaluation(request.0, reply), host);
            }
            FullRequest::ExportRun(request, reply) => reply.with(export(&request)),
            FullRequest::ReadSweep(request, reply) => reply.with(read_plan(&request.0)),
            FullRequest::TimeTrial(request, reply) => reply.with(Job::time_trial(&request.0, host)),
            FullRequest::Score(request, reply) => reply.with(score(&request, host)),
            FullRequest::PlayContest(request, reply) => reply.with(play_contest(&request)),
            FullRequest::Walk(walk, reply) => {
                reply.with(walk.arena.measure(walk.start_distance, WALKS, walk.seed))
            }
            FullRequest::Diffuse(request, reply) => {
                let walker = DiffusingWalker::new(&request.0, 1.0).ok();
                reply.with(walker.map(|walker| walker.measure(WALKS, 1)))
            }
            FullRequest::StartInspection(request, reply) => {
                let training = match &request.run_file {
                    Some(file) => Training::resume(read_run(file).expect("a run file can be read")),
                    None => Training::new(&request.settings),
                };
                let inspector = self.inspector.insert(Inspector::new(training));
                reply.with(inspect(inspector, &Inspect { agent: 0, advance: None }, host))
            }
            FullRequest::Inspect(request, reply) => {
                let inspector = self.inspector.as_mut().expect("an inspection was started");
                reply.with(inspect(inspector, &request, host))
            }
            FullRequest::StartRound(request, reply) => {
                let game = self.game.insert(GameWorld::new(&request.settings, &request.policy));
                reply.with(RoundStep { glimpse: game.glimpse(), reveal: None })
            }
            FullRequest::Steer(request, reply) => {
                let game = self.game.as_mut().expect("a round was started");
                game.step(request.turns);
                let glimpse = game.glimpse();
                let reveal = self.game.take_if(|game| game.is_over()).map(GameWorld::reveal);
                reply.with(RoundStep { glimpse, reveal })
            }
        });
    }
}

fn read_training(request: &Open) -> Result<(Training, Opening), FileError> {
    let NamedFile { name, bytes } = &request.file;
    let Opened { settings, content, note } = Opened::read(name, bytes)?;
    let stated = settings.filter(|_| !request.overrides_file).unwrap_or(request.settings);
    let settings = Settings { seed: request.settings.seed, ..stated };
    let changes = Link::parse(&request.changes);
    let (settings, _) = changes.settings(settings);
    let content = match content {
        Content::Run(run) if changes.settings(run.settings).0 != run.settings => {
            Content::Policies(run.policies)
        }
        other => other,
    };
    let is_policy = matches!(content, Content::Policies(_));
    let (training, curve) = match content {
        Content::Run(run) => (Training::resume(*run), None),
        Content::Policies(policies) => {
            (Training::starting_from(&settings, policies).named(name), None)
        }
        Content::Curve(curve) => {
            let episodes = curve.len() as u32;
            let training = Training::new(&Settings { episodes, ..settings });
            (training, Some(binned(&curve, episodes, 2 * CURVE_POINTS)))
        }
    };
    let settings = *training.settings();
    let started_from = training.history().started_from.clone();
    Ok((training, Opening { settings, started_from, is_policy, note, curve }))
}

fn read_run(file: &NamedFile) -> Result<SavedRun, FileError> {
    match Opened::read(&file.name, &file.bytes)?.content {
        Content::Run(run) => Ok(*run),
        _ => unreachable!("the lab sends only run files"),
    }
}

fn export(request: &ExportRun) -> Result<NamedFile, FileError> {
    let (name, bytes) = request.kind.of(&read_run(&request.run_file)?, request.style);
    Ok(NamedFile { name, bytes })
}

fn read_plan(sweep_file: &[u8]) -> Result<PlannedSweep, FileError> {
    let mut warnings = Warnings::default();
    let sweep = Sweep::read(sweep_file, &mut warnings)?;
    Ok(PlannedSweep { link: Link::to_sweep(&sweep).to_string(), warnings: warnings.lines() })
}

fn score(Score { settings, policy, runs }: &Score, host: &dyn Host) -> Option<Estimate> {
    let policies = Policies::shared(settings.agents as usize, policy);
    let play = |number| {
        host.post(FromWorker::Alive { busy_seconds: 0.0 });
        FrozenRun::play(settings, &policies, number)
    };
    Some(Evaluation::of(&(0..*runs).map(play).collect::<Vec<_>>())?.efficiency)
}

fn play_contest(request: &PlayContest) -> Vec<ContestRun> {
    let PlayContest { rival_count, runs, settings, policies } = request;
    let play = |sides: [usize; 2], rival_count| {
        let [residents, rivals] = sides.map(|side| Policies::shared(1, &policies[side]));
        let contest = Contest::new(settings, residents, rivals, rival_count);
        let contest = contest.expect("the page asks only for contests that can be played");
        runs.clone().map(move |index| contest.play(index))
    };
    if (1..settings.agents).contains(rival_count) {
        return play([0, 1], *rival_count).collect();
    }
    // One kind alone plays against itself, so that it is measured as in any other contest.
    let as_one = |run: ContestRun| {
        let efficiency = run.residents.midpoint(run.rivals);
        ContestRun { residents: efficiency, rivals: efficiency }
    };
    play([usize::from(*rival_count > 0); 2], settings.agents / 2).map(as_one).collect()
}
