//! What only the full worker does: files, which may be large, the runs of sweeps, and measurements.

use super::host::Host;
use super::inspection;
use super::job::Job;
use super::state::Worker;
use crate::app::game::GameWorld;
use crate::app::messages::{Event, Opening, PlannedSweep, Task, Upload};
use crate::app::report::CURVE_POINTS;
use crate::files::{Content, Export, Link, Opened, open, read_sweep_with_warnings};
use crate::measure::binned;
use crate::model::Policies;
use crate::settings::{Choice, Settings};
use crate::study::{Evaluation, Inspector, Training, Warnings};
use crate::theory::{DiffusingWalker, WALKS};

impl Worker {
    pub fn take_on(&mut self, task: Task, host: &dyn Host) {
        match task {
            Task::Open(file, current) => self.open(&file, &current, false, host),
            Task::Reopen(file, settings) => self.open(&file, &settings, true, host),
            Task::Export(run_file, kind, style) => {
                match (open("", &run_file).map(|it| it.content), Export::named(&kind)) {
                    (Ok(Content::Run(run)), Some(kind)) => {
                        let (name, bytes) = kind.of(&run, style);
                        host.post(Event::File(name, bytes));
                    }
                    _ => host.post(Event::Failed(format!("the export {kind} could not be made"))),
                }
            }
            Task::ReadSweep(bytes) => {
                let mut warnings = Warnings::default();
                let planned =
                    read_sweep_with_warnings(&bytes, &mut warnings).map(|sweep| PlannedSweep {
                        link: Link::to_sweep(&sweep).to_string(),
                        warnings: warnings.lines(),
                    });
                host.post(Event::SweepRead(planned));
            }
            Task::Compute(run) => {
                self.job = Some(Job::run(run));
                self.is_running = true;
            }
            Task::TimeTrial(settings) => host.post(Event::Speed(Job::time_trial(&settings, host))),
            Task::Score(label, settings, table, runs) => {
                let policies = Policies::shared(settings.agents as usize, &table);
                if let Some(evaluation) = Evaluation::run(&settings, &policies, runs) {
                    host.post(Event::Scored(label, evaluation.efficiency));
                }
            }
            Task::Walk(arena, seed) => {
                for start in arena.start_distances() {
                    host.post(Event::Walked(arena.measure(start, WALKS, seed)));
                }
            }
            Task::Diffuse(search) => {
                if let Ok(walker) = DiffusingWalker::new(&search, 1.0) {
                    host.post(Event::Diffused(walker.measure(WALKS, 1)));
                }
            }
            Task::Inspect(settings, run_file) => {
                let training = match open("", &run_file).map(|it| it.content) {
                    Ok(Content::Run(run)) => Training::resume(*run),
                    _ => Training::new(&settings),
                };
                self.inspector = Some(Inspector::new(training));
            }
            Task::StartRound(settings, table) => {
                host.post(Event::Glimpsed(
                    self.game.insert(GameWorld::new(&settings, &table)).glimpse(),
                ));
            }
            Task::Steer(turns) => {
                if let Some(game) = &mut self.game {
                    game.step(turns);
                    host.post(Event::Glimpsed(game.glimpse()));
                }
                if let Some(game) = self.game.take_if(|game| game.is_over()) {
                    host.post(Event::Revealed(Box::new(game.reveal())));
                }
            }
            Task::Advance(how_far, agent) => {
                if let Some(inspector) = &mut self.inspector {
                    host.post(Event::Inspected(inspection::advance(
                        inspector, how_far, agent, host,
                    )));
                }
            }
        }
    }

    fn open(&mut self, file: &Upload, current: &Settings, keeps_current: bool, host: &dyn Host) {
        let Opened { settings, content, note } = match open(&file.name, &file.bytes) {
            Ok(opened) => opened,
            Err(cause) => return host.post(Event::Opened(Err(cause))),
        };
        let stated = settings.filter(|_| !keeps_current).unwrap_or(*current);
        let settings = Settings { seed: current.seed, ..stated };
        let is_policy = matches!(content, Content::Policies(_));
        let (training, curve) = match content {
            Content::Run(run) => (Training::resume(*run), Vec::new()),
            Content::Policies(policies) => {
                (Training::starting_from(&settings, policies).named(&file.name), Vec::new())
            }
            Content::Curve(curve) => {
                let episodes = curve.len() as u32;
                (
                    Training::new(&Settings { episodes, ..settings }),
                    binned(&curve, episodes, 2 * CURVE_POINTS),
                )
            }
        };
        let settings = *training.settings();
        let started_from = training.history().started_from.clone();
        host.post(Event::Opened(Ok(Opening { settings, started_from, is_policy, note, curve })));
        self.set_up(training, host);
    }
}
