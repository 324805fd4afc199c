//! What only the full worker does: files, which may be large, the runs of sweeps, and measurements.

use super::job::Job;
use super::{Worker, inspection, post};
use crate::files::{Content, Export, Opened, open};
use crate::measure::binned;
use crate::model::Policies;
use crate::settings::{Choice, Settings};
use crate::study::{Evaluation, Inspector, Training};
use crate::theory::{DiffusingWalker, WALKS};
use crate::web::messages::{CURVE_POINTS, Event, Opening, Task, Upload};

impl Worker {
    pub(super) fn take_on(&mut self, task: Task) {
        match task {
            Task::Open(file, current) => self.open(&file, &current, false),
            Task::Reopen(file, settings) => self.open(&file, &settings, true),
            Task::Export(run_file, kind, style) => {
                match (open("", &run_file).map(|it| it.content), Export::named(&kind)) {
                    (Ok(Content::Run(run)), Some(kind)) => {
                        let (name, bytes) = kind.of(&run, style);
                        post(&Event::File(name, bytes));
                    }
                    _ => post(&Event::Failed(format!("the export {kind} could not be made"))),
                }
            }
            Task::Compute(run) => (self.job, self.is_running) = (Some(Job::run(run)), true),
            Task::TimeTrial(settings) => post(&Event::Speed(Job::time_trial(&settings))),
            Task::Score(label, settings, table, runs) => {
                let policies = Policies::shared(settings.agents as usize, &table);
                Evaluation::run(&settings, &policies, runs)
                    .iter()
                    .for_each(|it| post(&Event::Scored(label, it.efficiency)));
            }
            Task::Walk(arena, seed) => {
                arena
                    .start_distances()
                    .for_each(|start| post(&Event::Walked(arena.measure(start, WALKS, seed))));
            }
            Task::Diffuse(search) => {
                DiffusingWalker::new(&search, 1.0)
                    .iter()
                    .for_each(|walker| post(&Event::Diffused(walker.measure(WALKS, 1))));
            }
            Task::Inspect(settings, run_file) => {
                self.inspector =
                    Some(Inspector::new(match open("", &run_file).map(|it| it.content) {
                        Ok(Content::Run(run)) => Training::resume(*run),
                        _ => Training::new(&settings),
                    }));
            }
            Task::Advance(advance, agent) => {
                self.inspector.iter_mut().for_each(|it| {
                    post(&Event::Inspected(inspection::advance(it, advance, agent)))
                });
            }
        }
        self.set_alarm();
    }

    fn open(&mut self, file: &Upload, current: &Settings, keeps_current: bool) {
        let Opened { settings, content, note } = match open(&file.name, &file.bytes) {
            Ok(opened) => opened,
            Err(cause) => return post(&Event::Opened(Err(cause))),
        };
        let stated = settings.filter(|_| !keeps_current).unwrap_or(*current);
        let (settings, is_policy) =
            (Settings { seed: current.seed, ..stated }, matches!(content, Content::Policies(_)));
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
        let (settings, started_from) =
            (*training.settings(), training.history().started_from.clone());
        post(&Event::Opened(Ok(Opening { settings, started_from, is_policy, note, curve })));
        self.set_up(training);
    }
}
