//! Reading settings from what people type.

use super::{Allowed, SETTINGS, Setting, Settings, Value, excerpt, with_plain_digits};
use crate::words::say;

/// Why a setting was refused.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum SettingError {
    /// No setting has this name.
    #[error("{}", say!("allowed.unknown", name = excerpt(name), hint))]
    Unknown {
        /// The name as it was given.
        name: String,
        /// A clause that suggests a similar name, or nothing.
        hint: String,
    },
    /// The value is not one that the setting allows.
    #[error("{}", say!("allowed.refusal", name, allowed, given = excerpt(given)))]
    NotAllowed {
        /// The setting's name.
        name: &'static str,
        /// The allowed values, in words.
        allowed: String,
        /// The value as it was given.
        given: String,
    },
}

impl SettingError {
    /// The name of the setting at fault, if it is a known one.
    pub fn setting(&self) -> Option<&'static str> {
        match self {
            Self::Unknown { .. } => None,
            Self::NotAllowed { name, .. } => Some(name),
        }
    }
}

/// A clause that suggests the known name nearest to `given`, or nothing if none is near.
pub fn did_you_mean<'a>(given: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let given: String = given.chars().take(40).collect();
    known
        .into_iter()
        .map(|name| (strsim::jaro_winkler(&given, name), name))
        .filter(|&(likeness, _)| likeness > 0.8)
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map_or_else(String::new, |(_, name)| format!(" {}", say!("allowed.hint", name)))
}

/// Reads a finite number, in the digits of any script, with a decimal point or comma and any spaces.
///
/// ```
/// assert_eq!(foraging_lab::settings::parse_number(" 7,5 "), Some(7.5));
/// ```
pub fn parse_number(text: &str) -> Option<f64> {
    let compact: String = with_plain_digits(text).chars().filter(|c| !c.is_whitespace()).collect();
    let number: f64 = compact.replace(',', ".").parse().ok()?;
    // Adding zero turns -0 into 0, so that equal settings print alike.
    number.is_finite().then_some(number + 0.0)
}

/// Whether `text` reads like 10,000 or 10.000, which is ten in some countries and not in others.
fn may_be_grouped(text: &str) -> bool {
    with_plain_digits(text).trim().split_once([',', '.']).is_some_and(|(before, after)| {
        after.len() == 3 && (1..=3).contains(&before.len()) && !before.starts_with('0')
    })
}

/// Reads the whole number called `name`, between two bounds that are both allowed.
///
/// # Errors
///
/// If the text is no such number, or may have a separator of thousands.
pub fn parse_whole(
    name: &'static str,
    text: &str,
    low: u32,
    high: u32,
) -> Result<u32, SettingError> {
    let grouped = may_be_grouped(text);
    let fits = |x: &f64| !grouped && x.fract() == 0.0 && (low.into()..=high.into()).contains(x);
    parse_number(text).filter(fits).map(|x| x as u32).ok_or_else(|| {
        let whole = Allowed::Whole(low, high);
        let allowed = if grouped { say!("allowed.ungrouped", whole) } else { whole.to_string() };
        SettingError::NotAllowed { name, allowed, given: text.into() }
    })
}

impl Setting {
    /// The setting with this name. Letter case, and hyphens or spaces for underscores, are ignored.
    ///
    /// # Errors
    ///
    /// If there is none. The error suggests a similar name.
    pub fn named(name: &str) -> Result<&'static Self, SettingError> {
        let wanted = name.trim().to_ascii_lowercase().replace(['-', ' '], "_");
        SETTINGS.iter().find(|setting| setting.name == wanted).ok_or_else(|| {
            let hint = did_you_mean(&wanted, SETTINGS.iter().map(|setting| setting.name));
            SettingError::Unknown { name: name.into(), hint }
        })
    }

    /// Reads a value and checks it against this setting's own range.
    ///
    /// # Errors
    ///
    /// If the text is not one of the allowed values.
    pub fn parse(&self, text: &str) -> Result<Value, SettingError> {
        let value = match self.allowed {
            Allowed::Whole(low, high) => {
                Some(Value::Number(parse_whole(self.name, text, low, high)?.into()))
            }
            Allowed::Between(..) | Allowed::PositiveUpTo(_) | Allowed::UpToHalfBox => {
                parse_number(text).filter(|&number| self.allowed.spans(number)).map(Value::Number)
            }
            Allowed::Names(names) => {
                let wanted = text.trim().to_ascii_lowercase().replace(['-', ' '], "_");
                names.iter().find(|&&name| name == wanted).map(|name| Value::Name(name))
            }
        };
        value.ok_or_else(|| self.refuse(text, ""))
    }

    fn refuse(&self, given: &str, detail: &str) -> SettingError {
        let allowed = format!("{}{detail}", self.allowed);
        SettingError::NotAllowed { name: self.name, allowed, given: given.into() }
    }
}

impl Settings {
    /// These settings with some replaced, given as names and text.
    ///
    /// # Errors
    ///
    /// Every name that is unknown, and every value that is not allowed.
    pub fn with<N: AsRef<str>, T: AsRef<str>>(
        self,
        pairs: impl IntoIterator<Item = (N, T)>,
    ) -> Result<Self, Vec<SettingError>> {
        let (settings, errors) = self.with_what_is_sound(pairs);
        if errors.is_empty() { Ok(settings) } else { Err(errors) }
    }

    /// The allowed settings that come nearest to [`Self::with`], and the faults.
    pub fn with_what_is_sound<N: AsRef<str>, T: AsRef<str>>(
        mut self,
        pairs: impl IntoIterator<Item = (N, T)>,
    ) -> (Self, Vec<SettingError>) {
        let mut errors = Vec::new();
        for (name, text) in pairs {
            let stored = Setting::named(name.as_ref()).and_then(|setting| {
                setting.parse(text.as_ref()).map(|value| setting.set(&mut self, value))
            });
            errors.extend(stored.err());
        }
        while let Some((setting, error)) = self.too_long_a_range() {
            errors.push(error);
            let half_box = Value::Number(self.box_size / 2.0);
            setting.set(&mut self, half_box);
        }
        (self, errors)
    }

    /// Checks the ranges that depend on another setting.
    ///
    /// # Errors
    ///
    /// The first range that is in use and reaches past half the box.
    pub fn check_combination(&self) -> Result<(), SettingError> {
        self.too_long_a_range().map_or(Ok(()), |(_, error)| Err(error))
    }

    /// The first range that is in use and reaches past half the box.
    fn too_long_a_range(&self) -> Option<(&'static Setting, SettingError)> {
        let half_box = self.box_size / 2.0;
        let ranges = SETTINGS.iter().filter(|setting| setting.allowed == Allowed::UpToHalfBox);
        let (setting, range) = ranges
            .filter_map(|setting| Some((setting, setting.get(self).number()?)))
            .find(|&(setting, range)| range > half_box && setting.is_in_use(self))?;
        Some((setting, setting.refuse(&range.to_string(), &format!(" ({half_box})"))))
    }
}

impl Settings {
    /// The same settings, in which a rule that equals the rule set's follows the rule set.
    pub fn normalised(self) -> Self {
        let set = self.rule_set.rules();
        Self {
            cone_half_width: self.cone_half_width.filter(|&rule| rule != set.cone_half_width),
            across_edges: self.across_edges.filter(|&rule| rule != set.across_edges),
            skip_depleted: self.skip_depleted.filter(|&rule| rule != set.skip_depleted),
            pay_forced_turn: self.pay_forced_turn.filter(|&rule| rule != set.pay_forced_turn),
            ..self
        }
    }
}
