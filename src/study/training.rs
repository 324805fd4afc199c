//! Training, in slices as short as the caller likes.

use crate::measure::{Census, PolicySummary, final_mean};
use crate::model::{Learner, Learners, Policies, Purpose, Width, World, world_rng};
use crate::settings::{Group, SettingError, Settings};

/// The live R is sampled this many steps apart, counting back from an episode's end.
const STEPS_BETWEEN_SAMPLES: u32 = 500;

/// Enough for twice the paper's run, in four megabytes.
const MOST_REWARDS_KEPT: u64 = 1_000_000;

/// A training run. How it is sliced has no effect on its result.
///
/// ```
/// use foraging_lab::{settings::Settings, study::Training};
///
/// let mut training = Training::new(&Settings { episodes: 3, seed: 7, ..Settings::default() });
/// training.finish();
/// assert_eq!(training.curve().len(), 3);
/// println!("η = {:?}, {}", training.efficiency(), training.policies().fingerprint());
/// ```
#[derive(Clone)]
pub struct Training<L = Learners> {
    settings: Settings,
    world: World,
    learner: L,
    /// What the episode in progress has gathered so far.
    tally: Option<Tally>,
    history: History,
}

/// What a training has recorded.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct History {
    /// The name of the policy that it began with, unless it began untrained.
    pub started_from: Option<String>,
    /// η of each finished episode.
    pub curve: Vec<f64>,
    /// The same for each of [`Settings::distinct_groups`].
    pub group_curves: Vec<Vec<f64>>,
    /// R of each, sampled in its second half. Empty for a single agent.
    pub clark_evans_curve: Vec<f64>,
    /// For each episode, each agent's total reward. A run planned for more than a million such
    /// numbers keeps none.
    pub rewards: Option<Vec<u32>>,
}

impl History {
    /// Unlike the default, it keeps each agent's rewards.
    fn empty() -> Self {
        Self { rewards: Some(Vec::new()), ..Self::default() }
    }
}

/// A training at the end of an episode: all that it takes to go on exactly.
#[derive(Clone)]
pub struct SavedRun {
    /// Its settings.
    pub settings: Settings,
    /// What the agents have learned.
    pub policies: Policies,
    /// Its episodes so far.
    pub history: History,
}

/// How one group of a mixed population has fared.
#[derive(Clone, Debug, PartialEq)]
pub struct GroupOutcome {
    /// Who they are.
    pub group: Group,
    /// Their η over the last episodes.
    pub efficiency: Option<f64>,
    /// What they do.
    pub policy: PolicySummary,
}

#[derive(Clone, Default)]
struct Tally {
    paid: u64,
    clark_evans: f64,
    samples: u32,
}

/// Makes the world that of a training's episode, and gives the generator that laid it out.
pub(super) fn lay_out_episode(
    world: &mut World,
    settings: &Settings,
    episode: u32,
) -> impl rand::Rng + use<> {
    let mut rng = world_rng(settings.seed, Purpose::Training, episode);
    world.set_visual_range(settings.visual_range_after(episode));
    world.scatter(&mut rng);
    rng
}

/// With the paper's learner, whose h-values can be saved and shown.
impl Training {
    /// A training of untrained agents, before its first step.
    ///
    /// # Errors
    ///
    /// A setting that is outside its allowed range.
    pub fn try_new(settings: &Settings) -> Result<Self, SettingError> {
        Ok(Self::new(&settings.checked()?))
    }

    /// [`Self::try_new`] for settings that are known to be allowed.
    ///
    /// # Panics
    ///
    /// If a setting is outside its allowed range.
    pub fn new(settings: &Settings) -> Self {
        Self::starting_from(settings, Policies::untrained(settings))
    }

    /// A training of agents that begin with these policies.
    ///
    /// # Panics
    ///
    /// If a setting is outside its allowed range.
    pub fn starting_from(settings: &Settings, policies: Policies) -> Self {
        Self::resume(SavedRun { settings: *settings, policies, history: History::empty() })
    }

