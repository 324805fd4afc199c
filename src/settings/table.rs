//! The table of settings: each one's name, symbol, allowed values and place in the form.

use super::{Allowed, Choice, Depletion, FixedPolicy, RuleSet, Settings, Value};
use crate::sorting::sort_by_key;
use crate::words::word;

/// The longest training allowed.
pub const MOST_EPISODES: u32 = 1_000_000;

/// The settings that add to the paper's model: the table's last rows. By default they do nothing.
pub static BEYOND_THE_PAPER: &[Setting] = {
    let mut first = 0;
    while !SETTINGS[first].is_beyond_the_paper {
        first += 1;
    }
    SETTINGS.split_at(first).1
};

/// One row of [`SETTINGS`].
#[derive(Debug)]
pub struct Setting {
    /// The name in links, files and forms. The flag has hyphens for underscores.
    pub name: &'static str,
    /// The paper's symbol, with `_` before a subscript. Empty if it has none.
    pub symbol: &'static str,
    /// The values that it may take.
    pub allowed: Allowed,
    access: Access,
    switch: Option<&'static str>,
    is_beyond_the_paper: bool,
    main_place: Option<u8>,
    slider_step: Option<f64>,
}

#[derive(Debug)]
struct Access {
    get: fn(&Settings) -> Value,
    set: fn(&mut Settings, Value),
}

/// How a row is written.
impl Setting {
    const fn new(
        name: &'static str,
        symbol: &'static str,
        allowed: Allowed,
        access: Access,
    ) -> Self {
        Self {
            name,
            symbol,
            allowed,
            access,
            switch: None,
            is_beyond_the_paper: false,
            main_place: None,
            slider_step: None,
        }
    }

    const fn beyond(name: &'static str, allowed: Allowed, access: Access) -> Self {
        Self { is_beyond_the_paper: true, ..Self::new(name, "", allowed, access) }
    }

    const fn switched_by(self, switch: &'static str) -> Self {
        Self { switch: Some(switch), ..self }
    }

    const fn main_field(self, place: u8) -> Self {
        Self { main_place: Some(place), ..self }
    }

    const fn slider(self, step: f64) -> Self {
        Self { slider_step: Some(step), ..self }
    }
}

/// How the form offers it.
#[doc(hidden)]
impl Setting {
    /// Those that the form always shows, in its order.
    pub fn main_fields() -> Vec<&'static Self> {
        let mut main: Vec<_> = SETTINGS.iter().filter(|setting| setting.is_main()).collect();
        sort_by_key(&mut main, |setting| setting.main_place);
        main
    }

    /// Whether it is one of [`Self::main_fields`].
    pub fn is_main(&self) -> bool {
        self.main_place.is_some()
    }

    /// Whether it is one of [`BEYOND_THE_PAPER`].
    pub fn is_beyond_the_paper(&self) -> bool {
        self.is_beyond_the_paper
    }

    /// The step of its slider, if the form gives it one.
    pub fn slider_step(&self) -> Option<f64> {
        self.slider_step
    }
}

impl Setting {
    /// The plain name shown to people.
    pub fn label(&self) -> &'static str {
        word(&format!("setting.{}", self.name))
    }

    /// The same within a sentence.
    pub fn label_in_text(&self) -> String {
        match word("language.lower-case-nouns") {
            "yes" => self.label().to_ascii_lowercase(),
            _ => self.label().into(),
        }
    }

    /// A one-line explanation.
    pub fn help(&self) -> &'static str {
        word(&format!("setting.{}.help", self.name))
    }

    /// This setting's value in `settings`.
    pub fn get(&self, settings: &Settings) -> Value {
        (self.access.get)(settings)
    }

    /// Whether it differs from its default in `settings`. A rule's default follows the rule set.
    pub fn is_changed(&self, settings: &Settings) -> bool {
        let mut plain = Settings::default();
        if self.name != "rules" {
            plain.rule_set = settings.rule_set;
        }
        self.get(settings) != self.get(&plain)
    }

    /// The setting that must be changed for this one to do anything. For most, that is itself.
    pub fn switch(&self) -> &Self {
        SETTINGS.iter().find(|setting| Some(setting.name) == self.switch).unwrap_or(self)
    }

    /// Whether its value has any effect under `settings`.
    pub fn is_in_use(&self, settings: &Settings) -> bool {
        self.switch.is_none() || self.switch().is_changed(settings)
    }

    /// Stores a value that [`Setting::parse`] or [`Setting::get`] returned.
    ///
    /// # Panics
    ///
    /// If it is a number where a name belongs, or a name that this setting does not have.
    pub fn set(&self, settings: &mut Settings, value: Value) {
        (self.access.set)(settings, value);
    }
}

