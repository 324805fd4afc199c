//! Fig. 6, live: one box is measured in a worker, while one walk after another is shown.

use crate::app::choices::choices;
use crate::app::device::Device;
use crate::app::pool::Pool;
use crate::app::redraw::LINGER_MS;
use crate::app::requests::Walk;
use crate::files::Link;
use crate::model::{Purpose, world_rng};
use crate::plot::{Chart, walk_chart, walker_chart};
use crate::theory::{BlindWalker, SingleFit, WalkerBox, Walks};
use crate::words::say;

/// The walker on show has the weight that was found best for the start nearest to this.
const SHOWN_START: f64 = 2.0;
const STEPS_A_SECOND: f64 = 45.0;
/// A finished walk stays in view for as long as these steps would take.
const PAUSE_STEPS: f64 = 50.0;

choices! {
    pub enum Action {
        MeasureAgain = "again",
        PlayOrPause = "play",
    }
}

pub struct Walker {
    device: Device,
    arena: WalkerBox,
    seed: u32,
    measuring: Pool<Walk>,
    points: Vec<Walks>,
    /// The time that the measurement has taken, without that spent in another view.
    pub seconds: f64,
    walk: Option<ShownWalk>,
    walks_shown: u32,
    pub is_playing: bool,
    last_frame: f64,
    is_new: bool,
}

impl Walker {
    pub fn new(device: Device) -> Self {
        Self::measuring(device, WalkerBox::ALL[0], 1, !device.prefers_reduced_motion())
    }

    fn measuring(device: Device, arena: WalkerBox, seed: u32, is_playing: bool) -> Self {
        let walks =
            arena.start_distances().map(|start_distance| Walk { arena, start_distance, seed });
        Self {
            device,
            arena,
            seed,
            measuring: Pool::new(device, walks),
            points: Vec::new(),
            seconds: 0.0,
            walk: None,
            walks_shown: 0,
            is_playing,
            last_frame: device.now(),
            is_new: true,
        }
    }

    pub fn set_box(&mut self, arena: WalkerBox) {
        *self = Self::measuring(self.device, arena, self.seed, self.is_playing);
    }

    pub fn act(&mut self, action: Action) {
        match action {
            Action::MeasureAgain => {
                self.seed = self.device.random();
                self.set_box(self.arena);
            }
            Action::PlayOrPause => self.is_playing = !self.is_playing,
        }
    }

    /// Returns whether the measurement has changed.
    pub fn update(&mut self) -> bool {
        let before = self.points.len();
        self.points.extend(self.measuring.update().into_iter().map(|(_, point)| point));
        std::mem::take(&mut self.is_new) || self.points.len() > before
    }

    /// The measurement, and the source that its exports name.
    pub fn chart(&self) -> (Chart, String) {
        let link = Link::to_view("figures").and("figure", 6);
        (walker_chart(self.arena, &self.points), format!("{link}, seed {}", self.seed))
    }

    pub fn progress(&self) -> String {
        let (done, all) = (self.points.len(), self.arena.start_distances().count());
        say!("theory.walked", done, all, seconds = self.seconds, seed = self.seed)
    }

    /// The fit in words, once every point is measured.
    pub fn fit(&self) -> Option<String> {
        let fit = SingleFit::of(&self.points).filter(|_| self.measuring.is_finished())?;
        Some(say!("theory.fit", a = fit.a.to_text(3), b = fit.b.to_text(3), misfit = fit.misfit))
    }

    /// Walks on to the frame at this time, and gives the picture if that has changed.
    pub fn frame(&mut self, now: f64) -> Option<Chart> {
        let seconds = (now - std::mem::replace(&mut self.last_frame, now)) / 1000.0;
        if !self.measuring.is_finished() {
            self.seconds += seconds.clamp(0.0, LINGER_MS / 1000.0);
        }
        if !self.is_playing && self.walk.is_some() {
            return None;
        }
        self.walk.take_if(|walk| walk.done > walk.length + PAUSE_STEPS);
        let near = self.points.iter().take_while(|it| it.walker.start_distance <= SHOWN_START);
        let walker = near.last()?.walker;
        let walk = self.walk.get_or_insert_with(|| {
            self.walks_shown += 1;
            ShownWalk::new(walker, self.seed, self.walks_shown)
        });
        let steps = seconds.clamp(0.0, 0.1) * STEPS_A_SECOND;
        walk.done = if self.is_playing { walk.done + steps } else { walk.length };
        let (start, steps) = (walk.walker.start_distance, walk.done.min(walk.length));
        let title = say!("theory.walk", start, steps);
        Some(walk_chart(title, self.arena.0, &walk.targets, &walk.corners()))
    }
}

struct ShownWalk {
    walker: BlindWalker,
    targets: Vec<[f64; 2]>,
    moves: Vec<[f64; 2]>,
    length: f64,
    done: f64,
}

impl ShownWalk {
    fn new(walker: BlindWalker, seed: u32, number: u32) -> Self {
        let rng = &mut world_rng(seed, Purpose::Watching, number);
        let mut moves = Vec::new();
        let targets = walker.targets(rng);
        let length = walker.walk(&targets, rng, |stretch| moves.push(stretch));
        Self { walker, targets, moves, length, done: 0.0 }
    }

    fn corners(&self) -> Vec<[f64; 2]> {
        let mut at = [0.0; 2];
        let mut left = self.done;
        let later = self.moves.iter().map_while(|&[dx, dy]| {
            let share = (left > 0.0).then(|| (left / dx.hypot(dy)).min(1.0))?;
            at = [at[0] + share * dx, at[1] + share * dy];
            left -= dx.hypot(dy);
            Some(at)
        });
        [[0.0; 2]].into_iter().chain(later).collect()
    }
}
