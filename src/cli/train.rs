//! `forage train`.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use serde::Serialize;

use super::destination::Destination;
use super::flags::{JsonFlag, SettingFlags};
use super::keep::Keep;
use super::paths::{is_same_file, is_stream};
use super::{Failure, input, output, policy, signals};
use crate::files::write_run;
use crate::measure::{final_mean, final_window};
use crate::model::ENGINE_VERSION;
use crate::settings::Settings;
use crate::study::{GroupReport, MeanPolicy, ResumeError, Training};

/// The progress bar moves after about this many agent-steps.
const SLICE: u32 = 2_000_000;

const BETWEEN_CHECKPOINTS: Duration = Duration::from_secs(30);

#[derive(clap::Args)]
pub struct Train {
    /// Write the run to this file: every half minute, on Ctrl-C, and at the end. A file that is
    /// there already is kept beside it. A pipe, or - for standard output, gets the run once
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
        let is_interrupted = Arc::new(AtomicBool::new(false));
        let Some(path) = &self.save else {
            Self::train(&mut training, None, &is_interrupted);
            return self.report(&training, false);
        };
        let mut destination = self.open_destination(path)?;
        signals::catch(&is_interrupted)?;
        let is_file = destination.is_file();
        let when = if is_file { "as it goes" } else { "when it stops" };
        output::say(&format!("Saving to {} {when}.", path.display()));
        Self::train(&mut training, is_file.then_some(&mut destination), &is_interrupted);
        let saved = destination.write(&write_run(&training.save()));
        if !training.is_finished() {
            saved?;
            let mut message = format!("Saved at episode {}.", training.episodes_done());
            if is_file {
                let path = destination.path().display();
                message += &format!(" To go on: forage train --resume {path} --save {path}");
            }
            return Err(Failure::Interrupted(message));
        }
        // The results are worth having even if the disk has filled up meanwhile.
        self.report(&training, destination.is_standard_output()).and(saved)
    }

    fn open_destination(&self, path: &Path) -> Result<Destination, Failure> {
        let mut inputs = Vec::new();
        inputs.extend(self.start_from.clone().filter(|start| policy::built_in(start).is_none()));
        let mut keep = Keep::Anything;
        // A run file may be replaced by its own continuation, but not have that added to it.
        if is_stream(path) {
            inputs.extend(self.resume.clone());
        } else if self.resume.as_ref().is_some_and(|run| is_same_file(path, run)) {
            keep = Keep::Nothing;
        }
        let destination = Destination::open(path, &inputs, keep)?.claimed();
        if destination.is_standard_output() && self.output.json {
            return Err(Failure::BadInput(
                "--json and --save cannot both write to standard output".into(),
            ));
        }
        Ok(destination)
    }

    fn set_up(&self) -> Result<Training, Failure> {
        if let Some(start) = &self.start_from {
            let (settings, policies) = policy::load(start, &self.flags)?;
            let name = input::name(start.file_name().unwrap_or_default().as_ref());
            return Ok(Training::starting_from(&settings, policies).named(&name));
        }
        let Some(path) = &self.resume else { return Ok(Training::new(&self.flags.settings()?)) };
        let run = policy::load_run(path)?;
        let settings = self.flags.over(run.settings)?;
        let cause = |fault| match fault {
            ResumeError::Changed { .. } => {
                format!("{fault}, and --resume can change only --episodes; use --start-from")
            }
            ResumeError::TooFewEpisodes(_) => format!("{fault}, and --episodes is the new total"),
            _ => fault.to_string(),
        };
        Training::resume_with(run, &settings).map_err(|fault| input::refusal(path, cause(fault)))
    }

    fn train(
        training: &mut Training,
        mut checkpoints: Option<&mut Destination>,
        is_interrupted: &AtomicBool,
    ) {
        let settings = *training.settings();
        let bar = output::progress_bar(u64::from(settings.episodes) * u64::from(settings.steps));
        let position =
            |training: &Training| (training.progress() * f64::from(settings.steps)) as u64;
        bar.set_message(format!("seed {}", settings.seed));
        bar.set_position(position(training));
        bar.reset_eta();
        let mut last_checkpoint = Instant::now();
        while !training.is_finished() && !is_interrupted.load(Ordering::Relaxed) {
            training.advance(SLICE / settings.agents);
            bar.set_position(position(training));
            if let Some(file) = &mut checkpoints
                && last_checkpoint.elapsed() > BETWEEN_CHECKPOINTS
            {
                last_checkpoint = Instant::now();
                bar.suspend(|| {
                    if let Err(failure) = file.write(&write_run(&training.save())) {
                        output::say(&format!("warning: {failure}; the training goes on"));
                    }
                });
            }
        }
    }

    /// With `is_output_taken`, the run itself went to standard output, and the summary must not.
    fn report(&self, training: &Training, is_output_taken: bool) -> Result<(), Failure> {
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
        let summary = format!(
            "Settings       {}\nEfficiency η   {:.5} (over the last {} of {} episodes)\n\
             Clark–Evans R  {clark_evans}\nFingerprint    {}\n{policies}",
            output::as_flags(report.settings),
            report.efficiency.unwrap_or(0.0),
            final_window(report.curve.len()),
            report.curve.len(),
            report.fingerprint,
        );
        if is_output_taken {
            output::say(summary.trim_end());
            return Ok(());
        }
        output::print(&summary)
    }
}
