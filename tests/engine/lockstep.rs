//! The engine and the plain model take the same steps, with the engine's random draws, and every
//! stage's outcome is compared. Tolerances are the bounds that `docs/model.md` states.

use foraging_lab::model::{
    Action, AgentView, Learners, Policies, Purpose, Sight, Width, World, world_rng,
};
use foraging_lab::settings::{Choice, Depletion, FixedPolicy, RuleSet, Settings};
use proptest::prelude::*;
use proptest::sample::select;
use rand::RngExt;

use crate::{plain, seeded, settings};

struct Pair {
    engine: World,
    learners: Learners,
    plain: plain::World,
    plain_learners: Vec<plain::Learner>,
    /// The most that skipping faint glow can have taken from each agent's h-values.
    skipped: Vec<f64>,
    /// An unpaid meal went to one of several tagged competitors, and nothing shows yet to which.
    is_ambiguous: bool,
}

fn angle(agent: &AgentView) -> f64 {
    agent.direction[1].atan2(agent.direction[0])
}

impl Pair {
    /// `bias` is the starting h of every edge to continue. A large one leads to high counters.
    fn new(settings: &Settings, width: Width, bias: f64) -> Self {
        let mut engine = World::with_width(settings, width);
        let count = settings.agents as usize;
        engine.scatter(&mut world_rng(settings.seed, Purpose::Training, 0));
        let place = |point| engine.torus().coordinates(point);
        let agents: Vec<_> = engine
            .agents()
            .map(|agent| [place(agent.position)[0], place(agent.position)[1], angle(&agent)])
            .collect();
        let targets: Vec<_> = engine.targets().iter().copied().map(place).collect();
        Self {
            learners: Learners::new(
                settings,
                Policies::from_h(count, settings.sights(), |_, _, _| [bias, 1.0]),
            ),
            plain: plain::World::new(settings, &agents, &targets),
            plain_learners: vec![
                plain::Learner {
                    h: [[[bias, 1.0]; 4]; 50],
                    ..plain::Learner::new()
                };
                count
            ],
            skipped: vec![0.0; count],
            is_ambiguous: false,
            engine,
        }
    }

    fn step(&mut self) {
        let settings = self.plain.settings;
        self.engine.train(&mut self.learners, 1);
        let agents: Vec<AgentView> = self.engine.agents().collect();
        for (i, agent) in agents.iter().enumerate() {
            self.plain_learners[i].glow(
                &settings,
                self.plain.agents[i].k,
                agent.saw as usize,
                agent.drew as usize,
            );
        }
        self.check_stages(&agents);
        for (i, agent) in agents.iter().enumerate() {
            self.plain_learners[i].learn(&settings, agent.paid);
            self.skipped[i] =
                self.skipped[i] * (1.0 - settings.damping) + f64::from(agent.paid) * 1e-3;
        }
    }

    /// Observes, and then steps with these actions.
    fn step_from_outside(&mut self, actions: &[Action]) {
        let before: Vec<AgentView> = self.engine.agents().collect();
        let states = self.engine.observe();
        assert!(self.engine.agents().eq(before), "observing changes nothing");
        let paid = self.engine.act(actions);
        let agents: Vec<AgentView> = self.engine.agents().collect();
        for (i, agent) in agents.iter().enumerate() {
            assert_eq!((states[i].k, states[i].sight), (self.plain.agents[i].k.min(49), agent.saw));
            assert!(!self.plain.learns(i) || agent.drew == actions[i], "agent {i} did otherwise");
        }
        self.check_stages(&agents);
        assert_eq!(paid as usize, self.plain.agents.iter().filter(|agent| agent.paid).count());
    }

    /// Takes the plain model through the step that the engine has just taken.
    fn check_stages(&mut self, agents: &[AgentView]) {
        self.check_look(agents);
        for (i, agent) in agents.iter().enumerate() {
            self.check_move(i, agent);
            if !self.plain.learns(i) {
                let chance = self.plain.fixed_chance_to_continue(agent.saw as usize);
                assert_eq!(agent.drew == Action::Continue, agent.draw < chance, "fixed agent {i}");
            }
        }
        self.check_drift();
        self.check_collect(agents);
    }

