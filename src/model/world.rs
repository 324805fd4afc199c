//! One episode's world, and the step.

use rand::Rng;

use super::agents::{AgentView, Agents};
use super::chooser::{BuiltIn, Chooser, CustomLearner, Given, state_of};
use super::fixed::FixedAgents;
use super::heading::{self, COMPASS, Stride};
use super::learner::Learner;
use super::learners::Learners;
use super::policies::Policies;
use super::simd::{Kernel, Lanes, Width};
use super::state::{Action, State};
use super::targets::{Targets, scatter_targets};
use super::torus::{Point, Torus};
use super::vision::Vision;
use crate::settings::{Group, SettingError, Settings};

/// Agents and targets on a periodic square.
///
/// ```
/// use foraging_lab::model::{FixedPolicy, Policies, Purpose, World, world_rng};
/// use foraging_lab::settings::Settings;
///
/// let mut world = World::new(&Settings::default());
/// world.scatter(&mut world_rng(7, Purpose::Evaluation, 0));
/// let meals = world.play(&Policies::shared(50, &FixedPolicy::Ballistic.table()), 1000);
/// assert!((1300..1800).contains(&meals));
/// ```
#[derive(Clone)]
pub struct World {
    torus: Torus,
    stride: Stride,
    settings: Settings,
    agents: Agents,
    fixed: FixedAgents,
    targets: Targets,
    vision: Vision,
    /// The number of the coming step, from 0.
    now: i32,
    /// The agents that were paid in the last step.
    paid: Vec<usize>,
    width: Width,
}

/// A world laid out by hand.
#[derive(Clone, Debug, Default)]
pub struct Scene {
    /// Each agent's x, y and heading in radians.
    pub agents: Vec<[f64; 3]>,
    /// Each target's x and y.
    pub targets: Vec<[f64; 2]>,
}

impl World {
    /// One step, with all agents doing each stage together. Returns how many were paid.
    #[inline(always)]
    fn step<L: Lanes>(&mut self, chooser: &mut impl Chooser) -> usize {
        let Self { agents, now, .. } = self;
        self.vision.look::<L>(agents, *now);
        chooser.choose::<L>(agents);
        self.fixed.overrule(agents);
        chooser.mark_choices::<L>(agents, *now);
        agents.turn_and_move::<L>(*now, self.stride);
        self.targets.drift();
        self.targets.collect::<L>(agents, *now, &mut self.paid);
        chooser.learn::<L>(&self.paid);
        *now += 1;
        self.paid.len()
    }

    /// An episode must end within so many steps, or its clocks would overflow.
    pub const MOST_STEPS: u32 = 2_000_000_000;

