//! Opening a file, which may be large and so is the worker's job.

use crate::files::{Content, open};
use crate::measure::binned;
use crate::settings::Settings;
use crate::study::Training;
use crate::web::messages::{CURVE_POINTS, Opening};

/// The training that a file sets up. What the file leaves open comes from `current`.
pub fn training_from(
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
