//! The form in which a sweep is planned.

use web_sys::{Element, Event};

use crate::app::phrases;
use crate::app::sweep::plan::{check_fits, suggestion};
use crate::settings::{SETTINGS, Setting, Settings};
use crate::study::{Axis, Sweep, Warnings};
use crate::web::browser::dom::{self, Node};
use crate::web::browser::notice;
use crate::web::widgets::form::SettingsForm;

pub struct PlanForm {
    root: Element,
    fixed: SettingsForm,
    settings: Settings,
}

impl PlanForm {
    pub fn new(root: Element) -> Self {
        for select in root.find_all(".axis select") {
            for setting in SETTINGS.iter().filter(|setting| setting.name != "seed") {
                select.add_option(setting.name, setting.label());
            }
        }
        Self {
            fixed: SettingsForm::new(&root.find(".fields")),
            root,
            settings: Settings::default(),
        }
    }

    pub fn show(&mut self, sweep: &Sweep) {
        for (index, row) in self.root.find_all(".axis").iter().enumerate() {
            let axis = sweep.axes.get(index);
            row.find("select").set_value(axis.map_or("", |axis| axis.setting.name));
            row.find("input").set_value(&axis.map(Axis::to_text).unwrap_or_default());
        }
        for (name, value) in Sweep::OPTIONS.into_iter().zip(sweep.options()) {
            self.option(name).set_value(&value.to_string());
        }
        self.settings = sweep.settings;
        self.fixed.show(&sweep.settings);
        self.read();
    }

    /// Shows what is doubtful about the ranges that were given, until the plan next changes.
    pub fn warn(&self, warnings: &[String]) {
        let sentences: Vec<String> = warnings.iter().map(phrases::explain).collect();
        self.root.find(".warning").set_text(&sentences.join(" "));
    }

    pub fn preview(&self, event: &Event) {
        self.fixed.preview(event);
    }

    /// The sweep after a field's change, if it is sound. Else the form says why.
    pub fn take_change(&mut self, event: &Event) -> Option<Sweep> {
        let field = dom::target(event);
        if let (Ok(Some(row)), "SELECT") = (field.closest(".axis"), field.tag_name().as_str()) {
            let values =
                Setting::named(&field.value()).map(|setting| suggestion(setting, &self.settings));
            row.find("input").set_value(&values.unwrap_or_default());
        }
        // Settings that depend on each other are checked at every grid point instead.
        if let Some(settings) = self.fixed.take_change(event, |_| Ok(())) {
            self.settings = settings;
        }
        self.read()
    }

    fn option(&self, name: &str) -> Element {
        self.root.find(&format!("[data-option={name}]"))
    }

    fn read(&mut self) -> Option<Sweep> {
        let mut sweep = Sweep { settings: self.settings, ..Sweep::default() };
        let mut hidden = vec!["seed"];
        let mut is_sound = true;
        let mut note = |error: Element, fault: Option<String>| {
            is_sound &= fault.is_none();
            notice::set_alert(&error, &fault.map(phrases::explain).unwrap_or_default());
        };
        let mut warnings = Warnings::default();
        for row in self.root.find_all(".axis") {
            let setting = Setting::named(&row.find("select").value()).ok();
            row.find("input").set_shown(setting.is_some());
            hidden.extend(setting.map(|setting| setting.name));
            let text = row.find("input").value();
            let axis = setting
                .map(|setting| Axis::parse_typed_with_warnings(setting.name, &text, &mut warnings))
                .transpose();
            note(
                row.find(".error"),
                axis.map(|axis| sweep.axes.extend(axis)).err().map(|fault| fault.to_string()),
            );
        }
        let options = Sweep::OPTIONS.map(|name| sweep.set_option(name, &self.option(name).value()));
        note(
            self.root.find(".options .error"),
            options.into_iter().find_map(Result::err).map(|fault| fault.to_string()),
        );
        self.warn(&warnings.lines());
        self.fixed.hide(&hidden);
        let checked =
            check_fits(&sweep).and_then(|()| sweep.checked().map_err(|fault| fault.to_string()));
        note(self.root.find(".plan-error"), checked.as_ref().err().cloned());
        checked.ok().filter(|_| is_sound && !self.fixed.has_refused())
    }
}
