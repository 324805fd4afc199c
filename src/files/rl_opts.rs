//! The `h_matrix` and `rewards` files of the authors' library.

use super::npy::{self, Array};
use super::{Content, Opened};
use crate::model::{COUNTERS, Policies, Sight};
use crate::settings::{Choice, Depletion, MOST_EPISODES, RuleSet, SETTINGS, Settings};
use crate::study::SavedRun;

const STATES: usize = 200;
/// Where the counters of each v start. `rl_opts` never reaches the states that we give to v = 3.
const FIRST_STATE: [usize; 4] = [0, 50, 150, 100];
/// The authors' short names in a file's name, and ours.
const SHORT_NAMES: [(&str, &str); 4] = [
    ("shared", "depletion"),
    ("tau", "depletion_time"),
    ("tauR", "tag_time"),
    ("vr", "visual_range"),
];
const LARGEST_H: f64 = 1e18;

pub(super) fn read(name: &str, bytes: &[u8]) -> Result<Opened, String> {
    let array = Array::read(bytes)?;
    let stem = name.rsplit(['/', '\\']).next().unwrap_or(name).to_ascii_lowercase();
    let mut named = named_settings(stem.trim_end_matches(".npy"));
    let mut notes =
        vec![
            match named.iter().map(|(name, text)| format!("{name} = {text}")).collect::<Vec<_>>() {
                pairs if pairs.is_empty() => "Its name gives no settings.".into(),
                pairs => format!("Its name gives {}.", pairs.join(", ")),
            },
        ];
    let is_h_matrix =
        array.shape.ends_with(&[2, STATES]) && array.shape.len() <= 4 && !stem.contains("rewards");
    if !is_h_matrix && (stem.contains("h_matrix") || array.shape.len() > 3) {
        return Err(format!(
            "its shape is {:?}, but an h_matrix has (runs, agents, 2, 200), and rewards have (runs, agents, episodes)",
            array.shape
        ));
    }
    let outer = &array.shape[..array.shape.len() - if is_h_matrix { 2 } else { 1 }];
    // A file of one agent is a sample of a population, not a population of one.
    named.extend(
        outer.last().filter(|&&agents| agents > 1).map(|agents| ("agents", agents.to_string())),
    );
    let assumed_rules =
        if named.iter().any(|(name, _)| *name == "rules") { "" } else { "the rl_opts rules and " };
    let base = Settings { rule_set: RuleSet::RlOpts, ..Settings::default() };
    let settings =
        base.with(named).map_err(|errors| format!("by its name and shape, {}", errors[0]))?;
    notes.push(format!(
        "For the rest, {assumed_rules}the paper’s defaults are assumed, with {} agents.",
        settings.agents
    ));
    let content = if is_h_matrix {
        notes.extend(
            outer
                .first()
                .filter(|&&runs| outer.len() == 2 && runs > 1)
                .map(|runs| format!("Of its {runs} runs, the first is used.")),
        );
        Content::Policies(policies(&array, outer.last().copied().unwrap_or(1), settings.sights())?)
    } else {
        let curve = curve(&array, settings.steps)?;
        let mean = curve.iter().sum::<f64>() / curve.len() as f64;
        notes.push(format!(
            "Over its {} episodes, taken to have {} steps, the mean η is {mean:.6}.",
            curve.len(),
            settings.steps
        ));
        Content::Curve(curve)
    };
    Ok(Opened { settings: Some(settings), content, note: notes.join(" ") })
}

/// Pairs like `_tau_4` in a name. Our own exports add others under our names.
fn named_settings(stem: &str) -> Vec<(&'static str, String)> {
    let ours =
        SETTINGS.iter().filter(|setting| SHORT_NAMES.iter().all(|short| short.1 != setting.name));
    let value = |(key, name): (&str, &'static str)| {
        let rest = stem.split_once(&format!("_{}_", key.to_ascii_lowercase()))?.1;
        let word = if rest.starts_with("rl_opts") {
            "rl_opts"
        } else {
            rest.split(['_', ' ', '(']).next()?
        };
        let text = match (key, word) {
            ("shared", "true") => Depletion::Competitive.name(),
            ("shared", "false") => Depletion::Cooperative.name(),
            _ => word,
        };
        Some((name, text.to_owned()))
    };
    SHORT_NAMES
        .into_iter()
        .chain(ours.map(|setting| (setting.name, setting.name)))
        .filter_map(value)
        .collect()
}

