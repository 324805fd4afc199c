//! What only the full worker does: files, which may be large, and the runs of sweeps.

use super::job::Job;
use super::{Worker, post};
use crate::files::{Content, Export, open};
use crate::measure::binned;
use crate::settings::{Choice, Settings};
use crate::study::Training;
use crate::web::messages::{CURVE_POINTS, Event, Opening, Task};

impl Worker {
    pub(super) fn take_on(&mut self, task: Task) {
        match task {
            Task::Open(name, bytes, current) => match training_from(&name, &bytes, &current) {
                Ok((training, opening)) => {
                    post(&Event::Opened(Ok(opening)));
                    self.set_up(training);
                }
                Err(cause) => post(&Event::Opened(Err(cause))),
            },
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
        }
        self.set_alarm();
    }
}

/// The training that a file sets up. What the file leaves open comes from `current`.
fn training_from(
    name: &str,
    bytes: &[u8],
    current: &Settings,
) -> Result<(Training, Opening), String> {
    let opened = open(name, bytes)?;
    let settings = opened.settings.map_or(*current, |stated| Settings {
        seed: if stated.seed == 0 { current.seed } else { stated.seed },
        ..stated
    });
    let (training, curve) = match opened.content {
        Content::Run(run) => (Training::resume(*run), Vec::new()),
        Content::Policies(policies) => (
            Training::starting_from(&settings, policies.for_agents(settings.agents as usize))
                .named(name),
            Vec::new(),
        ),
        Content::Curve(curve) => {
            let episodes = curve.len() as u32;
            (
                Training::new(&Settings { episodes, ..settings }),
                binned(&curve, episodes, 2 * CURVE_POINTS),
            )
        }
    };
    let started_from = training.history().started_from.clone();
    let opening =
        Opening { settings: *training.settings(), started_from, note: opened.note, curve };
    Ok((training, opening))
}
