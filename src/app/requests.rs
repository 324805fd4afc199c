//! What the page can ask of a worker, and the type of each reply.

use std::marker::PhantomData;
use std::ops::Range;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::encoding::{MemoryAsBytes, RunAsNumbers, bytes, choice, numbers, sealed, tables};
use super::game::{Glimpse, Reveal};
use super::messages::{Command, FromWorker, NamedFile, RequestId, StepBatch, Watch, encode};
use super::report::Earlier;
use crate::files::{CsvStyle, Export, FileError};
use crate::measure::Estimate;
use crate::model::PolicyTable;
use crate::settings::Settings;
use crate::study::{ContestRun, Memory, Run, RunResult, StepReport};
use crate::theory::{Diffused, Search, WalkerBox, Walks};

pub trait Request {
    type Reply: Serialize + DeserializeOwned + 'static;

    fn into_message(self, id: RequestId) -> ToWorker;
}

/// From the page to a worker. The lab's worker has no `Extra` requests, nor the code to read them.
#[derive(Serialize, Deserialize)]
pub enum ToWorker<Extra = FullRequest> {
    Command(Command),
    /// Asks for a sign of life.
    Ping,
    Lab(LabRequest),
    Full(Extra),
}

/// Where the reply to an `R` goes. It takes only a reply of the right type.
#[derive(Serialize, Deserialize)]
pub struct ReplyTo<R>(RequestId, PhantomData<R>);

impl<R: Request> ReplyTo<R> {
    pub fn with(self, reply: R::Reply) -> FromWorker {
        FromWorker::Reply(self.0, encode(&reply))
    }
}

/// Gives each request its reply, and a variant of the enum in which it travels.
macro_rules! requests {
    ($program:ident($list:ident) { $($request:ident -> $reply:ty,)+ }) => {
        #[derive(Serialize, Deserialize)]
        pub enum $list {
            $($request(Box<$request>, ReplyTo<$request>),)+
        }

        $(impl Request for $request {
            type Reply = $reply;

            fn into_message(self, id: RequestId) -> ToWorker {
                ToWorker::$program($list::$request(Box::new(self), ReplyTo(id, PhantomData)))
            }
        })+
    };
}

// A worker that has no world or no training yet replies with `None`.
requests!(Lab(LabRequest) {
    Watch -> Option<StepBatch>,
    Save -> Option<NamedFile>,
    ShowEpisode -> Option<Earlier>,
});

requests!(Full(FullRequest) {
    Open -> Result<Opening, FileError>,
    ExportRun -> Result<NamedFile, FileError>,
    ReadSweep -> Result<PlannedSweep, FileError>,
    Compute -> Computed,
    TimeTrial -> f64,
    Score -> Option<Estimate>,
    PlayContest -> Vec<ContestRun>,
    Walk -> Walks,
    Diffuse -> Option<Diffused>,
    StartInspection -> Inspection,
    Inspect -> Inspection,
    StartRound -> RoundStep,
    Steer -> RoundStep,
});

/// Asks for the run file.
#[derive(Serialize, Deserialize)]
pub struct Save {
    /// Whether it is to end at the episode whose policies the arena plays.
    pub as_shown: bool,
}

/// Gives the arena the policies that were kept nearest to this episode, or else the training's own.
#[derive(Serialize, Deserialize)]
pub struct ShowEpisode(pub Option<u32>);

/// Sets up a training from a file, paused.
#[derive(Serialize, Deserialize)]
pub struct Open {
    pub file: NamedFile,
    /// For what the file leaves open.
    #[serde(with = "numbers")]
    pub settings: Settings,
    /// Whether they also take the place of those that a policy's file states.
    pub overrides_file: bool,
    /// A link whose settings hold whatever the file states. A run that they change gives only its policies.
    pub changes: String,
}

/// What an opened file has set up.
#[derive(Serialize, Deserialize)]
pub struct Opening {
    #[serde(with = "numbers")]
    pub settings: Settings,
    pub started_from: Option<String>,
    pub is_policy: bool,
    pub note: String,
    /// That of a rewards file.
    pub curve: Option<Vec<[f64; 2]>>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct ExportRun {
    pub run_file: NamedFile,
    #[serde(with = "choice")]
    pub kind: Export,
    pub style: CsvStyle,
}

/// The page leaves a sweep file to a worker, since its parser is large.
#[derive(Clone, Serialize, Deserialize)]
pub struct ReadSweep(#[serde(with = "serde_bytes")] pub Vec<u8>);

#[derive(Serialize, Deserialize)]
pub struct PlannedSweep {
    pub link: String,
    pub warnings: Vec<String>,
}

/// Trains and evaluates a run. Meanwhile it can be paused and watched like any training.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Compute(#[serde(with = "RunAsNumbers")] pub Run);

#[derive(Serialize, Deserialize)]
pub struct Computed(#[serde(with = "sealed")] pub RunResult);

/// Measures the agent-steps a second of a training with these settings.
#[derive(Clone, Serialize, Deserialize)]
pub struct TimeTrial(#[serde(with = "numbers")] pub Settings);

/// Measures the η of a frozen policy.
#[derive(Clone, Serialize, Deserialize)]
pub struct Score {
    #[serde(with = "numbers")]
    pub settings: Settings,
    #[serde(with = "bytes")]
    pub policy: PolicyTable,
    pub runs: u32,
}

/// Plays some runs of a contest. Where a side is empty, both have the η of the other.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct PlayContest {
    pub rival_count: u32,
    pub runs: Range<u32>,
    #[serde(with = "numbers")]
    pub settings: Settings,
    /// The residents' and the rivals'.
    #[serde(with = "tables")]
    pub policies: Vec<PolicyTable>,
}

/// Measures one point of Fig. 6.
#[derive(Clone, Serialize, Deserialize)]
pub struct Walk {
    pub arena: WalkerBox,
    pub start_distance: f64,
    pub seed: u32,
}

/// Simulates the diffusing walker from this search's start, if it fits.
#[derive(Clone, Serialize, Deserialize)]
pub struct Diffuse(pub Search);

/// Sets up an inspection of a run, or else of a new training, and reports on its first agent.
#[derive(Clone, Serialize, Deserialize)]
pub struct StartInspection {
    #[serde(with = "numbers")]
    pub settings: Settings,
    pub run_file: Option<NamedFile>,
}

/// Reports on an agent, perhaps after taking the inspection further.
#[derive(Serialize, Deserialize)]
pub struct Inspect {
    pub agent: usize,
    pub advance: Option<Advance>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum Advance {
    OneStep,
    UntilPaid,
    Episodes(u32),
}

/// An inspected agent's last step.
#[derive(Serialize, Deserialize)]
pub struct Inspection {
    pub agent: usize,
    pub report: StepReport,
    #[serde(with = "MemoryAsBytes")]
    pub memory: Memory,
    /// The world's latest moments.
    pub batch: StepBatch,
    /// What is left of a skip. The worker does a long one in parts, so that it can be stopped.
    pub episodes_left: u32,
}

/// Sets up a round of the game, among foragers with this policy.
#[derive(Serialize, Deserialize)]
pub struct StartRound {
    #[serde(with = "numbers")]
    pub settings: Settings,
    #[serde(with = "bytes")]
    pub policy: PolicyTable,
}

/// Takes the round's next step.
#[derive(Serialize, Deserialize)]
pub struct Steer {
    pub turns: bool,
}

#[derive(Serialize, Deserialize)]
pub struct RoundStep {
    pub glimpse: Glimpse,
    /// After the last step.
    pub reveal: Option<Reveal>,
}