/// A type that a field of [`Settings`] has.
trait Field {
    fn to_value(self) -> Value;
    fn from_value(value: Value) -> Self;
}

impl Field for f64 {
    fn to_value(self) -> Value {
        Value::Number(self)
    }
    fn from_value(value: Value) -> Self {
        value.number().expect("a numeric setting parses to a number")
    }
}

impl Field for u32 {
    fn to_value(self) -> Value {
        Value::Number(self.into())
    }
    fn from_value(value: Value) -> Self {
        f64::from_value(value) as u32
    }
}

impl<T: Choice> Field for T {
    fn to_value(self) -> Value {
        Value::Name(self.name())
    }
    fn from_value(value: Value) -> Self {
        let index = T::NAMES.iter().position(|&name| value == Value::Name(name));
        T::ALL[index.expect("a choice parses to one of its names")]
    }
}

macro_rules! field {
    ($name:ident) => {
        Access {
            get: |settings| settings.$name.to_value(),
            set: |settings, value| settings.$name = Field::from_value(value),
        }
    };
}

/// A field that follows the rule set until it is set.
macro_rules! rule {
    ($name:ident) => {
        Access {
            get: |settings| settings.rules().$name.to_value(),
            set: |settings, value| settings.$name = Some(Field::from_value(value)),
        }
    };
}

/// Every setting, in the order in which links, tables and help list them.
pub static SETTINGS: &[Setting] = &[
    Setting::new("agents", "N_a", Allowed::Whole(1, 10_000), field!(agents)).main_field(5),
    Setting::new("targets", "N_t", Allowed::Whole(0, 100_000), field!(targets)).main_field(6),
    Setting::new("box", "L", Allowed::Between(5.0, 1000.0), field!(box_size)),
    Setting::new("target_radius", "r", Allowed::PositiveUpTo(2.0), field!(target_radius)),
    Setting::new("depletion", "", Allowed::Names(Depletion::NAMES), field!(depletion))
        .main_field(4),
    Setting::new("depletion_time", "τ", Allowed::Whole(0, 1000), field!(depletion_time))
        .main_field(2)
        .slider(1.0),
    Setting::new("tag_time", "τ_R", Allowed::Whole(0, 1000), field!(tag_time))
        .main_field(3)
        .slider(1.0),
    Setting::new("visual_range", "r_v", Allowed::UpToHalfBox, field!(visual_range))
        .main_field(1)
        .slider(0.5),
    Setting::new("rules", "", Allowed::Names(RuleSet::NAMES), field!(rule_set)),
    Setting::new("cone_half_width", "", Allowed::PositiveUpTo(180.0), rule!(cone_half_width)),
    Setting::new("across_edges", "", Allowed::Names(bool::NAMES), rule!(across_edges)),
    Setting::new("skip_depleted", "", Allowed::Names(bool::NAMES), rule!(skip_depleted)),
    Setting::new("pay_forced_turn", "", Allowed::Names(bool::NAMES), rule!(pay_forced_turn)),
    Setting::new("episodes", "", Allowed::Whole(1, MOST_EPISODES), field!(episodes)),
    Setting::new("steps", "", Allowed::Whole(1, 1_000_000), field!(steps)),
    Setting::new("damping", "γ", Allowed::Between(0.0, 1.0), field!(damping)),
    Setting::new("glow", "", Allowed::Between(0.001, 1.0), field!(glow)),
    Setting::new("seed", "", Allowed::Whole(0, u32::MAX), field!(seed)),
    Setting::beyond("learner_fraction", Allowed::Between(0.0, 1.0), field!(learner_fraction)),
    Setting::beyond("fixed_policy", Allowed::Names(FixedPolicy::NAMES), field!(fixed_policy))
        .switched_by("learner_fraction"),
    Setting::beyond("second_fraction", Allowed::Between(0.0, 1.0), field!(second_fraction)),
    Setting::beyond("second_range", Allowed::UpToHalfBox, field!(second_range))
        .switched_by("second_fraction"),
    Setting::beyond("patches", Allowed::Whole(0, 100_000), field!(patches)),
    Setting::beyond("patch_spread", Allowed::Between(0.0, 1000.0), field!(patch_spread))
        .switched_by("patches"),
    Setting::beyond("target_speed", Allowed::Between(0.0, 1.0), field!(target_speed)),
    Setting::beyond("near_range", Allowed::UpToHalfBox, field!(near_range)),
    Setting::beyond("ramp_length", Allowed::Whole(0, MOST_EPISODES), field!(ramp_length)),
    Setting::beyond("ramp_range", Allowed::UpToHalfBox, field!(ramp_range))
        .switched_by("ramp_length"),
];
