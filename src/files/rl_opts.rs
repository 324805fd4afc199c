//! The `h_matrix` and `rewards` files of the authors' library.

use super::FileErrorKind::Invalid;
use super::npy::{self, Array};
use super::npy_name::{self, Reading};
use super::{Content, FileError, Opened};
use crate::model::{COUNTERS, Policies, Sight};
use crate::settings::{Choice, MOST_EPISODES, RuleSet, Settings};
use crate::study::SavedRun;
use crate::words::{Phrase, phrase, say, word};

const STATES: usize = 200;
/// Where the counters of each v start. `rl_opts` never reaches the states that we give to v = 3.
const FIRST_STATE: [usize; 4] = [0, 50, 150, 100];
const LARGEST_H: f64 = 1e18;

pub(super) fn read(name: &str, bytes: &[u8]) -> Result<Opened, FileError> {
    interpret(name, &Array::read(bytes)?).map_err(|cause| Invalid.because(cause))
}

fn interpret(name: &str, array: &Array) -> Result<Opened, Phrase> {
    let stem = name.rsplit(['/', '\\']).next().unwrap_or(name).to_ascii_lowercase();
    let Reading { pairs: mut named, remarks } = npy_name::read(&stem)?;
    let pairs: Vec<String> = named.iter().map(|(name, text)| format!("{name} = {text}")).collect();
    let mut notes = vec![match pairs.is_empty() {
        true => word("note.no-settings").into(),
        false => say!("note.settings", settings = pairs.join(", ")),
    }];
    notes.extend(remarks);
    let is_h_matrix =
        array.shape.ends_with(&[2, STATES]) && array.shape.len() <= 4 && !stem.contains("rewards");
    if !is_h_matrix && (stem.contains("h_matrix") || array.shape.len() > 3) {
        return Err(phrase!("npy.shape", shape = format!("{:?}", array.shape)));
    }
    let outer = &array.shape[..array.shape.len() - if is_h_matrix { 2 } else { 1 }];
    // A file of one agent is a sample of a population, not a population of one.
    named.extend(
        outer.last().filter(|&&agents| agents > 1).map(|agents| ("agents", agents.to_string())),
    );
    let names_rules = named.iter().any(|(name, _)| *name == "rules");
    let base = Settings { rule_set: RuleSet::RlOpts, ..Settings::default() };
    let settings =
        base.with(named).map_err(|errors| phrase!("npy.settings", cause = &errors[0]))?;
    notes.push(match names_rules {
        true => say!("note.defaults", agents = settings.agents),
        false => say!("note.defaults-and-rules", agents = settings.agents),
    });
    let content = if is_h_matrix {
        notes.extend(
            outer
                .first()
                .filter(|&&runs| outer.len() == 2 && runs > 1)
                .map(|runs| say!("note.first-run", runs)),
        );
        Content::Policies(policies(array, outer.last().copied().unwrap_or(1), settings.sights())?)
    } else {
        let curve = curve(array, settings.steps)?;
        let mean = curve.iter().sum::<f64>() / curve.len() as f64;
        notes.push(say!("note.mean", episodes = curve.len(), steps = settings.steps, mean));
        Content::Curve(curve)
    };
    Ok(Opened { settings: Some(settings), content, note: notes.join(" ") })
}

fn policies(array: &Array, agents: usize, sights: usize) -> Result<Policies, Phrase> {
    if let Some(bad) = (0..agents * 2 * STATES)
        .map(|at| array.get(at))
        .find(|h| !(1.0 / LARGEST_H..=LARGEST_H).contains(h))
    {
        return Err(phrase!("npy.h-value", value = format!("{bad:e}")));
    }
    Ok(Policies::from_h(agents, sights, |agent, k, sight| {
        let pair = [0, 1].map(|action| {
            array.get((agent * 2 + action) * STATES + FIRST_STATE[sight as usize] + k)
        });
        // Our h-values are at least 1. Scaling a pair up leaves its policy as it is.
        pair.map(|h| (h / pair[0].min(pair[1]).min(1.0)).min(LARGEST_H))
    }))
}

fn curve(array: &Array, steps: u32) -> Result<Vec<f64>, Phrase> {
    let episodes = array.shape[array.shape.len() - 1];
    if episodes > MOST_EPISODES as usize {
        return Err(phrase!("npy.episodes", episodes, most = MOST_EPISODES));
    }
    let (mut curve, series) = (vec![0.0; episodes], array.len() / episodes);
    for at in 0..array.len() {
        let total = array.get(at);
        if !(0.0..=f64::from(steps)).contains(&total) {
            return Err(phrase!("npy.reward", value = format!("{total:e}"), steps));
        }
        curve[at % episodes] += total / f64::from(steps) / series as f64;
    }
    Ok(curve)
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
    let agents = run.settings.agents as usize;
    let episodes = run.history.curve.len();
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
