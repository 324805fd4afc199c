//! The lab's runs on their way to and from the browser's storage, and the list of them.

use super::state::LabView;
use crate::app::messages::Command;
use crate::app::saved_runs::{self, LATEST_KEPT, LONGEST_KEPT, Note, SavedFiles};
use crate::app::storage::Refusal;
use crate::web::browser::dom::{self, Node};
use crate::web::browser::storage::Database;
use crate::words::{say, word};

impl LabView {
    pub(super) fn look_for_saved_runs(&self) {
        dom::when_done(&self.me, saved_runs::list(&Database), |view, notes| {
            view.show_refusal(notes.is_none().then_some(Refusal::Other));
            let notes = notes.unwrap_or_default();
            view.lab.offer_one_of(&notes);
            view.list(&notes);
            view.is_stale = true;
        });
    }

    pub(super) fn save(&self, note: Note, files: SavedFiles) {
        let saving = async move {
            (saved_runs::save(&Database, &note, &files).await, saved_runs::list(&Database).await)
        };
        dom::when_done(&self.me, saving, |view, (outcome, notes)| {
            view.show_refusal(outcome.as_ref().err().copied());
            let deleted: Vec<String> = outcome.iter().flatten().map(label).collect();
            if !deleted.is_empty() {
                let line = view.root.find(".made-room");
                line.set_symbols(&say!("lab.made-room", run = deleted.join("; ")));
            }
            // An open list must not change under the pointer.
            if let Some(notes) =
                notes.filter(|_| !view.root.find(".saved-runs").has_attribute("open"))
            {
                view.list(&notes);
            }
        });
    }

    pub(super) fn load(&self, id: u32, key: String) {
        let loading = async move { saved_runs::load(&Database, &key).await };
        dom::when_done(&self.me, loading, move |view, files| {
            if let Some(session) = view.lab.session_mut(id) {
                session.take_saved_run(files);
            }
            view.carry_out();
        });
    }

    pub(super) fn restore(&mut self, key: String) {
        self.lab.offer = None;
        let loading = async move { (saved_runs::load(&Database, &key).await, key) };
        dom::when_done(&self.me, loading, |view, (files, key)| {
            view.lab.open_saved_run(key, files);
            view.carry_out();
        });
    }

    pub(super) fn delete(&mut self, key: String) {
        if dom::window().confirm_with_message(word("lab.delete-question")) != Ok(true) {
            return;
        }
        self.lab.offer.take_if(|note| note.key == key);
        self.is_stale = true;
        let deleting = async move {
            let _ = saved_runs::delete(&Database, &key).await;
            (saved_runs::list(&Database).await, key)
        };
        dom::when_done(&self.me, deleting, |view, (notes, key)| {
            view.list(&notes.unwrap_or_default());
            // There may be room for the run on show now.
            if let Some(session) = view.lab.session.as_ref().filter(|it| it.key != key) {
                session.worker.send(Command::StartAutosaving);
            }
        });
    }

    fn show_refusal(&self, refusal: Option<Refusal>) {
        let line = self.root.find(".not-saving");
        line.set_shown(refusal.is_some());
        line.set_text(match refusal {
            Some(Refusal::Full) => word("lab.storage-full"),
            _ => word("lab.this-browser-is"),
        });
    }

    fn list(&self, notes: &[Note]) {
        let menu = self.root.find(".saved-runs");
        menu.set_shown(!notes.is_empty());
        let rule = say!("lab.which-are-kept", latest = LATEST_KEPT, longest = LONGEST_KEPT);
        menu.find("p").set_text(&rule);
        menu.find("ul").set_text("");
        for note in notes {
            let row = dom::from_template("saved-run");
            row.find(".restore").set_symbols(&label(note));
            row.find(".restore").set("data-action", &format!("restore {}", note.key));
            row.find(".delete").set("data-action", &format!("delete {}", note.key));
            menu.find("ul").add(&row);
        }
    }
}

/// With a time like `2026-03-31 14:05`. The browser's own formats take a frame or more to load.
fn label(note: &Note) -> String {
    let date = js_sys::Date::new(&note.time.into());
    note.label(&format!(
        "{}-{:02}-{:02} {:02}:{:02}",
        date.get_full_year(),
        date.get_month() + 1,
        date.get_date(),
        date.get_hours(),
        date.get_minutes()
    ))
}
