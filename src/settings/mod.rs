//! The settings of a run, and the one table that drives flags, links, files and the form.

mod changes;
mod check;
mod choices;
mod digits;
mod excerpt;
mod fields;
mod groups;
mod parse;
mod refused;
mod stored;
mod table;
mod value;

pub(crate) use choices::column_of;
pub use choices::{Choice, Depletion, FixedPolicy, RuleSet, Rules};
pub(crate) use digits::with_plain_digits;
pub(crate) use excerpt::{brief, excerpt};
pub use fields::Settings;
pub use groups::Group;
pub use parse::SettingError;
pub use table::{SETTINGS, Setting};
pub use value::{Allowed, Value};

// Only the page, the command and the tests need these.
#[doc(hidden)]
pub use self::{
    parse::{did_you_mean, parse_number, parse_whole},
    refused::RefusedEntries,
    table::{BEYOND_THE_PAPER, MOST_EPISODES},
};

/// A seed from the operating system or the browser.
///
/// # Errors
///
/// If the system has no source of random numbers.
pub fn fresh_seed() -> Result<u32, getrandom::Error> {
    getrandom::u32()
}
