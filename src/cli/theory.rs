//! `forage theory` and `forage walks`.

use std::collections::BTreeMap;
use std::fmt::Write;

use rayon::prelude::*;
use serde::Serialize;

use super::flags::{JsonFlag, SettingFlags, length};
use super::{Failure, output};
use crate::files::write_entry;
use crate::measure::round_to;
use crate::settings::Settings;
use crate::study::Entry;
use crate::theory::{Diffused, DiffusingWalker, Formula, Search, WALKS, WalkerBox};

#[derive(clap::Args)]
pub struct Theory {
    /// ℓ: 0 if noticing a target always leads to its capture, and larger as that gets rarer
    #[arg(long, value_name = "NUMBER", allow_negative_numbers = true, value_parser = length)]
    reactive_length: f64,
    /// λ: the distance at which a target is noticed [default: the visual range]
    #[arg(long, value_name = "NUMBER", allow_negative_numbers = true, value_parser = length)]
    detection_length: Option<f64>,
    /// Also simulate this many diffusing walkers, to compare with T_det and T_c
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(2..=10_000_000))]
    walks: Option<u32>,
    #[command(flatten)]
    output: JsonFlag,
    #[command(flatten)]
    flags: SettingFlags,
}

#[derive(Serialize)]
struct Report {
    settings: Settings,
    reactive_length: f64,
    detection_length: f64,
    #[serde(flatten)]
    values: BTreeMap<&'static str, Option<f64>>,
    /// Why each null is one.
    undefined: BTreeMap<&'static str, String>,
    failed_assumptions: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    simulated: Option<Diffused>,
}

impl Theory {
    pub fn run(self) -> Result<(), Failure> {
        // Only walks are random.
        let settings = if self.walks.is_some() {
            self.flags.settings()?
        } else {
            self.flags.over(Settings::default())?
        };
        let detection_length = self.detection_length.unwrap_or(settings.visual_range);
        let search = Search { detection_length, ..Search::new(&settings, self.reactive_length) };
        let simulate = |walks| match DiffusingWalker::new(&search, 1.0) {
            Ok(walker) => Ok(walker.measure(walks, settings.seed)),
            Err(cause) => Err(Failure::BadInput(format!("--walks: no walker fits, as {cause}"))),
        };
        let values = Formula::ALL.map(|formula| (formula.name, (formula.value)(&search)));
        let report = Report {
            settings,
            reactive_length: self.reactive_length,
            detection_length,
            values: values.iter().map(|(name, value)| (*name, value.ok())).collect(),
            undefined: values
                .iter()
                .filter_map(|(name, value)| Some((*name, value.err()?.to_string())))
                .collect(),
            failed_assumptions: search
                .failed_assumptions()
                .iter()
                .map(ToString::to_string)
                .collect(),
            simulated: self.walks.map(simulate).transpose()?,
        };
        if self.output.json {
            output::print_json(&report)
        } else {
            output::print(&summary(&search, &report))
        }
    }
}

fn summary(search: &Search, report: &Report) -> String {
    let Search { depletion_time, detection_length, reactive_length, target_radius, .. } = search;
    let mut text = format!(
        "τ = {depletion_time}, λ = {detection_length}, ℓ = {reactive_length}, ρ = {}, r = {target_radius}\n",
        round_to(4, search.density)
    );
    for formula in Formula::ALL {
        let value = (formula.value)(search).map_or_else(
            |cause| format!("undefined: {cause}"),
            |value| round_to(4, value).to_string(),
        );
        let _ = writeln!(text, "{:28} {:6} {value}", formula.label(), formula.symbol);
    }
    if let Some(Diffused { absorbing, partly_absorbing, .. }) = report.simulated {
        let _ = writeln!(
            text,
            "Simulated with seed {}: {} to an absorbing circle, {} to a partly absorbing one",
            report.settings.seed,
            absorbing.to_text(1),
            partly_absorbing.to_text(1)
        );
    }
    report
        .failed_assumptions
        .iter()
        .fold(text, |text, failure| text + &format!("An assumption of T_c fails: {failure}.\n"))
}

#[derive(clap::Args)]
pub struct WalksCommand {
    /// The walks at each point; as many again try out each weight
    #[arg(long, value_name = "N", default_value_t = WALKS, value_parser = clap::value_parser!(u32).range(2..=10_000_000))]
    walks: u32,
    /// The same seed gives exactly the same walks
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u32,
}

impl WalksCommand {
    pub fn run(self) -> Result<(), Failure> {
        let points: Vec<_> = WalkerBox::ALL
            .iter()
            .flat_map(|&arena| arena.start_distances().map(move |start| (arena, start)))
            .collect();
        let bar = output::progress_bar(points.len() as u64);
        let measure = |&(arena, start): &(WalkerBox, f64)| {
            write_entry(&Entry::Walks(arena.measure(start, self.walks, self.seed)))
        };
        let lines: String = points.par_iter().map(measure).inspect(|_| bar.inc(1)).collect();
        drop(bar);
        output::print(&lines)
    }
}
