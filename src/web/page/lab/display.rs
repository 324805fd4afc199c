//! The lab's toolbar, readouts and notes.

use web_sys::Element;

use super::autosave::Note;
use super::pin::Pinned;
use super::plots::Plots;
use super::session::{Session, Source};
use crate::measure::{final_window, round_to};
use crate::settings::{MOST_EPISODES, Settings};
use crate::study::{blind_twin, presets};
use crate::web::page::dom::{self, Node};
use crate::web::page::words::{self, count, plural};
use crate::words::{say, word};

pub struct Display {
    root: Element,
    plots: Plots,
}

impl Display {
    pub fn new(root: &Element) -> Self {
        Self { root: root.clone(), plots: Plots::new(root) }
    }

    pub fn frame(&self) {
        self.plots.frame();
    }

    pub fn show(&self, session: &Session, pinned: Option<&Pinned>) {
        self.root.find("[data-action=pin]").set_text(if pinned.is_some() {
            word("lab.unpin")
        } else {
            word("lab.pin")
        });
        self.show_toolbar(session);
        self.show_readouts(session);
        self.plots.show(session, pinned);
        self.show_notes(session);
    }

    fn text(&self, selector: &str, text: &str) {
        self.root.find(selector).set_text(text);
    }

    fn show_toolbar(&self, session: &Session) {
        let (button, status) = match session.source {
            _ if session.worker.has_failed() => (word("lab.try-again"), word("lab.stopped").into()),
            Source::Stored => (word("lab.train-here"), word("lab.precomputed").into()),
            _ if session.is_finished() && session.progress.seconds == 0.0 => {
                (word("lab.continue"), word("lab.done").into())
            }
            _ if session.is_finished() => (
                word("lab.continue"),
                say!("lab.done-in", time = words::duration(session.progress.seconds)),
            ),
            _ if session.is_running => (
                word("lab.pause"),
                session.seconds_left().map_or(word("lab.starting").into(), |left| {
                    say!("lab.left", time = words::duration(left))
                }),
            ),
            _ if session.progress.work > 0.0 => (word("lab.train"), word("lab.paused").into()),
            _ => (word("lab.train"), word("lab.ready").into()),
        };
        let run = self.root.find("[data-action=run]");
        run.set_text(button);
        run.set_flag(
            "disabled",
            button == word("lab.continue") && session.settings.episodes == MOST_EPISODES,
        );
        self.text(".status", &status);
        self.text(".episodes", &count(session.settings.episodes));
        self.root.find("progress").set("value", &session.share_done().to_string());
        let unseeded = Settings { seed: 0, ..session.settings.normalised() };
        let unseeded = session.started_from.is_none().then_some(unseeded);
        let preset = presets()
            .into_iter()
            .find(|preset| Some(preset.settings) == unseeded)
            .map_or("", |preset| preset.name);
        // Setting it while its list is open would close the list.
        let select = self.root.find("[name=preset]");
        if select.value() != preset {
            select.set_value(preset);
        }
    }

    fn show_readouts(&self, session: &Session) {
        let report = &session.report;
        let readout = |id: &str, exact: Option<String>, shown: Option<String>| {
            let element = self.root.find(id);
            element.set("data-value", &exact.unwrap_or_default());
            element.set_text(shown.as_deref().unwrap_or("–"));
        };
        let episode = Some(report.episodes_done).filter(|_| !session.is_returning);
        readout("#episode", episode.map(|episode| episode.to_string()), episode.map(count));
        readout(
            "#efficiency",
            report.efficiency.map(|eta| eta.to_string()),
            report.efficiency.map(|eta| format!("{eta:.4}")),
        );
        readout(
            "#clark-evans",
            report.clark_evans.map(|r| r.to_string()),
            report.clark_evans.map(|r| format!("{r:.2}")),
        );
        let fingerprint = Some(report.fingerprint.clone()).filter(|text| !text.is_empty());
        readout("#fingerprint", fingerprint.clone(), fingerprint);
        let window = say!(
            "lab.window",
            episodes = plural(final_window(report.episodes_done as usize), word("noun.episode"))
        );
        self.root.find("#efficiency").set("title", &window);
        self.text(".seed", &session.settings.seed.to_string());
        let (engine, progress) = (self.root.find("#engine"), session.progress);
        engine.set("data-seconds", &progress.seconds.to_string());
        engine.set_shown(progress.seconds > 0.0);
        let millions = (progress.work - progress.resumed_at) / progress.seconds.max(1e-9) / 1e6;
        engine.set_text(&say!("lab.speed", millions = round_to(2, millions)));
        // The sentence is about now, so it takes the latest stretch of R rather than the run's mean.
        let latest = &report.clark_evans_curve[report.clark_evans_curve.len().saturating_sub(3)..];
        let is_live = !session.is_finished() && !latest.is_empty();
        let index = if is_live {
            Some(latest.iter().map(|point| point[1]).sum::<f64>() / latest.len() as f64)
        } else {
            report.clark_evans
        };
        self.text(".behaviour", &words::behaviour(report.policy.habits(), index));
    }

