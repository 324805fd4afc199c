//! The groups of a population: learners and fixed agents, each of the first or the second kind.

use std::ops::Range;

use super::Settings;
use crate::words::word;

/// Agents that are alike.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group {
    /// Their indices.
    pub agents: Range<usize>,
    /// Whether they learn, rather than follow the fixed policy.
    pub learns: bool,
    /// Whether they see as far as `second_range`.
    pub is_second_kind: bool,
}

impl Group {
    /// The name of every possible group, in the order of the agents' indices.
    pub const NAMES: [&str; 4] = ["learners", "second_learners", "fixed", "second_fixed"];

    /// Its place in [`Self::NAMES`].
    pub fn index(&self) -> usize {
        2 * usize::from(!self.learns) + usize::from(self.is_second_kind)
    }

    /// Its name in files and JSON.
    pub fn name(&self) -> &'static str {
        Self::NAMES[self.index()]
    }

    /// Its name for people, which says only what sets it apart under these settings.
    pub fn label(&self, settings: &Settings) -> String {
        let role = if self.learns { word("group.learners") } else { word("group.fixed") };
        let kind = if self.is_second_kind { word("group.second") } else { word("group.first") };
        match (settings.learners() < settings.agents as usize, settings.second_kind() > 0) {
            (true, true) => format!("{role}, {kind}"),
            (false, true) => kind.into(),
            (_, false) => role.into(),
        }
    }
}

fn share_of(count: usize, fraction: f64) -> usize {
    (count as f64 * fraction).round() as usize
}

impl Settings {
    /// How many agents learn. They come first.
    pub fn learners(&self) -> usize {
        share_of(self.agents as usize, self.learner_fraction)
    }

    /// How many agents are of the second kind.
    pub fn second_kind(&self) -> usize {
        share_of(self.agents as usize, self.second_fraction)
    }

    /// The groups that have agents. The second kind has the same share of the learners as of all.
    ///
    /// ```
    /// use foraging_lab::settings::Settings;
    ///
    /// let groups = Settings { learner_fraction: 0.2, ..Settings::default() }.groups();
    /// assert_eq!((groups[1].name(), groups[1].agents.clone()), ("fixed", 10..50));
    /// ```
    pub fn groups(&self) -> Vec<Group> {
        let agents = self.agents as usize;
        let learners = self.learners();
        let second_learners = share_of(learners, self.second_fraction);
        let second_fixed = (self.second_kind() - second_learners).min(agents - learners);
        let ends = [0, learners - second_learners, learners, agents - second_fixed, agents];
        let group = |index: usize| Group {
            agents: ends[index]..ends[index + 1],
            learns: index < 2,
            is_second_kind: index % 2 == 1,
        };
        (0..4).map(group).filter(|group| !group.agents.is_empty()).collect()
    }

    /// [`Self::groups`] if there are several, and else none: a lone group needs no report of its own.
    pub fn distinct_groups(&self) -> Vec<Group> {
        Some(self.groups()).filter(|groups| groups.len() > 1).unwrap_or_default()
    }
}
