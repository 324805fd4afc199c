//! One agent of a real training, one step at a time.

use std::collections::VecDeque;

use super::arena::{Player, Tool};
use super::choices::choices;
use super::device::Device;
use super::handle::{Pending, WorkerHandle};
use super::messages::Program;
use super::phrases::count;
use super::requests::{Advance, Inspect, Inspection, StartInspection};
use crate::files::Link;
use crate::settings::{SettingError, Settings};
use crate::study::{Memory, StepReport};
use crate::words::say;

const EPISODES_AT_ONCE: u32 = 100;

choices! {
    pub enum Action {
        Step = "step",
        WalkUntilPaid = "until-paid",
        SkipEpisodes = "train",
        Restart = "restart",
    }
}

pub struct Inspector {
    device: Device,
    start: StartInspection,
    worker: WorkerHandle,
    /// Whether the player has been cleared for it.
    is_on_show: bool,
    /// Each brings the moments that follow those of the one before.
    replies: VecDeque<Pending<Inspection>>,
    agent: usize,
    /// Whether a skip is to go on. Any other action stops it.
    pub is_skipping: bool,
}

pub struct LastStep {
    pub agent: usize,
    pub report: StepReport,
    pub memory: Memory,
    /// The share of h − 1 that each step takes away.
    damping: f64,
}

impl Inspector {
    pub fn new(device: Device, start: StartInspection) -> Self {
        let worker = WorkerHandle::start_without_replay(device, Program::Full);
        let replies = [worker.ask(start.clone())].into();
        Self { device, start, worker, is_on_show: false, replies, agent: 0, is_skipping: false }
    }

    pub fn untrained(device: Device, settings: Settings) -> Self {
        Self::new(device, StartInspection { settings, run_file: None })
    }

    /// Follows what a link says, and gives its faults. A link with faults ends no inspection.
    pub fn open(&mut self, link: &Link) -> Vec<SettingError> {
        let own = self.start.settings;
        let base =
            if link.is_empty() { own } else { Settings { seed: own.seed, ..Settings::default() } };
        let (settings, errors) = link.settings(base);
        if settings != own && (errors.is_empty() || !self.is_on_show) {
            *self = Self::untrained(self.device, settings);
        }
        errors
    }

    pub fn link(&self) -> Link {
        Link::with_settings("inspector", &self.start.settings)
    }

    /// Such a run is more than its link says.
    pub fn is_from_lab(&self) -> bool {
        self.start.run_file.is_some()
    }

    pub fn act(&mut self, action: Action) {
        self.is_skipping = action == Action::SkipEpisodes;
        match action {
            Action::Step => self.ask(Some(Advance::OneStep)),
            Action::WalkUntilPaid => self.ask(Some(Advance::UntilPaid)),
            Action::SkipEpisodes => self.ask(Some(Advance::Episodes(EPISODES_AT_ONCE))),
            Action::Restart => *self = Self::untrained(self.device, self.start.settings),
        }
    }

    /// Moves the player on, follows the agent that is chosen there, and gives a step that is new.
    pub fn update(&mut self, player: &mut Player) -> Option<LastStep> {
        if self.worker.is_to_be_replaced() {
            *self = Self::new(self.device, self.start.clone());
        }
        if !std::mem::replace(&mut self.is_on_show, true) {
            player.clear(&self.start.settings);
            player.tool = Tool::Follow;
        }
        let selected = player.playback.selected();
        if std::mem::replace(&mut self.agent, selected) != selected {
            self.ask(None);
        }
        let Inspection { agent, report, memory, batch, episodes_left } =
            self.replies.front_mut()?.take()?;
        self.replies.pop_front();
        player.playback.jump(batch);
        if self.is_skipping && episodes_left > 0 {
            self.ask(Some(Advance::Episodes(episodes_left)));
        }
        self.is_skipping &= !self.replies.is_empty();
        Some(LastStep { agent, report, memory, damping: self.start.settings.damping })
    }

    fn ask(&mut self, advance: Option<Advance>) {
        self.replies.push_back(self.worker.ask(Inspect { agent: self.agent, advance }));
    }
}

impl LastStep {
    /// An edge's glow, its h before, what it forgot, and its h after. The last is the second less the
    /// third, plus the glow if the agent was paid.
    pub fn account_of(&self, [v, k, action]: [usize; 3]) -> [f64; 4] {
        let Memory { glow, h_before, h_after } = &self.memory;
        let [glow, before, after] = [glow, h_before, h_after].map(|table| table[v][k][action]);
        [glow, before, self.damping * (before - 1.0), after]
    }

    pub fn tally(&self) -> String {
        let StepReport { episode, step, .. } = self.report;
        say!(
            "inspector.tally",
            agent = self.agent + 1,
            episode = count(episode),
            step = count(step)
        )
    }
}
