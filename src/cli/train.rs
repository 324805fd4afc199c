//! `forage train`.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use serde::Serialize;

use super::flags::{JsonFlag, SettingFlags};
use super::output::{self, GroupReport, MeanPolicy};
use super::{Failure, disk, policy};
use crate::files::write_run;
use crate::measure::{final_mean, final_window};
use crate::model::ENGINE_VERSION;
use crate::settings::Settings;
use crate::study::{SavedRun, Training};

/// The progress bar moves after about this many agent-steps.
const SLICE: u32 = 2_000_000;

const BETWEEN_CHECKPOINTS: Duration = Duration::from_secs(30);

static IS_INTERRUPTED: AtomicBool = AtomicBool::new(false);

#[derive(clap::Args)]
pub struct Train {
    /// Write the run to this file: every half minute, on Ctrl-C, and at the end
    #[arg(long, value_name = "RUN")]
    save: Option<PathBuf>,
    /// Go on from this run file; --episodes is then the new total
    #[arg(long, value_name = "RUN", conflicts_with = "start_from")]
    resume: Option<PathBuf>,
    #[arg(long, value_name = "POLICY", help = format!("Begin with this policy: {}", policy::HELP))]
    start_from: Option<PathBuf>,
    #[command(flatten)]
    output: JsonFlag,
    #[command(flatten)]
    flags: SettingFlags,
}

#[derive(Serialize)]
struct Report<'a> {
    settings: &'a Settings,
    efficiency: Option<f64>,
    curve: &'a [f64],
    policy: MeanPolicy,
    groups: Vec<GroupReport<Option<f64>>>,
    fingerprint: String,
    engine: u32,
}

impl Train {
    pub fn run(self) -> Result<(), Failure> {
        let mut training = self.set_up()?;
        if let Some(path) = &self.save {
            disk::check_writable(path)?;
            ctrlc::set_handler(|| IS_INTERRUPTED.store(true, Ordering::Relaxed))
                .map_err(|error| Failure::System(error.to_string()))?;
            output::say(&format!("Saving to {} as it goes.", path.display()));
        }
        self.train(&mut training);
        let saved = self.write_file(&training);
        if let (false, Some(path)) = (training.is_finished(), &self.save) {
            saved?;
            let (done, path) = (training.episodes_done(), path.display());
            return Err(Failure::Interrupted(format!(
                "Saved at episode {done}. To go on: forage train --resume {path} --save {path}"
            )));
        }
        // The results are worth having even if the disk has filled up meanwhile.
        self.report(&training).and(saved)
    }

    fn set_up(&self) -> Result<Training, Failure> {
        if let Some(start) = &self.start_from {
            let (settings, policies) = policy::load(start, &self.flags)?;
            let name = start.file_name().unwrap_or_default().to_string_lossy();
            return Ok(Training::starting_from(&settings, policies).named(&name));
        }
        let Some(path) = &self.resume else { return Ok(Training::new(&self.flags.settings()?)) };
        let run = policy::load_run(path)?;
        let (settings, done) = (self.flags.over(run.settings)?, run.history.curve.len());
        let fault = |cause: String| Err(Failure::BadInput(format!("{}: {cause}", path.display())));
        match settings
            .values()
            .zip(run.settings.values())
            .find(|(new, old)| new != old && new.0 != "episodes")
        {
            Some((_, (name, old))) => fault(format!(
                "it has {name} = {old}, and --resume can change only --episodes; use --start-from"
            )),
            None if (settings.episodes as usize) < done => {
                fault(format!("it has {done} episodes already, and --episodes is the new total"))
            }
            None => Ok(Training::resume(SavedRun { settings, ..run })),
        }
    }

    fn train(&self, training: &mut Training) {
        let settings = *training.settings();
        let bar = output::progress_bar(u64::from(settings.episodes) * u64::from(settings.steps));
        let position =
            |training: &Training| (training.progress() * f64::from(settings.steps)) as u64;
        bar.set_message(format!("seed {}", settings.seed));
        bar.set_position(position(training));
        bar.reset_eta();
        let mut last_checkpoint = Instant::now();
        while !training.is_finished() && !IS_INTERRUPTED.load(Ordering::Relaxed) {
            training.advance(SLICE / settings.agents);
            bar.set_position(position(training));
            if last_checkpoint.elapsed() > BETWEEN_CHECKPOINTS {
                last_checkpoint = Instant::now();
                if let Err(failure) = self.write_file(training) {
                    bar.suspend(|| {
                        output::say(&format!("warning: {failure}; the training goes on"))
                    });
                }
            }
        }
    }

    fn write_file(&self, training: &Training) -> Result<(), Failure> {
        self.save
            .iter()
            .try_for_each(|path| disk::write_atomically(path, &write_run(&training.save())))
    }

    fn report(&self, training: &Training) -> Result<(), Failure> {
        let report = Report {
            settings: training.settings(),
            efficiency: training.efficiency(),
            curve: training.curve(),
            policy: MeanPolicy::of(&training.policy()),
            groups: training
                .groups()
                .iter()
                .map(|it| GroupReport::new(&it.group, it.efficiency, &it.policy))
                .collect(),
            fingerprint: training.policies().fingerprint(),
            engine: ENGINE_VERSION,
        };
        if self.output.json {
            return output::print_json(&report);
        }
        let clark_evans = final_mean(training.clark_evans_curve())
            .map_or("undefined for one agent".into(), |index| {
                format!("{index:.3} (sampled while training)")
            });
        let by_group = report.groups.iter().map(|group| {
            let efficiency = group.efficiency.unwrap_or(0.0);
            format!("\n{}: η = {efficiency:.5}\n{}", group.heading(), group.policy.to_text())
        });
        let policies =
            by_group.reduce(|all, next| all + &next).unwrap_or_else(|| report.policy.to_text());
        output::print(&format!(
            "Settings       {}\nEfficiency η   {:.5} (over the last {} of {} episodes)\n\
             Clark–Evans R  {clark_evans}\nFingerprint    {}\n{policies}",
            output::as_flags(report.settings),
            report.efficiency.unwrap_or(0.0),
            final_window(report.curve.len()),
            report.curve.len(),
            report.fingerprint,
        ))
    }
}
