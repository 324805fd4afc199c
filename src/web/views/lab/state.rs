//! What the lab's view holds.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Weak;

use web_sys::{Element, File};

use super::display::Display;
use crate::app::lab::{Bookmark, Lab};
use crate::files::CsvStyle;
use crate::web::browser::dom::{Node, Shared};
use crate::web::browser::{host, parent};
use crate::web::views::view::Deliver;
use crate::web::widgets::arena::Arena;
use crate::web::widgets::form::SettingsForm;

pub struct LabView {
    pub(super) me: Weak<RefCell<Self>>,
    pub(super) root: Element,
    pub(super) deliver: Deliver,
    pub(super) lab: Lab,
    pub(super) form: SettingsForm,
    pub(super) arena: Shared<Arena>,
    pub(super) display: Display,
    pub(super) files_to_open: VecDeque<File>,
    /// What the tab's storage holds.
    pub(super) bookmark: Option<Bookmark>,
    /// The arena's R, as the sentence at the top quotes it.
    pub(super) quoted_index: Option<f64>,
    /// Whether anything on show needs the arena's world.
    pub(super) shows_world: bool,
    pub(super) is_stale: bool,
}

pub(super) fn tabs_bookmark() -> Option<Bookmark> {
    host::bookmark().and_then(|text| Bookmark::from_text(&text))
}

impl LabView {
    pub(super) fn with_root(
        me: &Weak<RefCell<Self>>,
        root: Element,
        mut lab: Lab,
        deliver: Deliver,
    ) -> Self {
        lab.set_shows_blind_level(parent::shows_any(&["efficiency"]));
        root.find("[name=decimal_comma]").input().set_checked(lab.csv_style == CsvStyle::European);
        let mut form = SettingsForm::new(&root.find(".settings .fields"));
        match host::embedded_controls() {
            Some(names) => form.keep_only(&names),
            None => form.fold(),
        }
        Self {
            me: Weak::clone(me),
            deliver,
            lab,
            form,
            arena: Arena::new(&root.find(".arena")),
            display: Display::new(&root),
            root,
            files_to_open: VecDeque::new(),
            bookmark: tabs_bookmark(),
            quoted_index: None,
            shows_world: parent::shows_any(&["arena", "headline", "tools", "legend"]),
            is_stale: true,
        }
    }

    pub(super) fn show(&mut self) {
        self.is_stale = false;
        let Some(session) = &self.lab.session else { return };
        self.display.show(session, &self.lab);
        self.display.show_behaviour(session, &self.arena.borrow().player.playback);
        self.arena.borrow_mut().source = session.description(session.shown_episode());
        let bookmark = session.bookmark();
        if bookmark != self.bookmark {
            host::set_bookmark(bookmark.as_ref().map(Bookmark::to_text).as_deref());
            self.bookmark = bookmark;
        }
    }
}