fn policies(array: &Array, agents: usize, sights: usize) -> Result<Policies, String> {
    if let Some(bad) = (0..agents * 2 * STATES)
        .map(|at| array.get(at))
        .find(|h| !(1.0 / LARGEST_H..=LARGEST_H).contains(h))
    {
        return Err(format!("it holds {bad:e}, which is no h-value"));
    }
    Ok(Policies::from_h(agents, sights, |agent, k, sight| {
        let pair = [0, 1].map(|action| {
            array.get((agent * 2 + action) * STATES + FIRST_STATE[sight as usize] + k)
        });
        // Our h-values are at least 1. Scaling a pair up leaves its policy as it is.
        pair.map(|h| (h / pair[0].min(pair[1]).min(1.0)).min(LARGEST_H))
    }))
}

fn curve(array: &Array, steps: u32) -> Result<Vec<f64>, String> {
    let episodes = array.shape[array.shape.len() - 1];
    if episodes > MOST_EPISODES as usize {
        return Err(format!("it has {episodes} episodes, and the most allowed is {MOST_EPISODES}"));
    }
    let (mut curve, series) = (vec![0.0; episodes], array.len() / episodes);
    for at in 0..array.len() {
        let total = array.get(at);
        if !(0.0..=f64::from(steps)).contains(&total) {
            return Err(format!(
                "it holds {total:e}, which is no reward for an episode of {steps} steps"
            ));
        }
        curve[at % episodes] += total / f64::from(steps) / series as f64;
    }
    Ok(curve)
}

/// The authors' kind of name, followed by whatever else differs from their settings.
pub(super) fn file_name(kind: &str, settings: &Settings) -> String {
    let Settings { depletion, depletion_time, tag_time, visual_range, rule_set, seed, .. } =
        settings;
    let shared = if *depletion == Depletion::Competitive { "True" } else { "False" };
    let is_elsewhere = |name: &str| {
        ["rules", "seed"].contains(&name) || SHORT_NAMES.iter().any(|short| short.1 == name)
    };
    let others = settings.changes().into_iter().filter(|(name, _)| !is_elsewhere(name));
    let others: String = others.map(|(name, value)| format!("_{name}_{value}")).collect();
    format!(
        "{kind}_shared_{shared}_tau_{depletion_time}_tauR_{tag_time}_vr_{visual_range}{others}_rules_{}_seed_{seed}.npy",
        rule_set.name()
    )
}

pub(super) fn write_h_matrix(policies: &Policies) -> Vec<u8> {
    let h = |at: usize| {
        let (agent, action, state) = (at / (2 * STATES), at / STATES % 2, at % STATES);
        let sight = FIRST_STATE[..policies.sights()]
            .iter()
            .position(|&first| first == state - state % COUNTERS);
        sight.map_or(1.0, |v| policies.h(agent, state % COUNTERS, Sight::ALL[v])[action])
    };
    npy::write(&[1, policies.agents(), 2, STATES], (0..policies.agents() * 2 * STATES).map(h))
}

/// A run too long to keep each agent's totals gives their mean, as a single agent.
pub(super) fn write_rewards(run: &SavedRun) -> Vec<u8> {
    let (agents, episodes) = (run.settings.agents as usize, run.history.curve.len());
    match &run.history.rewards {
        Some(totals) => npy::write(
            &[1, agents, episodes],
            (0..agents * episodes).map(|at| totals[at % episodes * agents + at / episodes].into()),
        ),
        None => npy::write(
            &[1, 1, episodes],
            run.history.curve.iter().map(|eta| eta * f64::from(run.settings.steps)),
        ),
    }
}
