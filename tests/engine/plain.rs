//! The model as `docs/model.md` states it, in `f64`, with no thought for speed.

use std::collections::HashMap;
use std::f64::consts::{PI, TAU};

use foraging_lab::settings::{Depletion, FixedPolicy, Settings};
use rand::seq::SliceRandom;
use rand::{Rng, RngExt};

/// By k, v and action, with 0 for continue.
pub type Edges = [[[f64; 2]; 4]; 50];

#[derive(Clone)]
pub struct Agent {
    pub at: [f64; 2],
    pub heading: f64,
    pub k: usize,
    pub collected_in: Option<u32>,
    pub paid: bool,
    pub forced: bool,
}

#[derive(Clone)]
pub struct World {
    pub settings: Settings,
    pub agents: Vec<Agent>,
    pub targets: Vec<[f64; 2]>,
    /// The step in which a target was last collected, by target and by whom it is then denied to.
    collected_in: HashMap<(usize, Option<usize>), u32>,
    pub t: u32,
}

#[derive(Clone)]
pub struct Learner {
    pub h: Edges,
    pub g: Edges,
}

impl Learner {
    pub fn new() -> Self {
        Self { h: [[[1.0; 2]; 4]; 50], g: [[[0.0; 2]; 4]; 50] }
    }

    pub fn glow(&mut self, settings: &Settings, k: usize, v: usize, action: usize) {
        for g in self.g.as_flattened_mut().as_flattened_mut() {
            *g *= 1.0 - settings.glow;
        }
        self.g[k.min(49)][v][action] += 1.0;
    }

    pub fn learn(&mut self, settings: &Settings, paid: bool) {
        for (h, g) in self
            .h
            .as_flattened_mut()
            .as_flattened_mut()
            .iter_mut()
            .zip(self.g.as_flattened().as_flattened())
        {
            *h = 1.0 + (1.0 - settings.damping) * (*h - 1.0) + f64::from(paid) * g;
        }
    }
}

impl World {
    pub fn new(settings: &Settings, agents: &[[f64; 3]], targets: &[[f64; 2]]) -> Self {
        let agent = |&[x, y, heading]: &[f64; 3]| Agent {
            at: [x, y],
            heading,
            k: 0,
            collected_in: None,
            paid: false,
            forced: false,
        };
        Self {
            settings: *settings,
            agents: agents.iter().map(agent).collect(),
            targets: targets.to_vec(),
            collected_in: HashMap::new(),
            t: 0,
        }
    }

    pub fn uniform(settings: &Settings, rng: &mut impl Rng) -> Self {
        let side = settings.box_size;
        let agents: Vec<_> = (0..settings.agents)
            .map(|_| [side, side, TAU].map(|end| rng.random_range(0.0..end)))
            .collect();
        let places = if settings.patches == 0 { settings.targets } else { settings.patches };
        let mut targets: Vec<_> =
            (0..places).map(|_| [side, side].map(|end| rng.random_range(0.0..end))).collect();
        if settings.patches > 0 {
            let mut gauss = || (0..48).map(|_| rng.random_range(-0.25..0.25)).sum::<f64>();
            let mut around = |x: f64| (x + settings.patch_spread * gauss()).rem_euclid(side);
            targets = (0..settings.targets as usize)
                .map(|n| targets[n % targets.len()].map(&mut around))
                .collect();
        }
        Self::new(settings, &agents, &targets)
    }

    fn offset(&self, from: [f64; 2], to: [f64; 2]) -> [f64; 2] {
        let side = self.settings.box_size;
        let periodic = self.settings.rules().across_edges;
        [to[0] - from[0], to[1] - from[1]]
            .map(|d| if periodic { d - side * (d / side).round() } else { d })
    }

    pub fn distance(&self, from: [f64; 2], to: [f64; 2]) -> f64 {
        let [dx, dy] = self.offset(from, to);
        (dx * dx + dy * dy).sqrt()
    }

    pub fn is_tagged(&self, j: usize) -> bool {
        self.agents[j].collected_in.is_some_and(|t| self.t <= t + self.settings.tag_time + 1)
    }

    pub fn learns(&self, i: usize) -> bool {
        (i as f64) < (self.settings.learner_fraction * self.agents.len() as f64).round()
    }

    /// The second kind are the last of the learners, and the last of the fixed agents.
    fn range_of(&self, i: usize) -> f64 {
        let all = self.agents.len() as f64;
        let learners = (self.settings.learner_fraction * all).round();
        let second = |count: f64| (self.settings.second_fraction * count).round();
        let first_of_second_kind = match self.learns(i) {
            true => learners - second(learners),
            false => all - (second(all) - second(learners)),
        };
        if i as f64 >= first_of_second_kind {
            self.settings.second_range
        } else {
            self.settings.visual_range
        }
    }

    pub fn fixed_chance_to_continue(&self, v: usize) -> f64 {
        match self.settings.fixed_policy {
            FixedPolicy::Uniform => 0.5,
            FixedPolicy::Ballistic => 1.0,
            FixedPolicy::Follow => f64::from(v >= 2),
        }
    }

