//! The table of quantities: how each is measured, named and shown.

use crate::measure::Census;
use crate::model::World;
use crate::settings::{Choice, column_of};
use crate::words::word;

/// What a sweep measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    /// η at the end of training.
    Efficiency,
    /// The frozen R.
    ClarkEvans,
    /// The frozen m.
    DenseFraction,
}

/// One row of [`QUANTITIES`]. The methods of [`Quantity`] say what its fields mean.
struct Row {
    quantity: Quantity,
    name: &'static str,
    label: &'static str,
    sample: fn(&World, &Census) -> Option<f64>,
    decimals: usize,
    neutral_level: Option<f64>,
    usual_range: Option<[f64; 2]>,
}

const QUANTITIES: &[Row] = &[
    Row {
        quantity: Quantity::Efficiency,
        name: "efficiency",
        label: "plot.efficiency",
        // It is counted over all steps instead.
        sample: |_, _| None,
        decimals: 5,
        neutral_level: None,
        usual_range: None,
    },
    Row {
        quantity: Quantity::ClarkEvans,
        name: "clark_evans",
        label: "plot.clark-evans",
        sample: |_, census| census.clark_evans(),
        decimals: 3,
        neutral_level: Some(1.0),
        usual_range: Some([0.2, 1.2]),
    },
    Row {
        quantity: Quantity::DenseFraction,
        name: "dense_fraction",
        label: "plot.dense-fraction",
        sample: |_, census| Some(census.dense_fraction()),
        decimals: 3,
        neutral_level: None,
        usual_range: None,
    },
];

impl Choice for Quantity {
    const ALL: &'static [Self] = &column_of!(QUANTITIES, quantity);
    const NAMES: &'static [&'static str] = &column_of!(QUANTITIES, name);
}

impl Quantity {
    fn row(self) -> &'static Row {
        QUANTITIES.iter().find(|row| row.quantity == self).expect("every quantity has a row")
    }

    /// Its name for people, which ends in its symbol.
    pub fn label(self) -> &'static str {
        word(self.row().label)
    }

    /// Its value at one moment of a frozen evaluation, where that is defined.
    pub(super) fn sample(self, world: &World, census: &Census) -> Option<f64> {
        (self.row().sample)(world, census)
    }

    /// How many decimals a plot reads out.
    pub(crate) fn decimals(self) -> usize {
        self.row().decimals
    }

    /// Its value for foragers that lie at random, if plots mark that.
    pub(crate) fn neutral_level(self) -> Option<f64> {
        self.row().neutral_level
    }

    /// The least range of its maps, so that their colours compare.
    pub(crate) fn usual_range(self) -> Option<[f64; 2]> {
        self.row().usual_range
    }
}