    fn check_look(&self, agents: &[AgentView]) {
        let settings = self.plain.settings;
        let grain =
            settings.box_size / if settings.rules().across_edges { 65_536.0 } else { 32_768.0 };
        let slack = 1.5 * grain
            + 6e-5
                * settings
                    .visual_range
                    .max(settings.second_range * settings.second_fraction.ceil());
        for (i, agent) in agents.iter().enumerate() {
            let allowed = self.plain.look(i, -slack)..=self.plain.look(i, slack);
            assert!(
                allowed.contains(&(agent.saw as usize)),
                "agent {i} saw {:?}, not {allowed:?}",
                agent.saw
            );
        }
    }

    fn check_move(&mut self, i: usize, agent: &AgentView) {
        self.plain.turn_and_move(i, agent.drew == Action::Turn, angle(agent));
        let torus = self.engine.torus();
        let plain = &mut self.plain.agents[i];
        assert_eq!(agent.counter, plain.k.min(49) + 1);
        assert!(torus.distance(agent.position, torus.point(plain.at[0], plain.at[1])) < 6e-5);
        plain.at = torus.coordinates(agent.position);
    }

    fn check_drift(&mut self) {
        let torus = self.engine.torus();
        let speed = self.plain.settings.target_speed;
        for (plain, &target) in self.plain.targets.iter_mut().zip(self.engine.targets()) {
            assert!((torus.distance(target, torus.point(plain[0], plain[1])) - speed).abs() < 6e-5);
            *plain = torus.coordinates(target);
        }
    }

    /// Competitors are served in a random order, so some order must give the engine's outcome.
    fn check_collect(&mut self, agents: &[AgentView]) {
        let everyone: Vec<usize> = (0..agents.len()).collect();
        let is_competitive = self.plain.settings.depletion == Depletion::Competitive;
        let orders = if is_competitive { permutations(&everyone) } else { vec![everyone.clone()] };
        let outcomes = orders.iter().map(|order| {
            let mut plain = self.plain.clone();
            plain.collect(order);
            plain
        });
        let agrees = |plain: &plain::World| {
            everyone.iter().all(|&i| {
                // All the clocks of a few agents in each step, and of every agent in time.
                let mut targets = 0..if i % 16 == plain.t as usize % 16 || is_competitive {
                    plain.targets.len()
                } else {
                    0
                };
                (plain.agents[i].paid, plain.is_tagged(i)) == (agents[i].paid, agents[i].tagged)
                    && targets.all(|target| {
                        plain.is_available(target, i) == self.engine.is_available(target, i)
                    })
            })
        };
        let agreeing: Vec<plain::World> = outcomes.filter(agrees).collect();
        let meals = |plain: &plain::World| {
            plain.agents.iter().map(|agent| agent.collected_in).collect::<Vec<_>>()
        };
        self.is_ambiguous = agreeing.iter().any(|plain| meals(plain) != meals(&agreeing[0]));
        self.plain = agreeing.into_iter().next().expect("payments, tags and clocks agree");
    }

    fn check_learning(&self) {
        let sights = self.plain.settings.sights();
        for (i, plain) in
            self.plain_learners.iter().enumerate().filter(|&(i, _)| self.plain.learns(i))
        {
            for (k, v, action) in
                (0..100 * sights).map(|edge| (edge / 2 / sights, edge / 2 % sights, edge % 2))
            {
                let (h, g) = (
                    self.learners.policies().h(i, k, Sight::ALL[v])[action],
                    self.learners.glow(i, k, Sight::ALL[v])[action],
                );
                let (plain_h, plain_g) = (plain.h[k][v][action], plain.g[k][v][action]);
                assert!((g - plain_g).abs() <= 1e-5 * plain_g + 1e-12, "glow {g}, not {plain_g}");
                assert!(
                    (h - plain_h).abs() <= 1e-5 * plain_h + self.skipped[i],
                    "h {h}, not {plain_h}"
                );
            }
        }
    }
}