    /// v, for a cone whose outline is moved outwards by `slack`. The model's own has none.
    pub fn look(&self, i: usize, slack: f64) -> usize {
        let me = &self.agents[i];
        let range = self.range_of(i);
        let is_near = |j: usize| {
            self.settings.near_range > 0.0
                && self.distance(me.at, self.agents[j].at) <= self.settings.near_range + slack
        };
        let in_view = |&j: &usize| {
            let distance = self.distance(me.at, self.agents[j].at);
            j != i && range > 0.0 && distance <= range + slack && {
                let [dx, dy] = self.offset(me.at, self.agents[j].at);
                let angle = ((dy.atan2(dx) - me.heading + PI).rem_euclid(TAU) - PI).abs();
                distance * (angle - self.settings.rules().cone_half_width.to_radians())
                    <= slack * PI
            }
        };
        (0..self.agents.len())
            .filter(in_view)
            .map(|j| if self.is_tagged(j) { 2 + usize::from(is_near(j)) } else { 1 })
            .max()
            .unwrap_or(0)
    }

    pub fn turn_and_move(&mut self, i: usize, drew_turn: bool, new_heading: f64) {
        let agent = &mut self.agents[i];
        agent.forced = std::mem::take(&mut agent.paid);
        if drew_turn || agent.forced {
            agent.heading = new_heading;
            agent.k = 0;
        } else {
            agent.k += 1;
        }
        let to = [agent.at[0] + agent.heading.cos(), agent.at[1] + agent.heading.sin()];
        agent.at = to.map(|x| x.rem_euclid(self.settings.box_size));
    }

    fn clock(&self, target: usize, i: usize) -> (usize, Option<usize>) {
        (target, (self.settings.depletion == Depletion::Cooperative).then_some(i))
    }

    pub fn is_available(&self, target: usize, i: usize) -> bool {
        self.collected_in
            .get(&self.clock(target, i))
            .is_none_or(|&t| self.t > t + self.settings.depletion_time)
    }

    /// Serves the agents in this order, and ends the step.
    pub fn collect(&mut self, order: &[usize]) {
        let rules = self.settings.rules();
        for &i in order {
            let distance = |target: usize| self.distance(self.agents[i].at, self.targets[target]);
            let nearest = (0..self.targets.len())
                .filter(|&target| distance(target) <= self.settings.target_radius)
                .filter(|&target| !rules.skip_depleted || self.is_available(target, i))
                .min_by(|&a, &b| distance(a).total_cmp(&distance(b)));
            if let Some(target) = nearest.filter(|&target| self.is_available(target, i)) {
                self.collected_in.insert(self.clock(target, i), self.t);
                self.agents[i].collected_in = Some(self.t);
                self.agents[i].paid = rules.pay_forced_turn || !self.agents[i].forced;
            }
        }
        self.t += 1;
    }

    /// A whole step. Returns the number of agents paid.
    pub fn step(&mut self, learners: &mut [Learner], learns: bool, rng: &mut impl Rng) -> usize {
        let mut everyone: Vec<usize> = (0..self.agents.len()).collect();
        let sights: Vec<usize> = everyone.iter().map(|&i| self.look(i, 0.0)).collect();
        for (i, learner) in learners.iter_mut().enumerate() {
            let (k, v) = (self.agents[i].k.min(49), sights[i]);
            let [onward, turn] = learner.h[k][v];
            let chance = if self.learns(i) {
                onward / (onward + turn)
            } else {
                self.fixed_chance_to_continue(v)
            };
            let drew_turn = !rng.random_bool(chance);
            if learns {
                learner.glow(&self.settings, k, v, drew_turn.into());
            }
            self.turn_and_move(i, drew_turn, rng.random_range(0.0..TAU));
        }
        let Settings { target_speed, box_size, .. } = self.settings;
        for [x, y] in self.targets.iter_mut().filter(|_| target_speed > 0.0) {
            let (sin, cos) = rng.random_range(0.0..TAU).sin_cos();
            [*x, *y] = [*x + target_speed * cos, *y + target_speed * sin]
                .map(|it| it.rem_euclid(box_size));
        }
        everyone.shuffle(rng);
        self.collect(&everyone);
        for (learner, agent) in learners.iter_mut().zip(&self.agents).filter(|_| learns) {
            learner.learn(&self.settings, agent.paid);
        }
        self.agents.iter().filter(|agent| agent.paid).count()
    }
}

/// For each point, the periodic distances to all the others.
fn distances(points: &[[f64; 2]], side: f64) -> impl Iterator<Item = Vec<f64>> {
    let gap = move |a: f64, b: f64| (a - b).abs().min(side - (a - b).abs());
    points.iter().enumerate().map(move |(i, a)| {
        let others = points.iter().enumerate().filter(|&(j, _)| j != i);
        others.map(|(_, b)| gap(a[0], b[0]).hypot(gap(a[1], b[1]))).collect()
    })
}

pub fn clark_evans(points: &[[f64; 2]], side: f64) -> f64 {
    let count = points.len() as f64;
    let mean = distances(points, side)
        .map(|all| all.into_iter().fold(f64::INFINITY, f64::min))
        .sum::<f64>()
        / count;
    mean / (0.5 / (count / (side * side)).sqrt())
}

pub fn dense_fraction(points: &[[f64; 2]], side: f64) -> f64 {
    let dense = distances(points, side)
        .filter(|all| all.iter().filter(|&&distance| distance <= 2.5).count() >= 5);
    dense.count() as f64 / points.len() as f64
}
