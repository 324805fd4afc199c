//! One frozen population of Fig. 8, started again and again while the histogram of its m builds up.

use super::population::Population;
use crate::app::arena::{Player, Source};
use crate::app::device::Device;
use crate::app::messages::Moment;
use crate::measure::Census;
use crate::model::Torus;
use crate::plot::{Chart, dense_histogram_chart};
use crate::settings::Settings;
use crate::study::RunResult;
use crate::words::say;

/// The first starts are shown in many pictures, and the later ones in few.
const SLOW_STARTS: usize = 3;
const PICTURES: [u32; 2] = [30, 3];
const SECONDS_A_PICTURE: f64 = 0.09;
/// A start's outcome stays in view this long.
const SECONDS_AFTER_A_START: [f64; 2] = [0.9, 0.35];
/// It pauses after each so many.
const MOST_STARTS: usize = 500;

pub struct Restarts {
    point: Settings,
    /// The steps of one start.
    length: u32,
    /// m of each finished start.
    outcomes: Vec<f64>,
}

impl Restarts {
    /// Begins with this result of the population's training, or of another with its settings.
    pub fn new(
        device: Device,
        population: &Population,
        result: &RunResult,
        player: &mut Player,
    ) -> Self {
        let point = Settings { visual_range: population.visual_range, ..result.run.settings };
        let length = population.protocol.steps(&point);
        player.play(&point, Source::Stored(result));
        // The world goes only from picture to picture, so that a start ends at its very last step.
        player.set_view(0.0, &[]);
        player.world_number = Some(1);
        player.playback.is_playing = !device.prefers_reduced_motion();
        player.playback.skip_ahead(length.div_ceil(PICTURES[0]));
        Self { point, length, outcomes: Vec::new() }
    }

    /// Asks for the next picture when that is due. Returns whether a start has ended.
    pub fn update(&mut self, player: &mut Player) -> bool {
        let Some(moment) = player.playback.moment().filter(|_| !player.is_waiting()) else {
            return false;
        };
        let is_over = moment.step >= self.length;
        if is_over && player.world_number > Some(self.outcomes.len()) {
            self.outcomes.push(self.dense_fraction(moment));
            player.playback.is_playing &= !self.outcomes.len().is_multiple_of(MOST_STARTS);
            return true;
        }
        let pace = usize::from(self.outcomes.len() >= SLOW_STARTS);
        let stay = if is_over { SECONDS_AFTER_A_START[pace] } else { SECONDS_A_PICTURE };
        if player.playback.seconds_since_skip() >= stay {
            let steps_left = self.length - moment.step % self.length;
            player.playback.skip_ahead(self.length.div_ceil(PICTURES[pace]).min(steps_left));
            if is_over {
                player.playback.new_world();
                player.world_number = Some(self.outcomes.len() + 1);
            }
        }
        false
    }

    fn dense_fraction(&self, moment: &Moment) -> f64 {
        let torus = Torus::new(self.point.box_size);
        let places = moment.bodies.iter().map(|body| {
            let [x, y] = body.at.map(|fraction| f64::from(fraction) * torus.side());
            torus.point(x, y)
        });
        Census::new(torus, places).dense_fraction()
    }

    pub fn outcomes(&self) -> &[f64] {
        &self.outcomes
    }

    pub fn heading(&self) -> String {
        format!("N_a = {}, r_v = {}", self.point.agents, self.point.visual_range)
    }

    pub fn histogram(&self) -> Chart {
        dense_histogram_chart(&self.outcomes)
    }

    pub fn tally(&self) -> String {
        let gathered = self.outcomes.iter().filter(|&&fraction| fraction > 0.0).count();
        say!("restarts.tally", gathered, starts = self.outcomes.len())
    }
}
