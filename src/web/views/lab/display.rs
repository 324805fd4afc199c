//! The lab's toolbar, readouts and notes.

use web_sys::Element;

use super::plots::Plots;
use crate::app::arena::Playback;
use crate::app::lab::{Lab, Session, Source, status};
use crate::app::phrases::{behaviour_on_screen, count, plural};
use crate::measure::final_window;
use crate::paper::presets;
use crate::settings::Choice;
use crate::web::browser::dom::Node;
use crate::words::{say, word};

pub struct Display {
    root: Element,
    pub plots: Plots,
}

impl Display {
    pub fn new(root: &Element) -> Self {
        let select = root.find("[name=preset]");
        let beyond = select.find("optgroup");
        for preset in presets() {
            let list = if preset.is_beyond_the_paper { &beyond } else { &select };
            list.add_option(preset.name, preset.label);
        }
        select.add(&beyond);
        Self { root: root.clone(), plots: Plots::new(root) }
    }

    /// The sentence on what the foragers do, with the R of the arena's world.
    pub fn show_behaviour(&self, session: &Session, world: &Playback) {
        let habits = session.shown_policy(None).habits();
        let [moves, spread] = match session.is_awaited {
            true => [word("figures.loading").into(), String::new()],
            false => behaviour_on_screen(habits, world.clark_evans(), world.shows_crowd()),
        };
        self.text(".behaviour .moves", &moves);
        self.text(".behaviour .spread", &spread);
    }

    pub fn show(&self, session: &Session, lab: &Lab) {
        let pinned = lab.pinned.as_ref();
        self.root.find("[data-action=pin]").set_text(if pinned.is_some() {
            word("lab.unpin")
        } else {
            word("lab.pin")
        });
        self.show_toolbar(session);
        self.show_timeline(session);
        self.show_readouts(session);
        self.plots.show(session, lab);
        self.show_notes(session);
        self.show_ways_back(lab);
    }

    fn text(&self, selector: &str, text: &str) {
        self.root.find(selector).set_text(text);
    }

    fn show_toolbar(&self, session: &Session) {
        let (button, status) = status::button_and_status(session);
        let run = self.root.find("[data-action=run]");
        run.set_text(button);
        run.set_flag("disabled", status::is_at_limit(session));
        self.text(".status", &status);
        self.root.check("source", session.source.name());
        self.root.set("data-source", session.source.name());
        self.text(".episodes", &count(session.settings.episodes));

        let preset = status::preset(session);
        // Setting it while its list is open would close the list.
        let select = self.root.find("[name=preset]");
        if select.value() != preset {
            select.set_value(preset);
        }
    }

    fn show_timeline(&self, session: &Session) {
        let timeline = self.root.find("#timeline");
        let note = status::timeline_note(session);
        timeline.set("max", &session.settings.episodes.to_string());
        timeline
            .set_value(&session.chosen_episode.unwrap_or(session.report.episodes_done).to_string());
        timeline.set("data-value", &session.shown_episode().to_string());
        timeline
            .set("aria-valuetext", &format!("{} {}", word("lab.episode"), session.shown_episode()));
        timeline.set_style("--done", &format!("{:.1}%", 100.0 * session.share_done()));
        self.text(".timeline-note span", &note);
        self.root.find(".timeline-note").set_shown(!note.is_empty());
        self.root.set_flag("data-earlier", session.earlier.is_some());
        self.root.find("[data-action=now]").set_shown(session.earlier.is_some());
    }

    fn show_readouts(&self, session: &Session) {
        let report = &session.report;
        let readout = |id: &str, exact: Option<String>, shown: Option<String>| {
            let element = self.root.find(id);
            element.set("data-value", &exact.unwrap_or_default());
            element.set_text(shown.as_deref().unwrap_or("–"));
        };
        let episode = (!session.is_awaited).then_some(report.episodes_done);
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
        for readout in self.root.find_all(".readout") {
            readout.set("title", &window);
        }
        self.text(".seed", &session.settings.seed.to_string());
        let engine = self.root.find("#engine");
        if let Some(instructions) = session.worker.instructions() {
            engine.set("data-value", &instructions);
        }
        engine.set("data-seconds", &session.progress.seconds.to_string());
        engine.set_shown(session.progress.seconds > 0.0);
        engine.set_text(&status::speed(session));
    }

    fn show_notes(&self, session: &Session) {
        let is_stored = session.source == Source::Stored;
        let blind_level = session.blind.map(|(level, _)| level);
        self.text(".origin", &status::origin(session));
        let method = self.root.find(".blind-method");
        method.set("data-value", &blind_level.map(|level| level.to_string()).unwrap_or_default());
        method.set_text(&status::blind_method(session));
        self.text(".sampling", status::sampling(session));
        self.text(
            ".whose-policy",
            if is_stored { word("lab.arena-stored") } else { word("lab.arena-current") },
        );
    }

    fn show_ways_back(&self, lab: &Lab) {
        let button = self.root.find("[data-action=offer]");
        let offer = lab.offer.as_ref().filter(|_| lab.set_aside.is_empty());
        button.set_shown(offer.is_some());
        if let Some(note) = offer {
            button.set_text(&say!("lab.back-to-saved", episode = count(note.episodes_done)));
        }
        let labels = status::ways_back(&lab.set_aside);
        for (index, button) in self.root.find_all(".way-back").into_iter().enumerate() {
            button.set_shown(index < labels.len());
            button.set_text(labels.get(index).map_or("", String::as_str));
        }
        let may_compare = !labels.is_empty() && lab.pinned.is_none();
        self.root.find("[data-action=compare]").set_shown(may_compare);
    }
}
