//! What a worker holds, and what every worker does.

use serde::Deserialize;
use serde::de::DeserializeOwned;

use super::arena_world::ArenaWorld;
use super::host::Host;
use super::job::Job;
use super::timeline::Snapshot;
use crate::app::game::GameWorld;
use crate::app::messages::{Command, FromWorker, NamedFile, StepBatch, Unreadable, Watch, decode};
use crate::app::report::Earlier;
use crate::app::requests::{LabRequest, ToWorker};
use crate::files::write_run;
use crate::model::Policies;
use crate::study::{Inspector, Training};

/// A throttled worker gets about a twentieth of a core.
const REST_MS: u32 = 200;

/// The lab's worker takes any request for the full one as an unreadable message.
#[derive(Deserialize)]
enum NoRequest {}

#[derive(Default)]
pub struct Worker {
    job: Option<Job>,
    pub(super) is_running: bool,
    pub(super) inspector: Option<Inspector>,
    pub(super) game: Option<GameWorld>,
    arena: Option<ArenaWorld>,
    /// The arena's policies when there is no training.
    frozen: Option<Policies>,
    /// What the arena plays in place of the training's own policies.
    earlier: Option<Snapshot>,
    is_throttled: bool,
    is_asleep: bool,
}

impl Worker {
    /// Reads a message as the lab's worker does.
    pub fn receive_for_lab(&mut self, message: &[u8], host: &dyn Host) -> Result<(), Unreadable> {
        self.receive::<NoRequest>(message, host).map(|_| ())
    }

    /// Acts on a message, unless it is a request for the full worker, which it gives back.
    pub(super) fn receive<Extra: DeserializeOwned>(
        &mut self,
        message: &[u8],
        host: &dyn Host,
    ) -> Result<Option<Extra>, Unreadable> {
        match decode(message)? {
            ToWorker::Command(command) => self.obey(command, host),
            ToWorker::Ping => host.post(FromWorker::Alive { busy_seconds: 0.0 }),
            ToWorker::Lab(request) => host.post(self.answer(request, host)),
            ToWorker::Full(request) => return Ok(Some(request)),
        }
        Ok(None)
    }

    fn answer(&mut self, request: LabRequest, host: &dyn Host) -> FromWorker {
        match request {
            LabRequest::Watch(watch, reply) => reply.with(self.play(*watch, host)),
            LabRequest::Save(save, reply) => reply.with(self.run_file(save.as_shown)),
            LabRequest::ShowEpisode(episode, reply) => reply.with(self.show_episode(episode.0)),
        }
    }

    fn obey(&mut self, command: Command, host: &dyn Host) {
        match command {
            Command::Train(settings) => self.set_up(Job::new(Training::new(&settings)), host),
            Command::StartAutosaving => {
                if let Some(job) = &mut self.job {
                    job.start_autosaving(host);
                }
            }
            Command::Show(settings, tables) => {
                self.frozen = Some(Policies::by_group(&settings, &tables));
                self.arena = Some(ArenaWorld::new(&settings));
            }
            Command::Adopt(settings, tables) => {
                if let Some(frozen) = &mut self.frozen {
                    *frozen = Policies::by_group(&settings, &tables);
                }
            }
            Command::SetVisualRange(range) => {
                if let Some(arena) = &mut self.arena {
                    arena.set_visual_range(range);
                }
            }
            Command::Sleep(is_asleep) => {
                self.is_asleep = is_asleep;
                self.interrupt(host);
            }
            Command::Throttle(is_throttled) => self.is_throttled = is_throttled,
            Command::SetRunning(is_running) => {
                self.is_running = is_running;
                self.interrupt(host);
            }
            Command::SetEpisodes(episodes) => {
                if let Some(job) = &mut self.job {
                    job.set_episodes(episodes, host);
                }
            }
            Command::Touch(touch) => {
                if let Some(arena) = &mut self.arena {
                    arena.touch(touch);
                }
            }
            Command::KeepTimeline => {
                if let Some(job) = &mut self.job {
                    job.keep_timeline(host);
                }
            }
        }
    }

    /// The milliseconds to rest before the next slice, or `None` while there is nothing to do.
    pub fn rest_before_slice(&self) -> Option<u32> {
        let has_work = self.job.as_ref().is_some_and(|job| !job.is_finished());
        let rest = if self.is_throttled { REST_MS } else { 0 };
        (has_work && self.is_running && !self.is_asleep).then_some(rest)
    }

    pub fn work_one_slice(&mut self, host: &dyn Host) {
        if self.rest_before_slice().is_some()
            && let Some(job) = &mut self.job
        {
            job.work_one_slice(host);
        }
    }

    /// Every training starts here, whether it comes from settings, a file or a sweep.
    pub(super) fn set_up(&mut self, job: Job, host: &dyn Host) {
        self.arena = Some(ArenaWorld::new(job.training().settings()));
        self.job.insert(job).interrupt(host);
    }

    fn interrupt(&mut self, host: &dyn Host) {
        if let Some(job) = &mut self.job {
            job.interrupt(host);
        }
    }

    fn run_file(&self, as_shown: bool) -> Option<NamedFile> {
        let mut run = self.job.as_ref()?.training().save();
        if let Some(earlier) = self.earlier.as_ref().filter(|_| as_shown) {
            earlier.rewind(&mut run);
        }
        Some(NamedFile { name: run.file_name(), bytes: write_run(&run) })
    }

    fn show_episode(&mut self, episode: Option<u32>) -> Option<Earlier> {
        let job = self.job.as_ref()?;
        self.earlier = episode.and_then(|episode| job.timeline.as_ref()?.nearest(episode)).cloned();
        let Snapshot { episode, policies, .. } = self.earlier.as_ref()?;
        Some(Earlier::new(*episode, policies, job.training().settings()))
    }

    fn play(&mut self, watch: Watch, host: &dyn Host) -> Option<StepBatch> {
        let arena = self.arena.as_mut()?;
        let policies = match (&self.frozen, self.job.as_ref().map(Job::training), &self.earlier) {
            (Some(frozen), ..) => frozen,
            (_, Some(training), Some(earlier)) => {
                arena.set_visual_range(training.settings().visual_range_after(earlier.episode));
                &earlier.policies
            }
            (_, Some(training), None) => {
                arena.set_visual_range(training.visual_range());
                training.policies()
            }
            (_, None, _) => return None,
        };
        Some(arena.play(policies, watch, host))
    }
}
