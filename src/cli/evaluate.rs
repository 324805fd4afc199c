//! `forage evaluate`.

use std::path::PathBuf;

use rayon::prelude::*;
use serde::Serialize;

use super::flags::{JsonFlag, SettingFlags};
use super::output::{self, GroupReport, MeanPolicy};
use super::{Failure, policy};
use crate::measure::{Estimate, PolicySummary};
use crate::model::ENGINE_VERSION;
use crate::settings::Settings;
use crate::study::{DEFAULT_EVALUATION_RUNS, Evaluation, FrozenRun};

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

#[derive(Serialize)]
struct Report<'a> {
    settings: Settings,
    policy: MeanPolicy,
    policy_source: &'a str,
    runs: u32,
    efficiency: Estimate,
    clark_evans: MaybeUndefined,
    dense_fraction: Estimate,
    groups: Vec<GroupReport<Estimate>>,
    engine: u32,
}

/// An estimate that keeps its two keys when it is undefined.
#[derive(Serialize)]
struct MaybeUndefined {
    mean: Option<f64>,
    sem: Option<f64>,
}

impl Evaluate {
    pub fn run(self) -> Result<(), Failure> {
        let (settings, policies) = policy::load(&self.policy, &self.flags)?;
        let bar = output::progress_bar(self.runs.into());
        let play = |index| FrozenRun::play(&settings, &policies, index);
        let runs: Vec<FrozenRun> =
            (0..self.runs).into_par_iter().map(play).inspect(|_| bar.inc(1)).collect();
        drop(bar);
        let Evaluation { efficiency, clark_evans, dense_fraction } =
            Evaluation::of(&runs).expect("at least one run");
        let groups =
            settings.distinct_groups().into_iter().enumerate().filter_map(|(index, group)| {
                let each: Vec<f64> = runs.iter().map(|run| run.group_efficiencies[index]).collect();
                let policy = PolicySummary::of_group(&policies, &settings, &group);
                Some(GroupReport::new(&group, Estimate::of(&each)?, &policy))
            });
        if self.output.json {
            return output::print_json(&Report {
                settings,
                policy: MeanPolicy::of(&PolicySummary::of_learners(&policies, &settings)),
                policy_source: &self.policy.to_string_lossy(),
                runs: self.runs,
                efficiency,
                clark_evans: MaybeUndefined {
                    mean: clark_evans.map(|r| r.mean),
                    sem: clark_evans.and_then(|r| r.sem),
                },
                dense_fraction,
                groups: groups.collect(),
                engine: ENGINE_VERSION,
            });
        }
        output::print(&format!(
            "Policy            {}, frozen; mean ± standard error of {} runs\nSettings          {}\n\
             Efficiency η      {}\nClark–Evans R     {}\nDense fraction m  {}\n{}",
            self.policy.display(),
            self.runs,
            output::as_flags(&settings),
            efficiency.to_text(5),
            clark_evans.map_or("undefined for one agent".into(), |index| index.to_text(4)),
            dense_fraction.to_text(3),
            groups
                .map(|it| format!("{}: η = {}\n", it.heading(), it.efficiency.to_text(5)))
                .collect::<String>(),
        ))
    }
}