fn permutations(items: &[usize]) -> Vec<Vec<usize>> {
    let Some((&first, rest)) = items.split_first() else { return vec![vec![]] };
    let insertions = |order: Vec<usize>| {
        (0..=order.len()).map(move |at| [&order[..at], &[first], &order[at..]].concat())
    };
    permutations(rest).into_iter().flat_map(insertions).collect()
}

fn run(settings: &Settings, width: Width, bias: f64, steps: u32) {
    let mut pair = Pair::new(settings, width, bias);
    for step in 1..=steps {
        pair.step();
        if pair.is_ambiguous {
            return;
        } else if step % 50 == 0 || step == steps {
            pair.check_learning();
        }
    }
}

prop_compose! {
    fn any_rules()(seed: u32, is_paper: bool, across_edges: Option<bool>, skip_depleted: Option<bool>, pay_forced_turn: Option<bool>) -> Settings {
        let rule_set = if is_paper { RuleSet::Paper } else { RuleSet::RlOpts };
        Settings { seed, rule_set, across_edges, skip_depleted, pay_forced_turn, ..Settings::default() }
    }
}

fn any_width() -> impl Strategy<Value = Width> {
    // An index, so that the cases are the same on processors with fewer widths.
    (0..3usize).prop_map(|index| Width::available()[index % Width::available().len()])
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn vision_agrees_for_any_crowd_box_and_cone(
        rules in any_rules(),
        width in any_width(),
        agents in prop_oneof![1..70u32, select(vec![32, 33, 63, 64, 65, 128, 129]), 130..300u32],
        box_size in prop_oneof![5.0..60.0f64, Just(50.0), 60.0..1000.0],
        reach in prop_oneof![0.0..0.5, 0.0..0.15, select(vec![0.0, 0.449, 0.5])],
        cone_half_width in prop_oneof![Just(None), select(vec![0.01, 45.0, 90.0, 180.0]).prop_map(Some), (1.0..180.0).prop_map(Some)],
        tag_time in 0..12u32,
    ) {
        let targets = (box_size * box_size / 25.0f64).min(200.0) as u32;
        let visual_range = reach * box_size;
        run(&Settings { agents, targets, box_size, visual_range, cone_half_width, tag_time, target_radius: 1.0, ..rules }, width, 1.0, 12);
    }

    #[test]
    fn collection_and_its_clocks_agree(
        rules in any_rules(),
        width in any_width(),
        depletion in select(vec![Depletion::Cooperative, Depletion::Competitive]),
        agents in 1..5u32,
        targets in prop_oneof![0..6u32, 6..80u32],
        box_size in 5.0..14.0,
        target_radius in prop_oneof![0.01..2.0, Just(2.0)],
        depletion_time in select(vec![0, 1, 2, 4, 30, 1000]),
        tag_time in select(vec![0, 1, 9, 1000]),
    ) {
        run(&Settings { depletion, agents, targets, box_size, target_radius, depletion_time, tag_time, visual_range: 2.5, ..rules }, width, 1.0, 80);
    }

    #[test]
    fn any_mix_of_the_settings_beyond_the_paper_agrees(
        rules in any_rules(),
        width in any_width(),
        (agents, depletion) in prop_oneof![
            (1..5u32, Just(Depletion::Competitive)),
            (prop_oneof![3 => 1..70u32, 1 => 120..200u32], Just(Depletion::Cooperative)),
        ],
        box_size in 8.0..70.0f64,
        reaches in prop::array::uniform3(prop_oneof![1 => Just(0.0), 3 => 0.0..0.5]),
        shares in prop::array::uniform2(prop_oneof![Just(0.0), Just(1.0), 0.0..1.0, 0.0..1.0]),
        fixed_policy in select(FixedPolicy::ALL),
        patches in 0..4u32,
        target_speed in prop_oneof![Just(0.0), Just(1.0), 0.0..1.0],
    ) {
        let [visual_range, second_range, near_range] = reaches.map(|reach| reach * box_size);
        let [learner_fraction, second_fraction] = shares;
        let beyond = Settings { learner_fraction, fixed_policy, second_fraction, second_range, near_range, patches, target_speed, ..rules };
        run(&Settings { agents, depletion, box_size, visual_range, targets: 40, target_radius: 1.0, ..beyond }, width, 1.0, 40);
    }

    #[test]
    fn observing_and_then_acting_agrees(
        rules in any_rules(),
        width in any_width(),
        (agents, depletion) in prop_oneof![
            (1..5u32, Just(Depletion::Competitive)),
            (prop_oneof![7 => 1..70u32, 1 => 120..200u32], Just(Depletion::Cooperative)),
        ],
        box_size in 8.0..70.0f64,
        reaches in prop::array::uniform3(prop_oneof![1 => Just(0.0), 2 => 0.0..0.5]),
        learner_fraction in prop_oneof![Just(1.0), 0.0..1.0],
        second_fraction in prop_oneof![Just(0.0), 0.0..1.0],
        fixed_policy in select(FixedPolicy::ALL),
        target_speed in prop_oneof![Just(0.0), 0.0..1.0],
        chance_to_turn in select(vec![0.0, 0.1, 0.5, 1.0]),
    ) {
        let [visual_range, second_range, near_range] = reaches.map(|reach| reach * box_size);
        let beyond = Settings { learner_fraction, fixed_policy, second_fraction, second_range, near_range, target_speed, ..rules };
        let mut pair = Pair::new(&Settings { agents, depletion, box_size, visual_range, targets: 20, target_radius: 1.0, ..beyond }, width, 1.0);
        let mut rng = world_rng(rules.seed, Purpose::Watching, 0);
        for _ in 0..55 {
            let draw = |_| Action::ALL[usize::from(rng.random_bool(chance_to_turn))];
            pair.step_from_outside(&(0..agents).map(draw).collect::<Vec<_>>());
            if pair.is_ambiguous {
                break;
            }
        }
    }

    #[test]
    fn glow_and_h_agree_over_the_whole_range(
        rules in any_rules(),
        width in any_width(),
        damping in prop_oneof![select(vec![0.0, 1e-7, 1e-5, 0.999, 1.0]), 0.0..0.2],
        glow in prop_oneof![select(vec![0.001, 0.1, 0.999, 1.0]), 0.001..1.0],
        bias in select(vec![1.0, 8.0, 500.0]),
        targets in select(vec![2, 12]),
    ) {
        run(&Settings { agents: 5, targets, box_size: 12.0, visual_range: 5.0, damping, glow, ..rules }, width, bias, 700);
    }
}

#[test]
fn a_world_too_large_for_a_clock_per_pair_agrees() {
    for rules in ["paper", "rl_opts"] {
        for world in [
            "box=40 targets=900 depletion_time=5",
            "box=8 targets=900 depletion_time=25",
            "box=1000 targets=3000 target_radius=2",
        ] {
            run(
                &settings(&format!("agents=40 visual_range=3 rules={rules} {world}")),
                Width::widest(),
                1.0,
                70,
            );
        }
    }
}

#[test]
fn a_gathered_population_agrees_at_every_width() {
    for width in Width::available() {
        for agents in [25, 50, 150] {
            let settings =
                settings(&format!("agents={agents} targets=20 depletion_time=2 visual_range=10"));
            let mut pair = Pair::new(&settings, width, 1.0);
            let follow = |v: usize| if v == 2 { [1e4, 1.0] } else { [1.0, 1e4] };
            pair.learners = Learners::new(
                &settings,
                Policies::from_h(agents, 3, |_, _, sight| follow(sight as usize)),
            );
            for _ in 0..600 {
                pair.step();
            }
            let points: Vec<_> = pair.plain.agents.iter().map(|agent| agent.at).collect();
            assert!(plain::clark_evans(&points, 50.0) < 0.9);
        }
    }
}