    /// The same training, noting the name of the policy that it begins with.
    pub fn named(mut self, start: &str) -> Self {
        self.history.started_from = Some(start.into());
        self
    }

    /// Goes on from a saved run, with the same bits as if it had never stopped.
    ///
    /// # Panics
    ///
    /// If a setting is outside its allowed range.
    pub fn resume(SavedRun { settings, policies, history }: SavedRun) -> Self {
        Self::from_parts(settings, Learners::new(&settings, policies), history)
    }

    /// The run as of its last finished episode.
    pub fn save(&self) -> SavedRun {
        let policies = if self.is_between_episodes() {
            self.policies()
        } else {
            self.learner.at_episode_start()
        };
        SavedRun {
            settings: self.settings,
            policies: policies.clone(),
            history: self.history.clone(),
        }
    }

    /// The learners' policy in one table.
    pub fn policy(&self) -> PolicySummary {
        PolicySummary::of_learners(self.policies(), &self.settings)
    }

    /// How each of [`Settings::distinct_groups`] has fared so far.
    pub fn groups(&self) -> Vec<GroupOutcome> {
        let outcome = |(group, curve): (Group, &Vec<f64>)| GroupOutcome {
            efficiency: final_mean(curve),
            policy: PolicySummary::of_group(self.policies(), &self.settings, &group),
            group,
        };
        self.settings.groups().into_iter().zip(&self.history.group_curves).map(outcome).collect()
    }

    /// What the agents have learned so far.
    pub fn policies(&self) -> &Policies {
        self.learner.policies()
    }

    /// The learners, with their glow.
    pub fn learners(&self) -> &Learners {
        &self.learner
    }
}

/// With any learner.
impl<L: Learner> Training<L> {
    /// A training of this learner, which is asked about the agents from 0 up to the settings'
    /// [`Settings::learners`].
    ///
    /// # Errors
    ///
    /// A setting that is outside its allowed range.
    pub fn with_learner(settings: &Settings, learner: L) -> Result<Self, SettingError> {
        Ok(Self::from_parts(settings.checked()?, learner, History::empty()))
    }

    fn from_parts(settings: Settings, learner: L, mut history: History) -> Self {
        history.group_curves.resize(settings.distinct_groups().len(), Vec::new());
        Self { settings, world: World::new(&settings), learner, tally: None, history }
    }

    /// The learner, as it is now. [`Policies::of_learner`] freezes it.
    pub fn learner(&self) -> &L {
        &self.learner
    }

    /// Uses vectors of this width, rather than the widest.
    ///
    /// # Panics
    ///
    /// In mid-episode.
    #[doc(hidden)]
    pub fn set_width(&mut self, width: Width) {
        assert!(self.is_between_episodes(), "the world cannot be replaced in mid-episode");
        self.world = World::with_width(&self.settings, width);
    }

    /// Moves the end. The result is the same as if the run had had this length from the start.
    pub fn set_episodes(&mut self, episodes: u32) {
        self.settings.episodes = episodes;
    }

    /// Takes up to `steps` steps, and stops early at the end of an episode.
    pub fn advance(&mut self, steps: u32) {
        self.advance_observing(steps, &mut |_| ());
    }

    /// The same, showing `observe` the world at each moment at which the live R is sampled.
    fn advance_observing(&mut self, mut steps: u32, observe: &mut dyn FnMut(&World)) {
        if self.is_finished() {
            return;
        }
        let mut tally = self.tally.take().unwrap_or_else(|| self.begin_episode());
        let length = self.settings.steps;
        while steps > 0 {
            let to_sample = (length - self.world.steps_taken() - 1) % STEPS_BETWEEN_SAMPLES + 1;
            let slice = steps.min(to_sample);
            tally.paid += match self.learner.as_built_in() {
                Some(learners) => self.world.train(learners, slice),
                None => self.world.train_any(&mut self.learner, slice),
            };
            steps -= slice;
            if slice == to_sample && self.world.steps_taken() > length / 2 {
                observe(&self.world);
                let census = Census::new(self.world.torus(), self.world.positions());
                if let Some(index) = census.clark_evans() {
                    tally.clark_evans += index;
                    tally.samples += 1;
                }
            }
            if self.world.steps_taken() == length {
                return self.end_episode(&tally);
            }
        }
        self.tally = Some(tally);
    }

