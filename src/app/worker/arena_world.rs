//! The world that the arena shows. It has its own random numbers, so watching changes no result.
//!
//! A crowd takes some hundred steps to form, which at a watchable speed is longer than a training.
//! So for a while after the policy has changed or a hand has touched it, the world goes in leaps of
//! many steps, as in a time-lapse film. Every step is still taken, with the policies as they are.

use rand_xoshiro::Xoshiro256PlusPlus;

use super::host::Host;
use super::touch::Hand;
use crate::app::messages::{Moment, StepBatch, Touch, Watch};
use crate::app::moment::{moment, targets};
use crate::app::strategy::Outline;
use crate::model::{Point, Policies, Purpose, World, world_rng};
use crate::settings::Settings;

/// A slow world gives fewer steps than were asked for, rather than holding up the worker.
const MOST_MS_FOR_A_BATCH: f64 = 20.0;
const MOST_MS_FOR_A_SKIP: f64 = 400.0;
/// Slow enough to watch a crowd form.
const GENTLE: Pace = Pace { steps: 1200, longest_leap: 100, farthest_leap: 0.2 };
/// Fast enough to keep up with a training of the quick preset.
const BRISK: Pace = Pace { steps: 1500, longest_leap: 300, farthest_leap: 0.26 };
const STEPS_BETWEEN_CHECKS: u32 = 5;
/// Smaller changes of the policy's [`Outline`] do not count.
const NOTICEABLE_CHANGE: f64 = 0.04;
/// A larger one is no training's, but a policy that somebody has swapped in.
const SUDDEN_CHANGE: f64 = 0.4;

/// The time-lapse that is still to come.
#[derive(Clone, Copy)]
struct Pace {
    steps: u32,
    longest_leap: u32,
    /// A leap ends sooner once the foragers have come this far on average, in fractions of the
    /// box's side. After a longer one, the eye could not tell who went where.
    farthest_leap: f64,
}

pub struct ArenaWorld {
    settings: Settings,
    /// Made when it is first watched.
    watched: Option<Watched>,
    worlds_made: u32,
}

struct Watched {
    world: World,
    rng: Xoshiro256PlusPlus,
    hand: Hand,
    /// Whether it has been touched since it was last watched, and whether that moved foragers.
    touched: Option<bool>,
    /// The policy at its last noticeable change.
    outline: Outline,
    pace: Pace,
}

impl ArenaWorld {
    pub fn new(settings: &Settings) -> Self {
        Self { settings: *settings, watched: None, worlds_made: 0 }
    }

    pub fn set_visual_range(&mut self, visual_range: f64) {
        self.settings.visual_range = visual_range;
        if let Some(watched) = &mut self.watched {
            watched.world.set_visual_range(visual_range);
        }
    }

    pub fn touch(&mut self, touch: Touch) {
        let Some(watched) = &mut self.watched else { return };
        let has_moved_foragers = watched.hand.touch(&mut watched.world, touch, &mut watched.rng);
        if has_moved_foragers || !matches!(touch, Touch::Scatter(..)) {
            *watched.touched.get_or_insert(false) |= has_moved_foragers;
            watched.pace = GENTLE;
        }
    }

    pub fn play(&mut self, policies: &Policies, watch: Watch, host: &dyn Host) -> StepBatch {
        self.watched.take_if(|_| watch.new_world);
        let starts_anew = self.watched.is_none() || watch.skip > 0;
        let watched = self.watched.get_or_insert_with(|| {
            self.worlds_made += 1;
            Watched::new(&self.settings, self.worlds_made - 1, policies)
        });
        watched.notice_change(policies);
        for _ in in_time(watch.skip, MOST_MS_FOR_A_SKIP, host) {
            watched.play(policies, 1);
        }

        let touched = watched.touched.take();
        let mut moments = Vec::new();
        if starts_anew || touched == Some(true) {
            moments.push(Moment { is_leap: true, ..moment(&watched.world, watch.selected) });
        }
        if watch.may_leap && watched.pace.steps > 0 && moments.is_empty() {
            watched.leap(policies, host);
            moments.push(Moment { is_leap: true, ..moment(&watched.world, watch.selected) });
        } else {
            for _ in in_time(watch.steps, MOST_MS_FOR_A_BATCH, host) {
                watched.play(policies, 1);
                moments.push(moment(&watched.world, watch.selected));
            }
        }
        let has_targets = starts_anew || touched.is_some();
        StepBatch {
            starts_anew,
            was_touched: touched.is_some(),
            targets: has_targets.then(|| targets(&watched.world)),
            moments,
        }
    }
}

impl Watched {
    fn new(settings: &Settings, number: u32, policies: &Policies) -> Self {
        let mut rng = world_rng(settings.seed, Purpose::Watching, number);
        let mut world = World::new(settings);
        world.scatter(&mut rng);
        let outline = Outline::of(policies);
        Self { world, rng, hand: Hand::default(), touched: None, outline, pace: GENTLE }
    }

    fn notice_change(&mut self, policies: &Policies) {
        let outline = Outline::of(policies);
        let change = outline.distance_to(self.outline);
        if change > NOTICEABLE_CHANGE {
            self.outline = outline;
            self.pace = if change < SUDDEN_CHANGE { BRISK } else { GENTLE };
        }
    }

    fn play(&mut self, policies: &Policies, steps: u32) {
        self.world.play(policies, steps);
        self.pace.steps = self.pace.steps.saturating_sub(steps);
    }

    /// A short leap counts in full: foragers that get far so soon also mix soon.
    fn leap(&mut self, policies: &Policies, host: &dyn Host) {
        let before: Vec<Point> = self.world.positions().collect();
        let torus = self.world.torus();
        let farthest = self.pace.farthest_leap * torus.side() * before.len() as f64;
        for _ in in_time(self.pace.longest_leap / STEPS_BETWEEN_CHECKS, MOST_MS_FOR_A_BATCH, host) {
            self.world.play(policies, STEPS_BETWEEN_CHECKS);
            let ways =
                self.world.positions().zip(&before).map(|(now, &then)| torus.distance(now, then));
            if ways.sum::<f64>() > farthest {
                break;
            }
        }
        self.pace.steps = self.pace.steps.saturating_sub(self.pace.longest_leap);
    }
}

/// Counts to `count`, or as far as it gets in so many milliseconds, and always takes the first.
fn in_time(count: u32, milliseconds: f64, host: &dyn Host) -> impl Iterator<Item = u32> {
    let end = host.now() + milliseconds;
    (0..count).take_while(move |&number| number == 0 || host.now() < end)
}
