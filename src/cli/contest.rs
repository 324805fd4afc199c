//! `forage contest`.

use std::path::PathBuf;

use rayon::prelude::*;

use super::flags::{JsonFlag, SettingFlags};
use super::paths::is_standard_stream;
use super::{Failure, output, policy};
use crate::study::{Contest, ContestError, ContestReport, ContestRun, DEFAULT_EVALUATION_RUNS};

#[derive(clap::Args)]
pub struct ContestCommand {
    #[arg(long, value_name = "POLICY", help = policy::HELP)]
    residents: PathBuf,
    /// The same for the rivals, whose file gives only its policy, and no settings
    #[arg(long, value_name = "POLICY")]
    rivals: PathBuf,
    /// How many of the agents are rivals; the rest are residents
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    rival_count: u32,
    /// How many episodes to play, each in a new world and with every step counted
    #[arg(long, default_value_t = DEFAULT_EVALUATION_RUNS, value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    runs: u32,
    #[command(flatten)]
    output: JsonFlag,
    #[command(flatten)]
    flags: SettingFlags,
}

impl ContestCommand {
    pub fn run(self) -> Result<(), Failure> {
        if is_standard_stream(&self.residents) && is_standard_stream(&self.rivals) {
            return Err(Failure::BadInput(
                "only one of --residents and --rivals can be standard input".into(),
            ));
        }
        let (settings, residents) = policy::load(&self.residents, &self.flags)?;
        let rivals = policy::read(&self.rivals)?.fitted_to(&settings);
        let contest =
            Contest::new(&settings, residents, rivals, self.rival_count).map_err(refusal)?;

        let bar = output::progress_bar(self.runs.into());
        let play = |index| contest.play(index);
        let runs: Vec<ContestRun> =
            (0..self.runs).into_par_iter().map(play).inspect(|_| bar.inc(1)).collect();
        drop(bar);

        let residents = self.residents.to_string_lossy();
        let rivals = self.rivals.to_string_lossy();
        let report =
            ContestReport::new(&contest, &residents, &rivals, &runs).expect("at least one run");
        match self.output.json {
            true => output::print_json(&report),
            false => output::print(&report.to_text()),
        }
    }
}

impl ContestReport {
    fn to_text(&self) -> String {
        format!(
            "Contest    frozen policies; mean ± standard error of {} runs\n\
             Settings   {}\n\
             Residents  η = {}; {} with {}\n\
             Rivals     η = {}; {} with {}\n\
             Advantage  {} for the rivals\n",
            self.runs,
            output::as_flags(&self.settings),
            self.outcome.residents.to_text(5),
            self.resident_count,
            self.residents_source,
            self.outcome.rivals.to_text(5),
            self.rival_count,
            self.rivals_source,
            self.outcome.advantage.to_text(5),
        )
    }
}

fn refusal(fault: ContestError) -> Failure {
    Failure::BadInput(match fault {
        ContestError::EmptySide { .. } => format!("--rival-count: {fault}"),
        _ => fault.to_string(),
    })
}
