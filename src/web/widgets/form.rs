//! The settings form, built from the settings table.

use web_sys::{Element, Event};

use crate::app::phrases::{self, explain};
use crate::settings::{
    Allowed, BEYOND_THE_PAPER, RefusedEntries, SETTINGS, Setting, SettingError, Settings, Value,
};
use crate::web::browser::dom::{self, Node};
use crate::web::browser::notice;
use crate::words::{with_local_decimals, word};

/// Sliders end here, unless the value is larger. Any allowed value can be typed.
const SLIDER_END: f64 = 25.0;

pub struct SettingsForm {
    root: Element,
    settings: Settings,
    refused: RefusedEntries,
    /// Unless it is empty, the slider of the visual range spans just these.
    pub stored_ranges: Vec<f64>,
}

impl SettingsForm {
    /// Fills `holder`. The owner passes its `input` events to [`Self::preview`], and its `change`
    /// events to [`Self::take_change`].
    pub fn new(holder: &Element) -> Self {
        let root = dom::from_template("settings-form");
        for setting in Setting::main_fields() {
            root.find(".main-fields").add(&field(setting));
        }
        for setting in SETTINGS.iter().filter(|setting| !setting.is_main()) {
            root.find(if setting.is_beyond_the_paper() {
                ".beyond-fields"
            } else {
                ".more-fields"
            })
            .add(&field(setting));
        }
        holder.add(&root);
        let (settings, refused, stored_ranges) = Default::default();
        Self { root, settings, refused, stored_ranges }
    }

    /// Leaves only the first field in view, and puts the others under "All settings".
    pub fn fold(&self) {
        for setting in Setting::main_fields().into_iter().skip(1) {
            self.root.find(".folded-fields").add(&self.field(setting.name));
        }
        self.root.find("summary").set_text(word("settings.all"));
    }

    fn field(&self, name: &str) -> Element {
        self.root.find(&format!("[data-setting={name}]"))
    }

    /// Shows settings that come from outside the form, and no errors.
    pub fn show(&mut self, settings: &Settings) {
        self.refused.clear();
        self.follow(settings);
        self.feature_questions();
    }

    /// Shows these settings in every field that holds no refused entry.
    pub fn follow(&mut self, settings: &Settings) {
        self.settings = *settings;
        for setting in SETTINGS.iter().filter(|setting| !self.refused.contains(setting)) {
            self.set_error(setting.name, "");
            let value = setting.get(settings);
            for input in self.field(setting.name).find_all("input") {
                match input.get("type").as_str() {
                    "radio" => input.input().set_checked(input.value() == value.to_string()),
                    "range" => {
                        let end = SLIDER_END.max(value.number().unwrap_or(0.0));
                        let limit = if setting.allowed == Allowed::UpToHalfBox {
                            settings.box_size / 2.0
                        } else {
                            end
                        };
                        let stops = self.stops_of(setting);
                        let step = if stops.is_empty() { setting.slider_step() } else { None };
                        input.set("step", &step.map_or("any".into(), |step| step.to_string()));
                        input.set("min", &stops.first().unwrap_or(&0.0).to_string());
                        input.set("max", &stops.last().unwrap_or(&end.min(limit)).to_string());
                        input.set_value(&value.to_string());
                    }
                    _ => input.set_value(&with_local_decimals(&value.to_string())),
                }
            }
        }
    }

    fn stops_of(&self, setting: &Setting) -> &[f64] {
        if setting.name == "visual_range" { &self.stored_ranges } else { &[] }
    }

    /// Brings the fields of the open questions that the settings try to the top, and puts the others
    /// back. It is not for a change made in the form, where a field must keep its place.
    fn feature_questions(&self) {
        if self.root.find("details").has_attribute("hidden") {
            return;
        }
        for setting in BEYOND_THE_PAPER {
            let is_tried = setting.switch().is_changed(&self.settings);
            let place = if is_tried { ".featured-fields" } else { ".beyond-fields" };
            self.root.find(place).add(&self.field(setting.name));
        }
    }

    /// Hides the fields of these settings, and shows all others.
    pub fn hide(&mut self, names: &[&str]) {
        // A field that comes back must not show an entry that no longer counts.
        if self.refused.forget(names) {
            let settings = self.settings;
            self.follow(&settings);
        }
        for setting in SETTINGS {
            self.field(setting.name).set_shown(!names.contains(&setting.name));
        }
    }

    /// Whether a field holds an entry that was refused.
    pub fn has_refused(&self) -> bool {
        !self.refused.is_empty()
    }

