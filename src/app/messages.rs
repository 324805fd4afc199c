//! The commands that a worker obeys, and what it says. Its requests are in [`super::requests`].

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::body::Body;
use super::encoding::{bytes, numbers, tables};
use super::report::Report;
use crate::model::{PolicyTable, Sight};
use crate::settings::Settings;

/// The form in which every message travels.
pub fn encode<T: Serialize>(message: &T) -> Vec<u8> {
    postcard::to_vec(message).expect("a message is plain data")
}

/// A message that is not of the type that was expected.
#[derive(Debug, thiserror::Error)]
#[error("a message could not be read")]
pub struct Unreadable;

pub fn decode<T: DeserializeOwned>(message: &[u8]) -> Result<T, Unreadable> {
    postcard::from_bytes_exact(message).map_err(|_| Unreadable)
}

/// Which of the two programs a worker runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Program {
    /// The small one, which trains, plays and saves.
    Lab,
    /// The one that answers every request.
    Full,
}

/// What every worker does. A command has no reply.
#[derive(Clone, Serialize, Deserialize)]
pub enum Command {
    /// Sets up a training, paused. The arena's world follows its policies.
    Train(#[serde(with = "numbers")] Settings),
    SetRunning(bool),
    SetEpisodes(u32),
    /// Sends the run file now and then from here on, and at once if it came from a file.
    StartAutosaving,
    /// Sets up the arena's world with a frozen policy for each group, or one for all.
    Show(#[serde(with = "numbers")] Settings, #[serde(with = "tables")] Vec<PolicyTable>),
    /// Gives the agents of that world other policies, where they stand: one for each of the groups
    /// that these settings have, or one for all.
    Adopt(#[serde(with = "numbers")] Settings, #[serde(with = "tables")] Vec<PolicyTable>),
    /// Whether to do nothing, running or not, since the page is off screen.
    Sleep(bool),
    /// Whether to rest after each slice, to leave a small machine to the main run and the page.
    Throttle(bool),
    /// Changes the arena's world. The next steps show it.
    Touch(Touch),
    /// Keeps earlier policies of the training from here on.
    KeepTimeline,
    /// Gives the frozen agents of the arena's world another visual range, where they stand.
    SetVisualRange(f64),
}

/// What a hand does in the arena. Places and lengths are fractions of the box's side.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Touch {
    /// Throws away the foragers within this distance of a place.
    Scatter([f32; 2], f32),
    ScatterEveryone,
    PutFood([f32; 2]),
    /// Picks up the food within this distance of a place, or else puts some down and picks that up.
    TakeFood([f32; 2], f32),
    /// Moves what was picked up by so much.
    DragFood([f32; 2]),
}

#[derive(Clone, Serialize, Deserialize)]
pub struct NamedFile {
    pub name: String,
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
}

/// Asks for the next steps of the arena's world.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Watch {
    pub steps: u32,
    /// The agent whose view of depletion is wanted.
    pub selected: usize,
    pub new_world: bool,
    /// Steps to take unseen first.
    pub skip: u32,
    /// Whether a world that has yet to settle may answer with one leap over many steps.
    pub may_leap: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct RequestId(pub u64);

#[derive(Serialize, Deserialize)]
pub enum FromWorker {
    /// Messages sent before this one would be lost. It names the vector instructions in use.
    Ready(String),
    Progress(Progress),
    Report(Box<Report>),
    Autosave(Autosave),
    /// A sign of life, with how long the worker expects to be unable to give another.
    Alive {
        busy_seconds: f64,
    },
    Reply(RequestId, #[serde(with = "serde_bytes")] Vec<u8>),
}

#[derive(Serialize, Deserialize)]
pub struct Autosave {
    pub episodes_done: u32,
    #[serde(with = "serde_bytes")]
    pub run_file: Vec<u8>,
}

/// How far a job is.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Progress {
    /// Agent-steps done.
    pub work: f64,
    /// Those that an opened file had done before.
    pub resumed_at: f64,
    /// The time that the others took, without pauses.
    pub seconds: f64,
    /// Agent-steps a second, lately.
    pub speed: f64,
}

impl Progress {
    /// For a job of so many agent-steps, once its speed is known.
    pub fn seconds_left(&self, whole_work: f64) -> Option<f64> {
        (self.speed > 0.0).then(|| (whole_work - self.work) / self.speed)
    }
}

/// Consecutive steps of the arena's world. Positions are fractions of the box's side.
#[derive(Serialize, Deserialize)]
pub struct StepBatch {
    /// Whether it does not follow on from the last batch.
    pub starts_anew: bool,
    /// Whether the world was touched, which makes the steps sent before out of date.
    pub was_touched: bool,
    /// Sent only if it starts anew or was touched.
    pub targets: Option<Vec<[f32; 2]>>,
    pub moments: Vec<Moment>,
}

/// The arena's world after a step.
#[derive(Serialize, Deserialize)]
pub struct Moment {
    pub step: u32,
    /// Whether more than one step, or a hand, has led here from the last moment.
    pub is_leap: bool,
    pub clark_evans: Option<f64>,
    #[serde(with = "bytes")]
    pub bodies: Vec<Body>,
    /// In rising order, the targets that the selected agent cannot collect.
    #[serde(with = "bytes")]
    pub depleted: Vec<u32>,
    /// What the selected agent saw in that step, and its counter now.
    pub saw: Sight,
    pub counter: usize,
    /// The first kind's, which a ramp changes.
    pub visual_range: f64,
    /// Where the targets are now, if they move.
    pub moved_targets: Option<Vec<[f32; 2]>>,
}
