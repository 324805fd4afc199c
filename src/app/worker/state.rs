//! What a worker holds, and how it obeys commands.

use super::arena_world::ArenaWorld;
use super::host::Host;
use super::job::Job;
use crate::app::messages::{Command, Event, Watch};
use crate::files::write_run;
use crate::model::Policies;
use crate::study::{Inspector, Training};

/// Giving way leaves a worker about a twentieth of a core.
const REST_MS: u32 = 200;

#[derive(Default)]
pub struct Worker {
    pub(super) job: Option<Job>,
    pub(super) is_running: bool,
    pub(super) inspector: Option<Inspector>,
    arena: Option<ArenaWorld>,
    /// The arena's policies when there is no training.
    frozen: Option<Policies>,
    gives_way: bool,
    is_asleep: bool,
}

impl Worker {
    pub fn obey(&mut self, command: Command, host: &dyn Host) {
        match command {
            Command::Train(settings) => self.set_up(Training::new(&settings), host),
            Command::Save(request) => {
                if let Some(run) = self.job.as_ref().map(|job| job.training().save()) {
                    host.post(Event::RunFile(request, run.file_name(), write_run(&run)));
                }
            }
            Command::StartAutosaving => {
                if let Some(job) = &mut self.job {
                    job.start_autosaving(host);
                }
            }
            Command::Show(settings, tables) => {
                self.frozen = Some(Policies::by_group(&settings, &tables));
                self.arena = Some(ArenaWorld::new(&settings));
            }
            Command::Adopt(table) => {
                self.frozen = self.frozen.take().map(|old| Policies::shared(old.agents(), &table));
            }
            Command::Sleep(is_asleep) => {
                self.is_asleep = is_asleep;
                self.interrupt(host);
            }
            Command::GiveWay(gives_way) => self.gives_way = gives_way,
            Command::SetRunning(is_running) => {
                self.is_running = is_running;
                self.interrupt(host);
            }
            Command::SetEpisodes(episodes) => {
                if let Some(job) = &mut self.job {
                    job.set_episodes(episodes, host);
                }
            }
            Command::Watch(watch) => self.play(watch, host),
        }
    }

    /// The milliseconds to rest before the next slice, or `None` while there is nothing to do.
    pub fn rest_before_slice(&self) -> Option<u32> {
        let has_work = self.job.as_ref().is_some_and(|job| !job.is_finished());
        let rest = if self.gives_way { REST_MS } else { 0 };
        (has_work && self.is_running && !self.is_asleep).then_some(rest)
    }

    pub fn work_one_slice(&mut self, host: &dyn Host) {
        if self.rest_before_slice().is_some()
            && let Some(job) = &mut self.job
        {
            job.work_one_slice(host);
        }
    }

    pub(super) fn set_up(&mut self, training: Training, host: &dyn Host) {
        self.arena = Some(ArenaWorld::new(training.settings()));
        self.job.insert(Job::new(training)).interrupt(host);
    }

    fn interrupt(&mut self, host: &dyn Host) {
        if let Some(job) = &mut self.job {
            job.interrupt(host);
        }
    }

    fn play(&mut self, watch: Watch, host: &dyn Host) {
        let training = self.job.as_ref().map(Job::training);
        let policies = self.frozen.as_ref().or(training.map(Training::policies));
        let (Some(arena), Some(policies)) = (&mut self.arena, policies) else { return };
        if let Some(training) = training {
            arena.set_visual_range(training.visual_range());
        }
        host.post(Event::Steps(arena.play(policies, watch, host)));
    }
}
