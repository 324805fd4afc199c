//! What the lab says of its run.

use super::session::{Session, Source};
use crate::app::phrases::{self, count, plural};
use crate::measure::round_to;
use crate::paper::presets;
use crate::settings::{MOST_EPISODES, Settings};
use crate::study::blind_twin;
use crate::words::{say, word};

/// The main button's label, and the status beside it.
pub fn button_and_status(session: &Session) -> (&'static str, String) {
    let seconds = session.progress.seconds;
    match session.source {
        _ if session.has_failed => (word("lab.try-again"), word("lab.stopped").into()),
        Source::Stored if session.is_awaited => {
            (word("lab.train-here"), word("figures.loading").into())
        }
        Source::Stored => (word("lab.train-here"), word("lab.precomputed").into()),
        _ if session.is_finished() && seconds == 0.0 => {
            (word("lab.continue"), word("lab.done").into())
        }
        _ if session.is_finished() => {
            (word("lab.continue"), say!("lab.done-in", time = phrases::duration(seconds)))
        }
        _ if session.is_running => match session.seconds_left() {
            Some(left) => (word("lab.pause"), say!("lab.left", time = phrases::duration(left))),
            None => (word("lab.pause"), word("lab.starting").into()),
        },
        _ if session.progress.work > 0.0 => (word("lab.train"), word("lab.paused").into()),
        _ => (word("lab.train"), word("lab.ready").into()),
    }
}

/// Whether the main button has nothing left to do.
pub fn is_at_limit(session: &Session) -> bool {
    let is_longest = session.settings.episodes == MOST_EPISODES;
    is_longest && session.is_finished() && session.source == Source::Training && !session.has_failed
}

/// The name of the preset that it is, or nothing.
pub fn preset(session: &Session) -> &'static str {
    let unseeded = Settings { seed: 0, ..session.settings.normalised() };
    let alike = presets().into_iter().find(|preset| preset.settings == unseeded);
    alike.filter(|_| session.started_from.is_none()).map_or("", |preset| preset.name)
}

pub fn speed(session: &Session) -> String {
    let progress = session.progress;
    let millions = (progress.work - progress.resumed_at) / progress.seconds.max(1e-9) / 1e6;
    say!("lab.speed", millions = round_to(2, millions))
}

/// Which policy is on show, if not the latest, or else what the timeline lacks.
pub fn timeline_note(session: &Session) -> String {
    match (&session.earlier, session.report.timeline.first()) {
        (Some(earlier), _) => say!("lab.showing-episode", episode = count(earlier.episode)),
        _ if session.source == Source::Stored => word("lab.drag-the-range").into(),
        (_, Some(&first)) if first > 0 => say!("lab.timeline-of-file", episode = count(first)),
        _ => String::new(),
    }
}

/// The policy file that it began with, and whether the next training will too.
pub fn origin(session: &Session) -> String {
    match (&session.started_from, &session.policy_file) {
        (Some(name), Some(_)) => say!("lab.origin", name),
        (Some(name), None) => say!("lab.origin-elsewhere", name),
        (None, _) => String::new(),
    }
}

/// The label of the button that leads back to each run that is set aside.
pub fn ways_back(set_aside: &[Session]) -> Vec<String> {
    let label = |(index, session): (usize, &Session)| {
        let episode = count(session.report.episodes_done);
        match index + 1 == set_aside.len() {
            true => say!("lab.back-to-last", episode),
            false if session.is_finished() => {
                say!("lab.back-to-finished", visual_range = session.settings.visual_range)
            }
            false => say!("lab.back-to-long", episode),
        }
    };
    set_aside.iter().enumerate().map(label).collect()
}

/// Whose foragers these are, for an article that shows no more of the lab than a picture.
pub fn credit(session: &Session) -> &'static str {
    match session.source {
        Source::Stored => word("lab.already-trained"),
        Source::Training if session.is_authors => word("embed.from-a-file"),
        Source::Training if session.is_finished() => word("embed.trained-here"),
        Source::Training if session.is_running => word("embed.learning-live"),
        Source::Training if session.report.episodes_done == 0 => word("embed.untrained"),
        Source::Training => word("embed.training-paused"),
    }
}

/// How the blind level is found.
pub fn blind_method(session: &Session) -> String {
    let twins = plural(blind_twin(&session.settings).agents as usize, word("noun.blind"));
    match session.blind {
        Some((_, done)) if done >= session.settings.episodes => say!("lab.blind-done", twins),
        Some((_, done)) => say!("lab.blind-training", twins, episode = count(done)),
        None => say!("lab.blind-soon", twins),
    }
}

/// How R is measured.
pub fn sampling(session: &Session) -> &'static str {
    match session.source {
        _ if session.settings.agents == 1 => word("lab.single-agent"),
        Source::Stored => word("lab.measured-frozen"),
        Source::Training => word("lab.measured-live"),
    }
}
