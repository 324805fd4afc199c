//! What a worker holds, and how it obeys commands.

use super::arena_world::ArenaWorld;
use super::host::Host;
use super::job::Job;
use super::timeline::Snapshot;
use crate::app::game::GameWorld;
use crate::app::messages::{Command, Event, Watch};
use crate::app::report::Earlier;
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
    pub(super) game: Option<GameWorld>,
    arena: Option<ArenaWorld>,
    /// The arena's policies when there is no training.
    frozen: Option<Policies>,
    /// What the arena plays in place of the training's own policies.
    earlier: Option<Snapshot>,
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
            Command::ShowEpisode(episode) => self.show_episode(episode, host),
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

    fn show_episode(&mut self, episode: Option<u32>, host: &dyn Host) {
        let Some(job) = &self.job else { return };
        self.earlier = episode.and_then(|episode| job.timeline.as_ref()?.nearest(episode)).cloned();
        if let Some(Snapshot { episode, policies, .. }) = &self.earlier {
            let earlier = Earlier::new(*episode, policies, job.training().settings());
            host.post(Event::Earlier(Box::new(earlier)));
        }
    }

    fn play(&mut self, watch: Watch, host: &dyn Host) {
        let Some(arena) = &mut self.arena else { return };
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
            (_, None, _) => return,
        };
        host.post(Event::Steps(arena.play(policies, watch, host)));
    }
}
