//! Links: the page's state as `name=value` pairs in the address's fragment.

use percent_encoding::percent_decode_str;

use crate::model::ENGINE_VERSION;
use crate::settings::{Setting, SettingError, Settings, Value};
use crate::study::{Axis, Sweep, SweepError, Warnings};

/// A lab link spells these out even at their defaults, to invite changing them.
const ALWAYS_WRITTEN: [&str; 7] =
    ["agents", "targets", "depletion_time", "tag_time", "visual_range", "episodes", "seed"];

/// What ends a sentence or a quotation, and gets taken along with a link that stands there.
const STICKS_TO_LINKS: &str = ".,;:!?)]}>'\"’”“»«…。、）！？，；：」›‹*`";

/// The pairs of a fragment, with their names in lower case.
///
/// ```
/// use foraging_lab::{files::Link, settings::Settings};
///
/// let mut link = Link::parse("#view=lab&Visual_Range=7%2C5");
/// assert_eq!(link.take("view").as_deref(), Some("lab"));
/// assert_eq!(link.settings(Settings::default()).0.visual_range, 7.5);
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Link(Vec<(String, String)>);

impl Link {
    /// Reads a fragment, also one that a mail program has percent-encoded, even twice.
    pub fn parse(fragment: &str) -> Self {
        // No name or value contains `%`, `&` or `=`, so decoding before splitting is safe.
        let decode = |text: &str| percent_decode_str(text).decode_utf8_lossy().into_owned();
        let text = decode(&decode(fragment)).replace("&amp;", "&");
        let text =
            text.trim_end_matches(|it: char| it.is_whitespace() || STICKS_TO_LINKS.contains(it));
        let pairs = text.trim_start_matches('#').split('&').filter(|pair| !pair.trim().is_empty());
        let pairs = pairs.map(|pair| pair.split_once('=').unwrap_or((pair, "")));
        let tidy = |name: &str| name.trim().to_ascii_lowercase().replace(['-', ' ', '+'], "_");
        Self(pairs.map(|(name, value)| (tidy(name), value.trim().into())).collect())
    }

    /// A link to a view, with nothing else yet.
    pub fn to_view(view: &str) -> Self {
        Self::default().and("view", view)
    }

    /// This link with one more pair.
    pub fn and(mut self, name: &str, value: impl ToString) -> Self {
        self.0.push((name.into(), value.to_string()));
        self
    }

    /// The link that reproduces a run.
    pub fn to_lab(settings: &Settings) -> Self {
        Self::with_settings("lab", settings)
    }

    /// The link to a view that takes a run's settings.
    pub fn with_settings(view: &str, settings: &Settings) -> Self {
        let changes = settings.changes();
        let written = settings
            .values()
            .filter(|pair| ALWAYS_WRITTEN.contains(&pair.0) || changes.contains(pair));
        written
            .fold(Self::to_view(view), |link, (name, value)| link.and(name, value))
            .and("engine", ENGINE_VERSION)
    }

    /// The link that reproduces a sweep.
    pub fn to_sweep(sweep: &Sweep) -> Self {
        let names: Vec<&str> = sweep.axes.iter().map(|axis| axis.setting.name).collect();
        let mut link = Self::to_view("sweep").and("vary", names.join(","));
        for axis in &sweep.axes {
            link = link.and(axis.setting.name, axis.to_text().replace(' ', ","));
        }
        let options = Sweep::OPTIONS
            .into_iter()
            .zip(sweep.options().map(|number| Value::Number(number.into())));
        let rest = sweep.fixed_settings().into_iter().chain(options);
        rest.fold(link, |link, (name, value)| link.and(name, value)).and("engine", ENGINE_VERSION)
    }

    /// Removes a name and returns its last value.
    pub fn take(&mut self, name: &str) -> Option<String> {
        self.0.extract_if(.., |(known, _)| known == name).last().map(|(_, value)| value)
    }

    /// The names of the pairs that are left.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|(name, _)| name.as_str())
    }

    /// Whether no pair is left.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// `base` with every sound pair applied, and the faults of the others.
    pub fn settings(&self, base: Settings) -> (Settings, Vec<SettingError>) {
        base.with_what_is_sound(self.0.iter().cloned())
    }

    /// The sweep that the remaining pairs describe.
    ///
    /// # Errors
    ///
    /// If a pair is no setting or option, or if the sweep is not allowed.
    pub fn sweep(self) -> Result<Sweep, SweepError> {
        self.sweep_with_warnings(&mut Warnings::default())
    }

    /// [`Self::sweep`], with the warnings of [`Axis::parse_with_warnings`].
    ///
    /// # Errors
    ///
    /// As for [`Self::sweep`].
    #[doc(hidden)]
    pub fn sweep_with_warnings(mut self, warnings: &mut Warnings) -> Result<Sweep, SweepError> {
        let mut sweep = Sweep::default();
        for name in self.take("vary").unwrap_or_default().split(',').filter(|name| !name.is_empty())
        {
            let name = Setting::named(name)?.name;
            let values = self.take(name).unwrap_or_default();
            let items = values.split(',').filter(|item| !item.is_empty());
            sweep.axes.push(Axis::parse_with_warnings(name, items, warnings)?);
        }
        for option in Sweep::OPTIONS {
            if let Some(text) = self.take(option) {
                sweep.set_option(option, &text)?;
            }
        }
        for (name, text) in &self.0 {
            let setting = Setting::named(name)?;
            setting.set(&mut sweep.settings, setting.parse(text)?);
        }
        sweep.checked()
    }
}

impl std::fmt::Display for Link {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let pairs: Vec<String> =
            self.0.iter().map(|(name, value)| format!("{name}={value}")).collect();
        write!(f, "#{}", pairs.join("&"))
    }
}
