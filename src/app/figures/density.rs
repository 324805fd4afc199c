//! One half of Fig. 4a, building up as its world is played.

use crate::app::arena::{Player, Source};
use crate::app::device::Device;
use crate::measure::Occupancy;
use crate::plot::{Chart, density_chart};
use crate::study::{EVALUATION_STEPS, MEASURED_STEPS, RunResult};

/// The map then takes about twelve seconds.
const STEPS_PER_SECOND: f64 = 400.0;

pub struct LiveDensity {
    letter: &'static str,
    player: Player,
    occupancy: Occupancy,
}

impl LiveDensity {
    /// With reduced motion its player is paused, and the finished map that is already drawn stays.
    pub fn new(device: Device, letter: &'static str, result: &RunResult) -> Self {
        let mut player = Player::new(device);
        if player.playback.is_playing {
            player.play(&result.run.settings, Source::Stored(result));
            player.set_view(STEPS_PER_SECOND, &[]);
        }
        Self { letter, player, occupancy: Occupancy::default() }
    }

    /// The map, if it has changed.
    pub fn frame(&mut self, now: f64) -> Option<Chart> {
        let before = self.occupancy.steps();
        let mut is_new_world = false;
        self.player.frame_observing(now, &mut |batch| {
            is_new_world = batch.moments.first().is_some_and(|first| first.step == 0);
            if batch.starts_anew {
                self.occupancy = Occupancy::default();
                return;
            }
            let room = MEASURED_STEPS - self.occupancy.steps();
            for moment in batch.moments.iter().take(room as usize) {
                self.occupancy.add(moment.bodies.iter().map(|body| body.at));
            }
        });
        let settings = *self.player.playback.settings();
        if is_new_world {
            // As in an evaluation, only the last steps count.
            self.player.playback.skip_ahead(EVALUATION_STEPS - MEASURED_STEPS);
        } else if self.occupancy.steps() == MEASURED_STEPS {
            self.player.clear(&settings);
        }
        (self.occupancy.steps() > before)
            .then(|| density_chart(self.letter, &settings, &self.occupancy))
    }
}
