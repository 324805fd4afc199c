//! What every step of the tour is shown on, and what its experiment must be able to do.

use super::jump::JumpSearch;
use crate::app::arena::{Layer, Player, Source, USUAL_SPEED};
use crate::app::device::Device;
use crate::measure::PolicySummary;
use crate::model::PolicyTable;
use crate::paper::Reading;
use crate::plot::{Chart, short_policy_heatmap};
use crate::settings::{Depletion, Settings};
use crate::words::word;

pub trait Experiment {
    /// Sets the stage up for what the step's control says. `None` asks to be called again.
    fn set(&mut self, stage: &mut Stage, player: &mut Player) -> Option<()>;
    /// Its button was pressed.
    fn press(&mut self, _: &mut Stage, _: &mut Player) {}
    /// Takes what its workers and the player have brought since the last frame.
    fn update(&mut self, _: &mut Stage, _: &mut Player) {}
    /// Stops what it computes until the next update, unless the reader has started that.
    fn leave(&mut self) {}
}

/// What the reader has chosen. A step that is left keeps its choice.
#[derive(Clone, Copy)]
pub struct Choices {
    /// Whose populations the precomputed steps play.
    pub reading: Reading,
    pub bet: f64,
    pub has_learned: bool,
    pub depletion: Depletion,
}

pub struct Stage {
    pub(super) device: Device,
    pub choices: Choices,
    /// Where the step's slider is, if it has one.
    pub slider: f64,
    /// In the step on the jump, the bet that was placed and the ranges that were tried since.
    pub search: JumpSearch,
    /// The upper plot and the lower.
    pub plots: [Option<Chart>; 2],
    /// The place of the plot that shows the policy, if one does.
    pub policy_place: Option<usize>,
    /// The outcome of what the reader tried.
    pub finding: String,
    /// Something that changes too often to be announced.
    pub readout: String,
    /// Whether the step has yet to put anything in the arena.
    pub(super) is_arena_empty: bool,
    pub(super) has_new_plots: bool,
}

impl Stage {
    pub(super) fn new(device: Device, choices: Choices, slider: f64) -> Self {
        Self {
            device,
            choices,
            slider,
            search: JumpSearch::default(),
            plots: [None, None],
            policy_place: None,
            finding: String::new(),
            readout: String::new(),
            is_arena_empty: true,
            has_new_plots: true,
        }
    }

    /// Plays a frozen policy, in time-lapse while it settles.
    pub(super) fn play(&mut self, player: &mut Player, settings: &Settings, table: PolicyTable) {
        player.play(settings, Source::Tables(vec![table]));
        self.suggest_view(player, USUAL_SPEED, &[Layer::TimeLapse]);
    }

    /// Sets the arena's speed and layers the first time only, since the reader may change them.
    pub(super) fn suggest_view(&mut self, player: &mut Player, speed: f64, layers: &[Layer]) {
        if std::mem::take(&mut self.is_arena_empty) {
            player.set_view(speed, layers);
        }
    }

    pub(super) fn plot(&mut self, place: usize, title: &str, chart: Chart) {
        self.plots[place] = Some(Chart { title: title.into(), ..chart });
        self.has_new_plots = true;
    }

    pub(super) fn plot_policy(&mut self, place: usize, policy: &PolicySummary) {
        self.plot(place, word("tour.policy-title"), short_policy_heatmap(policy));
        self.policy_place = Some(place);
    }
}
