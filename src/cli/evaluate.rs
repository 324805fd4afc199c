//! `forage evaluate`.

use std::path::PathBuf;

use rayon::prelude::*;

use super::flags::{JsonFlag, SettingFlags};
use super::{Failure, output, policy};
use crate::study::{DEFAULT_EVALUATION_RUNS, EvaluationReport, FrozenRun};

#[derive(clap::Args)]
pub struct Evaluate {
    #[arg(long, help = policy::HELP)]
    policy: PathBuf,
    /// How many new worlds to measure in, each over the last 5 000 of 15 000 steps
    #[arg(long, default_value_t = DEFAULT_EVALUATION_RUNS, value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    runs: u32,
    #[command(flatten)]
    output: JsonFlag,
    #[command(flatten)]
    flags: SettingFlags,
}

impl Evaluate {
    pub fn run(self) -> Result<(), Failure> {
        let (settings, policies) = policy::load(&self.policy, &self.flags)?;
        let bar = output::progress_bar(self.runs.into());
        let play = |index| FrozenRun::play(&settings, &policies, index);
        let runs: Vec<FrozenRun> =
            (0..self.runs).into_par_iter().map(play).inspect(|_| bar.inc(1)).collect();
        drop(bar);
        let source = self.policy.to_string_lossy();
        let report =
            EvaluationReport::new(&settings, &policies, &source, &runs).expect("at least one run");
        match self.output.json {
            true => output::print_json(&report),
            false => output::print(&report.to_text()),
        }
    }
}

impl EvaluationReport {
    fn to_text(&self) -> String {
        let groups = self.groups.iter();
        format!(
            "Policy            {}, frozen; mean ± standard error of {} runs\nSettings          {}\n\
             Efficiency η      {}\nClark–Evans R     {}\nDense fraction m  {}\n{}",
            self.policy_source,
            self.runs,
            output::as_flags(&self.settings),
            self.efficiency.to_text(5),
            self.clark_evans.map_or("undefined for one agent".into(), |index| index.to_text(4)),
            self.dense_fraction.to_text(3),
            groups
                .map(|it| format!("{}: η = {}\n", it.heading(), it.efficiency.to_text(5)))
                .collect::<String>(),
        )
    }
}
