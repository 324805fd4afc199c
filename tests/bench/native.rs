//! Times the engine at each vector width, and prints a JSON object of million agent-steps a second.
//! `scripts/bench` runs it in turn with the yardstick.

use std::collections::BTreeMap;
use std::time::Instant;

use foraging_lab::model::{Policies, Purpose, Width, World, world_rng};
use foraging_lab::settings::Settings;
use foraging_lab::study::Training;

/// Each timing covers about this many agent-steps.
const WORK: u32 = 25_000_000;

fn speed(work: f64, job: impl FnOnce()) -> f64 {
    let start = Instant::now();
    job();
    work / start.elapsed().as_secs_f64() / 1e6
}

fn training(settings: Settings, policies: Option<&Policies>, width: Width) -> f64 {
    let settings = Settings { episodes: WORK / settings.agents / settings.steps, ..settings };
    let policies = policies.cloned().unwrap_or_else(|| Policies::untrained(&settings));
    let mut training = Training::starting_from(&settings, policies);
    training.set_width(width);
    speed(settings.training_work(), || training.finish())
}

fn frozen(policies: &Policies, width: Width) -> f64 {
    let mut world = World::with_width(&Settings::default(), width);
    world.scatter(&mut world_rng(1, Purpose::Evaluation, 0));
    speed(WORK.into(), || _ = world.play(policies, WORK / 50))
}

fn at_default_densities(agents: u32) -> Settings {
    Settings {
        agents,
        targets: 2 * agents,
        box_size: (50.0 * f64::from(agents)).sqrt(),
        ..Settings::default()
    }
}

/// A population that gathers at the default settings. Scarce targets teach that quickly.
fn gathered() -> Policies {
    let mut training =
        Training::new(&Settings { episodes: 1500, ..foraging_lab::paper::quick_settings() });
    training.finish();
    training.policies().clone()
}

/// The peak resident megabytes with every size at its largest, where the system tells.
fn largest_world_megabytes() -> Option<f64> {
    let largest =
        Settings { agents: 10_000, targets: 100_000, box_size: 1000.0, ..Settings::default() };
    Training::new(&Settings {
        episodes: 1,
        steps: 2000,
        depletion_time: 1000,
        damping: 0.0,
        ..largest
    })
    .finish();
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kilobytes: f64 = status.split("VmHWM:").nth(1)?.split_whitespace().next()?.parse().ok()?;
    Some(kilobytes / 1024.0)
}

fn main() {
    let defaults = Settings::default();
    let gathered = gathered();
    let cases = |width| {
        BTreeMap::from([
            ("untrained", training(defaults, None, width)),
            ("gathered", training(defaults, Some(&gathered), width)),
            ("blind", training(Settings { visual_range: 0.0, ..defaults }, None, width)),
            ("frozen, gathered", frozen(&gathered, width)),
            ("500 agents", training(at_default_densities(500), None, width)),
            ("5000 agents", training(at_default_densities(5000), None, width)),
        ])
    };
    let speeds: BTreeMap<_, _> =
        Width::available().into_iter().map(|width| (width.name(), cases(width))).collect();
    println!("{}", serde_json::json!({ "speeds": speeds, "megabytes": largest_world_megabytes() }));
}
