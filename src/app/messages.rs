//! What the page and a worker say to each other.

use serde::{Deserialize, Serialize};

use super::body::Body;
use super::encoding::{MemoryAsBytes, bytes, numbers, tables};
use super::game::{Glimpse, Reveal};
use super::report::{Earlier, Report};
use crate::files::CsvStyle;
use crate::measure::Estimate;
use crate::model::{PolicyTable, Sight};
use crate::settings::Settings;
use crate::study::{Memory, Run, StepReport};
use crate::theory::{Diffused, Search, WalkerBox, Walks};

/// Which of the two programs a worker runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Program {
    /// The small one, which obeys commands.
    Lab,
    /// The one that also takes on tasks.
    Full,
}

/// From the page to a worker.
#[derive(Serialize)]
#[serde(untagged)]
pub enum Message {
    Command(Command),
    Task(Task),
}

impl From<Command> for Message {
    fn from(command: Command) -> Self {
        Self::Command(command)
    }
}

impl From<Task> for Message {
    fn from(task: Task) -> Self {
        Self::Task(task)
    }
}

/// What every worker does.
#[derive(Clone, Serialize, Deserialize)]
pub enum Command {
    /// Sets up a training, paused. The arena's world follows its policies.
    Train(#[serde(with = "numbers")] Settings),
    /// Asks for the run file, which comes back with this number.
    Save(u32),
    /// Sends the run file now and then from here on, and at once if it came from a file.
    StartAutosaving,
    /// Sets up the arena's world with a frozen policy for each group, or one for all.
    Show(#[serde(with = "numbers")] Settings, #[serde(with = "tables")] Vec<PolicyTable>),
    /// Gives the agents of that world another policy, where they stand.
    Adopt(#[serde(with = "bytes")] PolicyTable),
    /// Whether to do nothing, running or not, since the page is off screen.
    Sleep(bool),
    /// Whether to rest after each slice, to leave a small machine to the main run and the page.
    GiveWay(bool),
    SetRunning(bool),
    SetEpisodes(u32),
    Watch(Watch),
    /// Changes the arena's world. The next steps show it.
    Touch(Touch),
    /// Keeps earlier policies of the training from here on.
    KeepTimeline,
    /// Gives the arena the policies that were kept at this episode, or else the training's own.
    ShowEpisode(Option<u32>),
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

/// What only the full worker does, apart from every [`Command`].
#[derive(Serialize, Deserialize)]
pub enum Task {
    /// Like `Train`, from a file. What it leaves open comes from these settings.
    Open(Upload, Settings),
    /// Like `Train`, from the policy in a file, whatever settings that states.
    Reopen(Upload, Settings),
    /// Turns a run file into the [`crate::files::Export`] with this name.
    Export(#[serde(with = "serde_bytes")] Vec<u8>, String, CsvStyle),
    /// Reads a sweep file. The page leaves that to a worker, since its parser is large.
    ReadSweep(#[serde(with = "serde_bytes")] Vec<u8>),
    /// Starts on one run of a sweep.
    Compute(Run),
    /// Measures the speed of training with these settings.
    TimeTrial(Settings),
    /// Measures the η of a frozen policy over so many runs. The number comes back with the result.
    Score(f64, Settings, #[serde(with = "bytes")] PolicyTable, u32),
    /// Measures one box of Fig. 6 with this seed, point by point.
    Walk(WalkerBox, u32),
    /// Simulates the diffusing walker from this search's start.
    Diffuse(Search),
    /// Sets up an inspection: of this run file if it is not empty, and else of a new training.
    Inspect(Settings, #[serde(with = "serde_bytes")] Vec<u8>),
    /// Takes the inspection further, and reports on this agent.
    Advance(Advance, usize),
    /// Sets up a round of the game, among foragers with this policy.
    StartRound(Settings, #[serde(with = "bytes")] PolicyTable),
    /// Takes the round's next step, in which the player turns or not.
    Steer(bool),
}

/// How far to take an inspection.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum Advance {
    Nowhere,
    OneStep,
    UntilPaid,
    Episodes(u32),
}

/// An inspected agent's last step.
#[derive(Serialize, Deserialize)]
pub struct Inspection {
    /// The agent that was asked about.
    pub agent: usize,
    pub report: StepReport,
    #[serde(with = "MemoryAsBytes")]
    pub memory: Memory,
    /// The world's latest moments.
    pub batch: StepBatch,
    /// What is left of a skip. The worker does a long one in parts, so that it can be stopped.
    pub episodes_left: u32,
}

/// A file that the user opened.
#[derive(Clone, Serialize, Deserialize)]
pub struct Upload {
    pub name: String,
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
}

/// Asks for the next steps of the arena's world.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Watch {
    /// Comes back with the batch.
    pub request: u32,
    pub steps: u32,
    /// The agent whose view of depletion is wanted.
    pub selected: usize,
    pub new_world: bool,
    /// Steps to take unseen first.
    pub skip: u32,
    /// Whether a world that has yet to settle may answer with one leap over many steps.
    pub may_leap: bool,
}

/// From a worker to the page.
#[derive(Serialize, Deserialize)]
pub enum Event {
    /// Messages sent before this one would be lost. It names the vector instructions in use.
    Ready(String),
    Report(Box<Report>),
    Progress(Progress),
    /// The policies that `ShowEpisode` asked for.
    Earlier(Box<Earlier>),
    Steps(StepBatch),
    Opened(Result<Opening, String>),
    /// The number of the request, and the run file's name and bytes.
    RunFile(u32, String, #[serde(with = "serde_bytes")] Vec<u8>),
    /// An export's name and bytes.
    File(String, #[serde(with = "serde_bytes")] Vec<u8>),
    /// The episodes done, and the run file.
    Autosave(u32, #[serde(with = "serde_bytes")] Vec<u8>),
    /// The stored form of a run's result.
    Computed(String),
    SweepRead(Result<PlannedSweep, String>),
    /// Agent-steps a second, from a time trial.
    Speed(f64),
    Scored(f64, Estimate),
    Walked(Walks),
    Diffused(Diffused),
    Inspected(Inspection),
    Glimpsed(Glimpse),
    Revealed(Box<Reveal>),
    Failed(String),
}

/// What a sweep file plans.
#[derive(Serialize, Deserialize)]
pub struct PlannedSweep {
    pub link: String,
    pub warnings: Vec<String>,
}

/// What an opened file has set up.
#[derive(Serialize, Deserialize)]
pub struct Opening {
    pub settings: Settings,
    pub started_from: Option<String>,
    pub is_policy: bool,
    pub note: String,
    /// The curve of a rewards file, and else empty.
    #[serde(with = "bytes")]
    pub curve: Vec<[f64; 2]>,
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

/// Consecutive steps of the arena's world. Positions are fractions of the box's side.
#[derive(Serialize, Deserialize)]
pub struct StepBatch {
    /// That of the [`Watch`] that it answers.
    pub request: u32,
    /// Whether it does not follow on from the last batch.
    pub starts_anew: bool,
    /// Whether the world was touched, which makes the steps sent before out of date.
    pub was_touched: bool,
    /// Sent only if it starts anew or was touched.
    #[serde(with = "bytes")]
    pub targets: Vec<[f32; 2]>,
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
    /// Where the targets are now. Empty if they never move.
    #[serde(with = "bytes")]
    pub moved_targets: Vec<[f32; 2]>,
}
