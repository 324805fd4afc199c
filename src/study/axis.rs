//! One varied setting of a sweep.

use super::range::Range;
use super::{MOST_RUNS, Run, SweepError, Warnings};
use crate::measure::round_to;
use crate::settings::{Allowed, Setting, Settings, Value, excerpt};
use crate::sorting::sort_by;
use crate::words::{say, word};

/// A setting and the values that it takes.
///
/// ```
/// let axis = foraging_lab::study::Axis::parse("visual_range", ["0", "6..7:0.5"]).unwrap();
/// assert_eq!(axis.to_text(), "0 6 6.5 7");
/// ```
#[derive(Clone, Debug)]
pub struct Axis {
    /// The setting.
    pub setting: &'static Setting,
    /// Its values, all different.
    pub values: Vec<Value>,
}

impl PartialEq for Axis {
    fn eq(&self, other: &Self) -> bool {
        self.setting.name == other.setting.name && self.values == other.values
    }
}

impl Axis {
    /// Reads items that are each a value, `a..b` or `a..b:step`. Both ends are included.
    ///
    /// # Errors
    ///
    /// If there is no such setting, if a value is not allowed or is there twice, or if a range is
    /// malformed or needs a step to get past its first value.
    pub fn parse<T: AsRef<str>>(
        name: &str,
        items: impl IntoIterator<Item = T>,
    ) -> Result<Self, SweepError> {
        Self::parse_with_warnings(name, items, &mut Warnings::default())
    }

    /// [`Self::parse`], which also warns of each range that stops short of its upper end.
    ///
    /// ```
    /// use foraging_lab::study::{Axis, Warnings};
    ///
    /// let mut warnings = Warnings::default();
    /// Axis::parse_with_warnings("tag_time", ["1..6:2"], &mut warnings).unwrap();
    /// assert_eq!(warnings.lines(), ["the range “1..6:2” of tag_time stops at 5, short of 6"]);
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Self::parse`].
    #[doc(hidden)]
    pub fn parse_with_warnings<T: AsRef<str>>(
        name: &str,
        items: impl IntoIterator<Item = T>,
        warnings: &mut Warnings,
    ) -> Result<Self, SweepError> {
        let setting = Setting::named(name)?;
        let fault = |cause: String| SweepError::Axis { name: setting.name, cause };
        let mut values = Vec::new();
        for item in items {
            let item = item.as_ref();
            if item.contains("..") && !matches!(setting.allowed, Allowed::Names(_)) {
                let range = Range::parse(item).map_err(fault)?;
                let numbers =
                    range.expand(MOST_RUNS.saturating_sub(values.len())).map_err(fault)?;
                for number in &numbers {
                    values.push(setting.parse(&number.to_string())?);
                }
                if let Some(warning) = range.check_end(setting, &numbers).map_err(fault)? {
                    warnings.add(warning);
                }
            } else if values.len() == MOST_RUNS {
                return Err(fault(say!("vary.too-many-values", most = MOST_RUNS)));
            } else {
                values.push(setting.parse(item)?);
            }
        }
        let mut sorted = values.clone();
        sort_by(&mut sorted, Value::order);
        match sorted.array_windows().find(|[one, next]| one == next) {
            Some(twins) => Err(fault(say!("vary.value-twice", value = twins[0]))),
            None if values.is_empty() => Err(fault(word("vary.no-values").into())),
            None => Ok(Self { setting, values }),
        }
    }

    /// Reads items as people type them: parted by spaces, semicolons or commas. A single comma
    /// between digits, with nothing else to part the items, is refused as ambiguous.
    ///
    /// # Errors
    ///
    /// For such a comma, and as for [`Self::parse`].
    #[doc(hidden)]
    pub fn parse_typed_with_warnings(
        name: &str,
        typed: &str,
        warnings: &mut Warnings,
    ) -> Result<Self, SweepError> {
        let mut text = String::new();
        for word in typed.split_whitespace() {
            if !text.is_empty() {
                text.push(' ');
            }
            text.push_str(word);
        }
        for joint in ["..", ":"] {
            text = text.replace(&format!(" {joint}"), joint).replace(&format!("{joint} "), joint);
        }
        let text = text.replace(", ", " ").replace(';', " ");
        let is_one_list = !text.contains(' ') && !text.contains("..");
        let setting = Setting::named(name)?;
        let may_be_fraction = !matches!(setting.allowed, Allowed::Whole(..) | Allowed::Names(_));
        if is_one_list && may_be_fraction && text.matches(',').count() == 1 && !text.contains('.') {
            let text = excerpt(&text);
            let list = text.replace(',', " ");
            let number = text.replace(',', ".");
            let cause = say!("vary.comma", text, list, number);
            return Err(SweepError::Axis { name: setting.name, cause });
        }
        let items = text.split(if is_one_list { ',' } else { ' ' }).filter(|item| !item.is_empty());
        Self::parse_with_warnings(name, items, warnings)
    }

    /// The values that a setting has in these runs, in its natural order.
    pub fn of_runs(setting: &'static Setting, runs: &[Run]) -> Self {
        let mut values: Vec<Value> = runs.iter().map(|run| setting.get(&run.settings)).collect();
        sort_by(&mut values, Value::order);
        values.dedup();
        if let Allowed::Names(names) = setting.allowed {
            values = names
                .iter()
                .map(|&name| Value::Name(name))
                .filter(|name| values.contains(name))
                .collect();
        }
        Self { setting, values }
    }

    /// An axis with only the value that the named setting has in `settings`.
    ///
    /// # Panics
    ///
    /// If no setting has this name.
    pub fn at(name: &str, settings: &Settings) -> Self {
        let setting = Setting::named(name).expect("a setting of the table");
        Self { setting, values: vec![setting.get(settings)] }
    }

    /// The values parted by spaces, or as a range if they are many and evenly spaced.
    pub fn to_text(&self) -> String {
        self.as_range().unwrap_or_else(|| {
            self.values.iter().map(Value::to_string).collect::<Vec<_>>().join(" ")
        })
    }

    /// The values as `a..b` or `a..b:step`, if there are more than four and a range gives them.
    pub fn as_range(&self) -> Option<String> {
        let numbers: Vec<f64> = self.values.iter().filter_map(|value| value.number()).collect();
        let [first, second, _, _, .., last] = numbers[..] else { return None };
        let step = round_to(9, second - first);
        let range = if step == 1.0 {
            format!("{first}..{last}")
        } else {
            format!("{first}..{last}:{step}")
        };
        (Range::parse(&range).ok()?.expand(MOST_RUNS).ok()? == numbers).then_some(range)
    }

    /// For each value, how many times the axis must be halved to reach it. The ends have 0.
    pub(super) fn fineness(&self) -> Vec<u32> {
        let mut fineness = vec![0; self.values.len()];
        let mut gaps = vec![(0, self.values.len() - 1, 1)];
        while let Some((low, high, depth)) = gaps.pop() {
            if high - low > 1 {
                let middle = low.midpoint(high);
                fineness[middle] = depth;
                gaps.extend([(low, middle, depth + 1), (middle, high, depth + 1)]);
            }
        }
        fineness
    }
}
