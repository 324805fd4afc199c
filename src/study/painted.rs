//! A policy small enough to paint by hand, and to fit in a link.

use crate::model::{PolicyTable, Sight};
use crate::settings::{Choice, SettingError, parse_whole};
use crate::words::say;

/// π(↑) in percent, for each v and the first few values of c. The last stands for all later ones.
///
/// ```
/// let mut policy = foraging_lab::study::PaintedPolicy::default();
/// policy.read_row(2, "0,100").unwrap();
/// assert_eq!(policy.write_row(2), "0,100");
/// assert_eq!(policy.table()[2][49], 1.0);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PaintedPolicy(pub [[u8; Self::COUNTERS]; 3]);

impl Default for PaintedPolicy {
    fn default() -> Self {
        Self([[50; Self::COUNTERS]; 3])
    }
}

impl PaintedPolicy {
    /// The values of c that can be painted.
    pub const COUNTERS: usize = 8;

    /// The full table.
    pub fn table(&self) -> PolicyTable {
        self.0
            .map(|row| std::array::from_fn(|k| f64::from(row[k.min(Self::COUNTERS - 1)]) / 100.0))
            .into()
    }

    /// The percentages for one v, parted by commas, without repeats of the last.
    ///
    /// # Panics
    ///
    /// If `v` is above 2.
    pub fn write_row(&self, v: usize) -> String {
        let row = &self.0[v];
        let end = row
            .iter()
            .rposition(|cell| *cell != row[Self::COUNTERS - 1])
            .map_or(1, |last| last + 2);
        row[..end].iter().map(u8::to_string).collect::<Vec<_>>().join(",")
    }

    /// The reverse of [`Self::write_row`]. A fault leaves the row as it is.
    ///
    /// # Errors
    ///
    /// Unless the text is up to [`Self::COUNTERS`] whole percentages.
    ///
    /// # Panics
    ///
    /// If `v` is above 2.
    pub fn read_row(&mut self, v: usize, text: &str) -> Result<(), SettingError> {
        let name = Sight::NAMES[v];
        let cells = text
            .split(',')
            .map(|cell| parse_whole(name, cell, 0, 100))
            .collect::<Result<Vec<_>, _>>()?;
        if cells.len() > Self::COUNTERS {
            let allowed = say!("allowed.percentages", most = Self::COUNTERS);
            return Err(SettingError::NotAllowed { name, allowed, given: text.into() });
        }
        self.0[v] = std::array::from_fn(|k| cells[k.min(cells.len() - 1)] as u8);
        Ok(())
    }
}
