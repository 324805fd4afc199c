//! The form in which a sweep is planned.

use web_sys::{Element, Event};

use crate::settings::{Allowed, SETTINGS, Setting, Settings};
use crate::study::{Axis, Sweep, Warnings, quick_settings};
use crate::web::page::dom::{self, Node};
use crate::web::page::form::SettingsForm;
use crate::web::page::{notice, words};
use crate::words::{say, word};

/// More than a plot can show, or a tab should hold. The command takes ten times as many runs.
const MOST_POINTS: usize = 10_000;
const MOST_RUNS: usize = 100_000;

/// The quick preset at every visual range: the jump, in a minute or two on two cores.
pub fn example() -> Sweep {
    let axes = vec![Axis::parse("visual_range", ["0..12"]).expect("a valid range")];
    Sweep { seed: 1, repeats: 2, evaluation_runs: 20, settings: quick_settings(), axes }
}

/// Why the page cannot show a sweep that is otherwise sound.
pub fn check_fits(sweep: &Sweep) -> Result<(), String> {
    let limit = |count: usize, most: usize, what: &str| match count > most {
        true => Err(say!(
            "sweep.too-large",
            what,
            count = words::count(count),
            most = words::count(most)
        )),
        false => Ok(()),
    };
    limit(sweep.axes.len(), 2, word("sweep.varied"))?;
    limit(sweep.point_count(), MOST_POINTS, word("sweep.points"))?;
    limit(sweep.run_count(), MOST_RUNS, word("sweep.runs"))
}

/// The sweep with any axis past the second held at its first value, if the page can show that.
pub fn two_axes_of(mut sweep: Sweep) -> Result<Sweep, String> {
    for axis in sweep.axes.split_off(sweep.axes.len().min(2)) {
        axis.setting.set(&mut sweep.settings, axis.values[0]);
        notice::remark(&say!("sweep.held", name = axis.setting.name, value = axis.values[0]));
    }
    check_fits(&sweep)?;
    sweep.checked().map_err(|fault| fault.to_string())
}

pub struct PlanForm {
    root: Element,
    fixed: SettingsForm,
    settings: Settings,
}

impl PlanForm {
    pub fn new(root: Element) -> Self {
        for select in root.find_all(".axis select") {
            SETTINGS
                .iter()
                .filter(|setting| setting.name != "seed")
                .for_each(|setting| select.add_option(setting.name, setting.label()));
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
    pub fn warn(&self, warnings: &Warnings) {
        let sentences: Vec<String> = warnings.lines().iter().map(words::sentence).collect();
        self.root.find(".warning").set_text(&sentences.join(" "));
    }

    pub fn preview(&self, event: &Event) {
        self.fixed.preview(event);
    }

    /// The sweep after a field's change, if it is sound. Else the form says why.
    pub fn take_change(&mut self, event: &Event) -> Option<Sweep> {
        let field = dom::target(event);
        if let (Ok(Some(row)), "SELECT") = (field.closest(".axis"), field.tag_name().as_str()) {
            let values = Setting::named(&field.value()).map(|setting| self.suggestion(setting));
            row.find("input").set_value(&values.unwrap_or_default());
        }
        // Settings that depend on each other are checked at every grid point instead.
        if let Some(settings) = self.fixed.take_change(event, |_| Ok(())) {
            self.settings = settings;
        }
        self.read()
    }

    /// Values to start from, when a setting is picked.
    fn suggestion(&self, setting: &Setting) -> String {
        let value = setting.get(&self.settings).number().unwrap_or(0.0);
        let around = [0.5, 1.0, 2.0].map(|factor| value * factor);
        let mut values = match (setting.name, setting.allowed) {
            ("visual_range", _) => {
                return format!("0..{}", (self.settings.box_size / 2.0).min(12.0).floor());
            }
            ("depletion_time" | "tag_time", _) => return "2 4 6 8".into(),
            (_, Allowed::Names(names)) => return names.join(" "),
            (_, Allowed::Whole(..)) => around.map(|number| number.ceil().to_string()).to_vec(),
            _ => around.map(|number| number.to_string()).to_vec(),
        };
        values.retain(|text| setting.parse(text).is_ok());
        values.dedup();
        values.join(" ")
    }

    fn option(&self, name: &str) -> Element {
        self.root.find(&format!("[data-option={name}]"))
    }

    fn read(&mut self) -> Option<Sweep> {
        let mut sweep = Sweep { settings: self.settings, ..Sweep::default() };
        let (mut hidden, mut is_sound) = (vec!["seed"], true);
        let mut note = |error: Element, fault: Option<String>| {
            is_sound &= fault.is_none();
            notice::set_alert(&error, &fault.map(words::sentence).unwrap_or_default());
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
        self.warn(&warnings);
        self.fixed.hide(&hidden);
        let checked =
            check_fits(&sweep).and_then(|()| sweep.checked().map_err(|fault| fault.to_string()));
        note(self.root.find(".plan-error"), checked.as_ref().err().cloned());
        checked.ok().filter(|_| is_sound && !self.fixed.has_refused())
    }
}
