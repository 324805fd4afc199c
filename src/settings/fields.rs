//! The settings as a struct, with their defaults.

use super::{Depletion, FixedPolicy, RuleSet, Rules};

/// Everything that determines a run. The defaults are the paper's, with seed 0.
///
/// ```
/// use foraging_lab::settings::Settings;
///
/// let settings = Settings::default().with([("visual_range", "7,5")]).unwrap();
/// assert_eq!(settings.visual_range, 7.5);
/// assert!(settings.with([("agents", "0")]).is_err());
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Settings {
    /// The number of foragers, N_a.
    pub agents: u32,
    /// The number of targets, N_t.
    pub targets: u32,
    /// The side of the periodic square, L, in steps. Its public name is `box`.
    pub box_size: f64,
    /// How near an agent must come to collect a target, r.
    pub target_radius: f64,
    /// Whom a collected target is unavailable to.
    pub depletion: Depletion,
    /// For how many steps a collected target is unavailable, τ.
    pub depletion_time: u32,
    /// For how long a collector appears tagged, τ_R.
    pub tag_time: u32,
    /// How far agents see, r_v. Zero makes them blind.
    pub visual_range: f64,
    /// The rule set, which supplies every rule below that is `None`.
    pub rule_set: RuleSet,
    /// Half the opening of the cone of vision, in degrees.
    pub cone_half_width: Option<f64>,
    /// Whether sight and collection reach across the box's edges.
    pub across_edges: Option<bool>,
    /// Whether an agent passes over a depleted target for the next nearest in reach.
    pub skip_depleted: Option<bool>,
    /// Whether a collection during a forced turn is paid.
    pub pay_forced_turn: Option<bool>,
    /// The number of training episodes.
    pub episodes: u32,
    /// The number of steps in an episode.
    pub steps: u32,
    /// The rate γ at which h-values relax to 1.
    pub damping: f64,
    /// The rate at which glow fades.
    pub glow: f64,
    /// The seed of every random stream.
    pub seed: u32,
    /// The share of the agents that learn.
    pub learner_fraction: f64,
    /// What the others do.
    pub fixed_policy: FixedPolicy,
    /// The share of the agents that are of a second kind.
    pub second_fraction: f64,
    /// How far the second kind sees.
    pub second_range: f64,
    /// The number of clusters that the targets lie in. With 0 they lie anywhere.
    pub patches: u32,
    /// The standard deviation, along each axis, of a target's offset from its patch's centre.
    pub patch_spread: f64,
    /// How far each target moves in a step, in a new random direction.
    pub target_speed: f64,
    /// A tagged agent in view within this distance gives a sight of its own. 0 turns that off.
    pub near_range: f64,
    /// The episodes in which the visual range moves to `ramp_range`, and again back. 0 holds it.
    pub ramp_length: u32,
    /// The visual range at the turn of the ramp.
    pub ramp_range: f64,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            agents: 50,
            targets: 100,
            box_size: 50.0,
            target_radius: 0.5,
            depletion: Depletion::Cooperative,
            depletion_time: 4,
            tag_time: 9,
            visual_range: 8.0,
            rule_set: RuleSet::Paper,
            cone_half_width: None,
            across_edges: None,
            skip_depleted: None,
            pay_forced_turn: None,
            episodes: 10_000,
            steps: 5_000,
            damping: 1e-5,
            glow: 0.1,
            seed: 0,
            learner_fraction: 1.0,
            fixed_policy: FixedPolicy::Ballistic,
            second_fraction: 0.0,
            second_range: 3.0,
            patches: 0,
            patch_spread: 2.0,
            target_speed: 0.0,
            near_range: 0.0,
            ramp_length: 0,
            ramp_range: 10.0,
        }
    }
}

impl Settings {
    /// The rules in force: the rule set's, except those that were set one by one.
    pub fn rules(&self) -> Rules {
        let set = self.rule_set.rules();
        Rules {
            cone_half_width: self.cone_half_width.unwrap_or(set.cone_half_width),
            across_edges: self.across_edges.unwrap_or(set.across_edges),
            skip_depleted: self.skip_depleted.unwrap_or(set.skip_depleted),
            pay_forced_turn: self.pay_forced_turn.unwrap_or(set.pay_forced_turn),
        }
    }

    /// How many values v takes: the paper's three, and one more with the near cue.
    pub fn sights(&self) -> usize {
        3 + usize::from(self.near_range > 0.0)
    }

    /// The first kind's visual range in the episode that follows so many finished ones.
    pub fn visual_range_after(&self, episodes: u32) -> f64 {
        let height = self.ramp_length.saturating_sub(self.ramp_length.abs_diff(episodes));
        let share = f64::from(height) / f64::from(self.ramp_length.max(1));
        self.visual_range + share * (self.ramp_range - self.visual_range)
    }

    /// The agent-steps in a whole training: the unit in which cost is counted.
    pub fn training_work(&self) -> f64 {
        f64::from(self.agents) * f64::from(self.steps) * f64::from(self.episodes)
    }
}
