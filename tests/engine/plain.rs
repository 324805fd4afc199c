//! The model as `docs/model.md` states it, in `f64`, with no thought for speed.

use std::collections::HashMap;
use std::f64::consts::{PI, TAU};

use foraging_lab::settings::{Depletion, Settings};
use rand::seq::SliceRandom;
use rand::{Rng, RngExt};

/// By k, v and action, with 0 for continue.
pub type Edges = [[[f64; 2]; 3]; 50];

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
        Self { h: [[[1.0; 2]; 3]; 50], g: [[[0.0; 2]; 3]; 50] }
    }

    pub fn glow(&mut self, settings: &Settings, k: usize, v: usize, action: usize) {
        self.g
            .as_flattened_mut()
            .as_flattened_mut()
            .iter_mut()
            .for_each(|g| *g *= 1.0 - settings.glow);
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
        let targets: Vec<_> = (0..settings.targets)
            .map(|_| [side, side].map(|end| rng.random_range(0.0..end)))
            .collect();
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

    /// v, for a cone whose outline is moved outwards by `slack`. The model's own has none.
    pub fn look(&self, i: usize, slack: f64) -> usize {
        let (me, range) = (&self.agents[i], self.settings.visual_range);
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
            .map(|j| 1 + usize::from(self.is_tagged(j)))
            .max()
            .unwrap_or(0)
    }

    pub fn turn_and_move(&mut self, i: usize, drew_turn: bool, new_heading: f64) {
        let agent = &mut self.agents[i];
        agent.forced = std::mem::take(&mut agent.paid);
        if drew_turn || agent.forced {
            (agent.heading, agent.k) = (new_heading, 0);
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
            let drew_turn = !rng.random_bool(onward / (onward + turn));
            if learns {
                learner.glow(&self.settings, k, v, drew_turn.into());
            }
            self.turn_and_move(i, drew_turn, rng.random_range(0.0..TAU));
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
