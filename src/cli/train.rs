//! `forage train`.

use serde::Serialize;

use super::Failure;
use super::flags::SettingFlags;
use super::output::{self, MeanPolicy};
use crate::measure::{final_mean, final_window};
use crate::model::ENGINE_VERSION;
use crate::settings::Settings;
use crate::study::Training;

/// The progress bar moves after about this many agent-steps.
const SLICE: u32 = 2_000_000;

#[derive(clap::Args)]
pub struct Train {
    /// Print one JSON object instead of a summary
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    flags: SettingFlags,
}

#[derive(Serialize)]
struct Report<'a> {
    settings: &'a Settings,
    efficiency: Option<f64>,
    curve: &'a [f64],
    policy: MeanPolicy,
    fingerprint: String,
    engine: u32,
}

impl Train {
    pub fn run(self) -> Result<(), Failure> {
        let settings = self.flags.settings()?;
        let mut training = Training::new(&settings);
        let steps = f64::from(settings.steps);
        let bar = output::progress_bar(u64::from(settings.episodes) * u64::from(settings.steps));
        bar.set_message(format!("seed {}", settings.seed));
        while !training.is_finished() {
            training.advance(SLICE / settings.agents);
            bar.set_position((training.progress() * steps) as u64);
        }
        drop(bar);
        self.report(&training)
    }

    fn report(&self, training: &Training) -> Result<(), Failure> {
        let report = Report {
            settings: training.settings(),
            efficiency: training.efficiency(),
            curve: training.curve(),
            policy: MeanPolicy::of(training.policies()),
            fingerprint: training.policies().fingerprint(),
            engine: ENGINE_VERSION,
        };
        if self.json {
            return output::print_json(&report);
        }
        let clark_evans = final_mean(training.clark_evans_curve())
            .map_or("undefined for one agent".into(), |index| {
                format!("{index:.3} (sampled while training)")
            });
        output::print(&format!(
            "Settings       {}\nEfficiency η   {:.5} (over the last {} of {} episodes)\n\
             Clark–Evans R  {clark_evans}\nFingerprint    {}\n{}",
            output::as_flags(report.settings),
            report.efficiency.unwrap_or(0.0),
            final_window(report.curve.len()),
            report.curve.len(),
            report.fingerprint,
            report.policy.to_text(),
        ))
    }
}