    fn show_notes(&self, session: &Session) {
        let (episodes, is_stored) = (session.settings.episodes, session.source == Source::Stored);
        let blind_level = session.blind.map(|(level, _)| level);
        self.text(
            ".origin",
            &session.started_from.as_ref().map(|name| say!("lab.origin", name)).unwrap_or_default(),
        );
        let twins = plural(blind_twin(&session.settings).agents as usize, word("noun.blind"));
        let method = self.root.find(".blind-method");
        method.set("data-value", &blind_level.map(|level| level.to_string()).unwrap_or_default());
        method.set_text(&match session.blind {
            Some((_, done)) if done >= episodes => {
                say!("lab.blind-done", twins)
            }
            Some((_, done)) => say!("lab.blind-training", twins, episode = count(done)),
            None => say!("lab.blind-soon", twins),
        });

        self.text(
            ".sampling",
            match session.settings.agents {
                1 => word("lab.single-agent"),
                _ if is_stored => word("lab.measured-frozen"),
                _ => word("lab.measured-live"),
            },
        );
        self.text(
            ".whose-policy",
            if is_stored { word("lab.arena-stored") } else { word("lab.arena-current") },
        );
    }

    pub fn show_whether_saving(&self, is_saving: bool) {
        self.root.find(".not-saving").set_shown(!is_saving);
    }

    pub fn show_saved_runs(&self, notes: &[Note]) {
        let menu = self.root.find(".saved-runs");
        menu.set_shown(!notes.is_empty());
        // An open list must not change under the pointer.
        if !menu.has_attribute("open") {
            menu.find("div").set_text("");
            for note in notes {
                let (button, Settings { visual_range, targets, seed, .. }) =
                    (dom::create("button", ""), note.settings);
                let time = js_sys::Date::new(&note.time.into())
                    .to_locale_string("default", &wasm_bindgen::JsValue::UNDEFINED);
                button.set_symbols(&say!(
                    "lab.saved-run",
                    time,
                    visual_range,
                    targets,
                    seed,
                    episode = count(note.episodes_done)
                ));
                button.set("data-action", &format!("restore {}", note.key));
                menu.find("div").add(&button);
            }
        }
    }

    pub fn show_ways_back(&self, set_aside: &[Session], offer: Option<&Note>) {
        let (button, offer) =
            (self.root.find("[data-action=offer]"), offer.filter(|_| set_aside.is_empty()));
        button.set_shown(offer.is_some());
        offer.iter().for_each(|note| {
            button.set_text(&say!("lab.back-to-saved", episode = count(note.episodes_done)))
        });
        for (index, button) in self.root.find_all(".way-back").into_iter().enumerate() {
            button.set_shown(index < set_aside.len());
            if let Some(session) = set_aside.get(index) {
                let episode = count(session.report.episodes_done);
                button.set_text(&match index + 1 == set_aside.len() {
                    true => say!("lab.back-to-last", episode),
                    false => say!("lab.back-to-long", episode),
                });
            }
        }
    }
}