    /// Trains to the end.
    pub fn finish(&mut self) {
        while !self.is_finished() {
            self.advance(u32::MAX);
        }
    }

    /// Trains to the end, and gives the mean of a measurement in each episode. It is taken when the
    /// live R is: every 500 steps of the episode's second half, counting back from its end.
    ///
    /// ```
    /// use foraging_lab::{model::World, settings::Settings, study::Training};
    ///
    /// let tagged = |world: &World| world.agents().filter(|agent| agent.tagged).count() as f64;
    /// let mut training = Training::new(&Settings { episodes: 3, ..Settings::default() });
    /// assert_eq!(training.finish_measuring(tagged).len(), 3);
    /// ```
    pub fn finish_measuring(&mut self, mut measure: impl FnMut(&World) -> f64) -> Vec<f64> {
        let mut means = Vec::new();
        while !self.is_finished() {
            let mut samples = Vec::new();
            self.advance_observing(u32::MAX, &mut |world| samples.push(measure(world)));
            means.push(samples.iter().sum::<f64>() / samples.len() as f64);
        }
        means
    }

    fn begin_episode(&mut self) -> Tally {
        let episode = self.episodes_done();
        lay_out_episode(&mut self.world, &self.settings, episode);
        self.learner.begin_episode();
        Tally::default()
    }

    fn end_episode(&mut self, tally: &Tally) {
        let agent_steps = f64::from(self.settings.agents) * f64::from(self.settings.steps);
        self.history.curve.push(tally.paid as f64 / agent_steps);
        for (curve, group) in self.history.group_curves.iter_mut().zip(self.settings.groups()) {
            let agent_steps = group.agents.len() as f64 * f64::from(self.settings.steps);
            curve.push(self.world.earnings_of(&group) as f64 / agent_steps);
        }
        let planned = u64::from(self.settings.agents) * u64::from(self.settings.episodes);
        self.history.rewards.take_if(|_| planned > MOST_REWARDS_KEPT);
        if let Some(rewards) = &mut self.history.rewards {
            rewards.extend(self.world.earnings());
        }
        if tally.samples > 0 {
            self.history.clark_evans_curve.push(tally.clark_evans / f64::from(tally.samples));
        }
    }

    /// The run's settings.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// The first kind's visual range in the episode in progress, or else in the next.
    pub fn visual_range(&self) -> f64 {
        self.settings.visual_range_after(self.episodes_done())
    }

    /// The number of finished episodes.
    pub fn episodes_done(&self) -> u32 {
        self.history.curve.len() as u32
    }

    /// The episodes done, counting the fraction of the one in progress.
    pub fn progress(&self) -> f64 {
        let steps = if self.is_between_episodes() { 0 } else { self.world.steps_taken() };
        f64::from(self.episodes_done()) + f64::from(steps) / f64::from(self.settings.steps)
    }

    /// Whether no episode is in progress.
    pub fn is_between_episodes(&self) -> bool {
        self.tally.is_none()
    }

    /// Whether all episodes are done.
    pub fn is_finished(&self) -> bool {
        self.episodes_done() >= self.settings.episodes
    }

    /// The world of the episode in progress, or else of the last one.
    pub fn world(&self) -> &World {
        &self.world
    }

    /// What it has recorded.
    pub fn history(&self) -> &History {
        &self.history
    }

    /// η of each finished episode.
    pub fn curve(&self) -> &[f64] {
        &self.history.curve
    }

    /// R of each finished episode, sampled in its second half. Empty for a single agent.
    pub fn clark_evans_curve(&self) -> &[f64] {
        &self.history.clark_evans_curve
    }

    /// The run's η so far: the mean over its last episodes.
    pub fn efficiency(&self) -> Option<f64> {
        final_mean(&self.history.curve)
    }
}
