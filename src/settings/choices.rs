//! Settings whose value is one of a few names.

/// A type with a fixed list of named values.
pub trait Choice: Copy + PartialEq + 'static {
    /// Every value.
    const ALL: &'static [Self];
    /// The public names, in the same order.
    const NAMES: &'static [&'static str];

    /// This value's public name.
    fn name(self) -> &'static str {
        let index = Self::ALL.iter().position(|&value| value == self);
        Self::NAMES[index.expect("ALL lists every value")]
    }

    /// The value with this name, in any letter case.
    fn named(name: &str) -> Option<Self> {
        let index = Self::NAMES.iter().position(|known| known.eq_ignore_ascii_case(name.trim()));
        index.map(|index| Self::ALL[index])
    }
}

/// One field of every row of a constant table, as an array. It gives a [`Choice`] its two lists.
macro_rules! column_of {
    ($table:ident, $field:ident) => {{
        let mut column = [$table[0].$field; $table.len()];
        let mut row = 0;
        while row < $table.len() {
            column[row] = $table[row].$field;
            row += 1;
        }
        column
    }};
}
pub(crate) use column_of;

impl Choice for bool {
    const ALL: &'static [Self] = &[true, false];
    const NAMES: &'static [&'static str] = &["yes", "no"];
}

/// Whom a collected target is unavailable to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Depletion {
    /// The collector only.
    Cooperative,
    /// Everyone.
    Competitive,
}

impl Choice for Depletion {
    const ALL: &'static [Self] = &[Self::Cooperative, Self::Competitive];
    const NAMES: &'static [&'static str] = &["cooperative", "competitive"];
}

/// The two readings of the model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleSet {
    /// The paper's text where it speaks, and the authors' code where it is silent.
    Paper,
    /// The authors' code, the `rl_opts` library.
    RlOpts,
}

impl Choice for RuleSet {
    const ALL: &'static [Self] = &[Self::Paper, Self::RlOpts];
    const NAMES: &'static [&'static str] = &["paper", "rl_opts"];
}

/// The four rules in which the rule sets differ. See the same fields of [`super::Settings`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rules {
    /// In degrees.
    pub cone_half_width: f64,
    /// Sight and collection are periodic, like movement.
    pub across_edges: bool,
    /// A depleted target does not hide an available one behind it.
    pub skip_depleted: bool,
    /// A collection during a forced turn is paid.
    pub pay_forced_turn: bool,
}

impl RuleSet {
    /// What this rule set prescribes.
    pub fn rules(self) -> Rules {
        let paper = self == Self::Paper;
        Rules {
            cone_half_width: if paper { 22.5 } else { 45.0 },
            across_edges: paper,
            skip_depleted: paper,
            pay_forced_turn: paper,
        }
    }
}

/// The built-in policies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FixedPolicy {
    /// The untrained agent, which tosses a coin.
    Uniform,
    /// Never turns by choice.
    Ballistic,
    /// Turns unless a tagged agent is in view: the idealised collective strategy.
    Follow,
}

impl Choice for FixedPolicy {
    const ALL: &'static [Self] = &[Self::Uniform, Self::Ballistic, Self::Follow];
    const NAMES: &'static [&'static str] = &["uniform", "ballistic", "follow"];
}