    /// Offers only these settings, parted by commas, and all of them at once.
    pub fn keep_only(&mut self, names: &str) {
        self.hide(&SETTINGS.iter().map(|setting| setting.name).collect::<Vec<_>>());
        self.root.find("details").set_shown(false);
        for name in names.split(',').filter(|name| !name.trim().is_empty()) {
            match Setting::named(name).map(|setting| self.field(setting.name)) {
                Ok(field) => {
                    field.set_shown(true);
                    self.root.find(".main-fields").add(&field);
                }
                Err(error) => notice::problem(&phrases::sentence(error)),
            }
        }
    }

    /// Shows a link's faults beside their fields, and those that have none above the view.
    pub fn show_errors(&mut self, errors: &[SettingError]) {
        let mut unknown = Vec::new();
        for error in errors {
            let setting = error.setting().and_then(|name| Setting::named(name).ok());
            match setting.filter(|setting| !self.field(setting.name).has_attribute("hidden")) {
                Some(setting) => self.set_error(setting.name, &explain(error)),
                None => unknown.push(explain(error)),
            }
        }
        if !unknown.is_empty() {
            notice::problem(&unknown.join(" "));
        }
    }

    /// Lets a field's number follow its slider while that is dragged.
    pub fn preview(&self, event: &Event) {
        let slider = dom::target(event);
        if let (true, Some(setting)) = (slider.get("type") == "range", setting_of(&slider)) {
            self.field(setting.name)
                .find("[type=text]")
                .set_value(&with_local_decimals(&slider.value()));
        }
    }

    /// The settings after a field's change, if `check` lets them pass. Else it says why beside the field.
    pub fn take_change(
        &mut self,
        event: &Event,
        check: impl Fn(&Settings) -> Result<(), SettingError>,
    ) -> Option<Settings> {
        let input = dom::target(event);
        let setting = setting_of(&input)?;
        match self.refused.enter(&self.settings, setting, &input.value(), check) {
            Ok(settings) => {
                self.follow(&settings);
                Some(settings)
            }
            Err(error) => {
                self.set_error(setting.name, &explain(&error));
                None
            }
        }
    }

    fn set_error(&self, name: &str, text: &str) {
        let field = self.field(name);
        notice::set_alert(&field.find(".error"), text);
        for input in field.find_all("[type=text]") {
            input.set("aria-invalid", if text.is_empty() { "false" } else { "true" });
        }
        if !text.is_empty() {
            if let Ok(Some(details)) = field.closest("details") {
                details.set_flag("open", true);
            }
            field.reveal();
        }
    }
}

fn setting_of(input: &Element) -> Option<&'static Setting> {
    Setting::named(&input.closest("[data-setting]").ok()??.get("data-setting")).ok()
}

fn field(setting: &Setting) -> Element {
    let name = setting.name;
    let field = match setting.allowed {
        Allowed::Names(names) => choice_field(setting, names),
        _ => number_field(setting),
    };
    field.set("data-setting", name);
    field.find(".name").set_text(setting.label());
    field.find(".help").set_text(setting.help());
    field.find(".help").set_id(&format!("{name}-help"));
    field.find(".error").set_id(&format!("{name}-error"));
    for input in field.find_all("input") {
        input.set("aria-describedby", &format!("{name}-help {name}-error"));
    }
    field
}

fn number_field(setting: &Setting) -> Element {
    let field = dom::from_template("number-field");
    let text = field.find("[type=text]");
    let slider = field.find("[type=range]");
    let id = format!("{}-field", setting.name);
    text.set("name", setting.name);
    text.set_id(&id);
    field.find("label").set("for", &id);
    let (base, subscript) = setting.symbol.split_once('_').unwrap_or((setting.symbol, ""));
    field.find("math mi:first-child").set_text(base);
    field.find("math mi:last-child").set_text(subscript);
    slider.set("aria-label", setting.label());
    if setting.slider_step().is_none() {
        slider.remove();
    }
    field
}

fn choice_field(setting: &Setting, names: &[&'static str]) -> Element {
    let field = dom::from_template("choice-field");
    for name in names {
        field.find(".segments").add(&radio(setting.name, name, &Value::Name(name).label()));
    }
    field
}

/// One of a row of `.segments`.
pub fn radio(name: &str, value: &str, label: &str) -> Element {
    let option = dom::from_template("choice-option");
    option.find("input").set("name", name);
    option.find("input").set("value", value);
    option.find("span").set_text(label);
    option
}