    /// A world with these settings. Call [`Self::scatter`] or [`Self::arrange`] to lay it out.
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
        Self::with_width(settings, Width::widest())
    }

    /// The same, stepping with vectors of this width.
    ///
    /// # Panics
    ///
    /// If a setting is outside its allowed range.
    #[doc(hidden)]
    pub fn with_width(settings: &Settings, width: Width) -> Self {
        settings.assert_playable();
        let torus = Torus::new(settings.box_size);
        Self {
            torus,
            stride: Stride::new(torus.units(1.0)),
            settings: *settings,
            agents: Agents::new(settings.agents as usize),
            fixed: FixedAgents::new(settings),
            targets: Targets::new(settings),
            vision: Vision::new(settings, width.lanes()),
            now: 0,
            paid: Vec::new(),
            width,
        }
    }

    /// Changes how far the first kind sees, from the next step on.
    ///
    /// # Panics
    ///
    /// If the range is negative or not finite.
    pub fn set_visual_range(&mut self, visual_range: f64) {
        assert!(
            (0.0..f64::INFINITY).contains(&visual_range),
            "a visual range is a number from 0 up"
        );
        if std::mem::replace(&mut self.settings.visual_range, visual_range) != visual_range {
            self.vision = Vision::new(&self.settings, self.width.lanes());
            self.agents.sight.fill(0);
        }
    }

    /// The settings that it was made with, but for the present visual range and number of targets.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// Starts an episode with new targets, and with uniform positions and headings.
    pub fn scatter(&mut self, rng: &mut impl Rng) {
        self.targets.place(&scatter_targets(&self.settings, rng), rng);
        for agent in 0..self.agents.count {
            let at = Point::uniform(rng);
            self.agents.place(agent, at, COMPASS.choose_one(rng.next_u32()));
            self.agents.rngs.seed(agent, rng);
        }
        self.now = 0;
    }

    /// Starts an episode from a scene.
    ///
    /// # Panics
    ///
    /// Unless the scene has the settings' numbers of agents and targets.
    pub fn arrange(&mut self, scene: &Scene, rng: &mut impl Rng) {
        assert_eq!(
            (scene.agents.len(), scene.targets.len()),
            (self.agents.count, self.settings.targets as usize)
        );
        let targets: Vec<_> = scene.targets.iter().map(|&[x, y]| self.torus.point(x, y)).collect();
        self.targets.place(&targets, rng);
        for (agent, &[x, y, angle]) in scene.agents.iter().enumerate() {
            self.agents.place(agent, self.torus.point(x, y), heading::from_angle(angle));
            self.agents.rngs.seed(agent, rng);
        }
        self.now = 0;
    }

    /// Picks an agent up and puts it down elsewhere, between two steps. It keeps all else.
    ///
    /// # Panics
    ///
    /// If there is no such agent.
    pub fn move_agent(&mut self, agent: usize, to: Point) {
        assert!(agent < self.agents.count, "there is no agent {agent}");
        self.agents.x[agent] = to.x as i32;
        self.agents.y[agent] = to.y as i32;
    }

    /// Replaces the targets, between two steps. They are all available, and may be more or fewer.
    pub fn set_targets(&mut self, targets: &[Point], rng: &mut impl Rng) {
        if targets.len() != self.settings.targets as usize {
            self.settings.targets = targets.len() as u32;
            self.targets = Targets::new(&self.settings);
        }
        self.targets.place(targets, rng);
    }

    /// Takes `steps` steps in which the agents learn. Returns the number of paid collections.
    ///
    /// # Panics
    ///
    /// Unless there is one learner for each agent.
    pub fn train(&mut self, learners: &mut Learners, steps: u32) -> u64 {
        assert_eq!(learners.policies().agents(), self.agents.count, "one policy for each agent");
        self.run(BuiltIn::Learning(learners), steps)
    }

    /// The same with any learner, which is asked about one agent at a time.
    pub fn train_any(&mut self, learner: &mut dyn Learner, steps: u32) -> u64 {
        let count = self.settings.learners().min(self.agents.count);
        self.run(CustomLearner::new(learner, count), steps)
    }

    /// Takes `steps` steps with frozen policies. Returns the number of paid collections.
    ///
    /// # Panics
    ///
    /// Unless there is one policy for each agent.
    pub fn play(&mut self, policies: &Policies, steps: u32) -> u64 {
        assert_eq!(policies.agents(), self.agents.count, "one policy for each agent");
        self.run(BuiltIn::Frozen(policies), steps)
    }

    /// The state in which each agent will choose next: what the coming step's Look will find.
    /// Observing changes nothing.
    ///
    /// ```
    /// use foraging_lab::model::{Action, Purpose, Sight, State, World, world_rng};
    /// use foraging_lab::settings::Settings;
    ///
    /// let mut world = World::new(&Settings::default());
    /// world.scatter(&mut world_rng(7, Purpose::Evaluation, 0));
    /// let follow = |state: State| match state.sight {
    ///     Sight::Rewarded => Action::Continue,
    ///     _ => Action::Turn,
    /// };
    /// for _ in 0..100 {
    ///     let actions: Vec<Action> = world.observe().into_iter().map(follow).collect();
    ///     world.act(&actions);
    /// }
    /// assert!(world.earnings().sum::<u32>() > 0);
    /// ```
    pub fn observe(&mut self) -> Vec<State> {
        let last_sight = self.agents.sight.clone();
        self.width.run(Look(self));
        let states = (0..self.agents.count).map(|agent| state_of(&self.agents, agent)).collect();
        self.agents.sight = last_sight;
        states
    }

    /// Takes one step with these actions in place of the agents' draws, and returns how many were
    /// paid. The forced turn and the fixed agents' policy overrule an action as they do a draw.
    ///
    /// # Panics
    ///
    /// Unless there is one action for each agent.
    pub fn act(&mut self, actions: &[Action]) -> u64 {
        assert_eq!(actions.len(), self.agents.count, "one action for each agent");
        self.run(Given(actions), 1)
    }

    fn run(&mut self, chooser: impl Chooser, steps: u32) -> u64 {
        self.width.run(Steps { world: self, chooser, steps })
    }

    /// The box.
    pub fn torus(&self) -> Torus {
        self.torus
    }

    /// The steps taken in this episode.
    pub fn steps_taken(&self) -> u32 {
        self.now as u32
    }

    /// Every agent.
    pub fn agents(&self) -> impl ExactSizeIterator<Item = AgentView> {
        (0..self.agents.count).map(|agent| self.agents.view(agent, self.now))
    }

    /// Where the agents are.
    pub fn positions(&self) -> impl ExactSizeIterator<Item = Point> {
        (0..self.agents.count).map(|agent| self.agents.position(agent))
    }

    /// How often each agent has been paid in this episode.
    pub fn earnings(&self) -> impl Iterator<Item = u32> {
        self.agents.earnings[..self.agents.count].iter().map(|&paid| paid as u32)
    }

    /// How often a group's agents have been paid in this episode, together.
    pub fn earnings_of(&self, group: &Group) -> u64 {
        self.agents.earnings[group.agents.clone()].iter().map(|&paid| paid as u64).sum()
    }

    /// Where the targets are.
    pub fn targets(&self) -> &[Point] {
        &self.targets.positions
    }

    /// Whether an agent could collect a target in the next step.
    pub fn is_available(&self, target: usize, agent: usize) -> bool {
        self.targets.is_available(target, agent, self.now)
    }
}

struct Steps<'a, M> {
    world: &'a mut World,
    chooser: M,
    steps: u32,
}

impl<M: Chooser> Kernel for Steps<'_, M> {
    type Output = u64;

    #[inline(always)]
    fn run<L: Lanes>(mut self) -> u64 {
        let mut paid = 0;
        for _ in 0..self.steps {
            paid += self.world.step::<L>(&mut self.chooser) as u64;
        }
        paid
    }
}

/// The first stage alone. The step looks again, so whatever happens in between is seen too.
struct Look<'a>(&'a mut World);

impl Kernel for Look<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self) {
        let World { vision, agents, now, .. } = self.0;
        vision.look::<L>(agents, *now);
    }
}
