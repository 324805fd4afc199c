//! Settings as lists of names and values.

use super::{Choice, RuleSet, SETTINGS, Settings, Value};

impl Settings {
    /// Every setting's name and value, in the table's order.
    pub fn values(&self) -> impl Iterator<Item = (&'static str, Value)> {
        SETTINGS.iter().map(|setting| (setting.name, setting.get(self)))
    }

    /// The values that differ from the defaults under the same rule set, and the rule set if it
    /// differs. This short form stays the same when the product gains a setting.
    pub fn changes(&self) -> Vec<(&'static str, Value)> {
        SETTINGS
            .iter()
            .filter(|setting| setting.is_changed(self))
            .map(|setting| (setting.name, setting.get(self)))
            .collect()
    }

    /// [`Self::changes`], and also any rule that was set to what the rule set happens to say.
    pub fn explicit(&self) -> Vec<(&'static str, Value)> {
        let other = RuleSet::ALL.iter().map(|&rule_set| Self { rule_set, ..*self }.changes());
        let names: Vec<&str> = other.flatten().map(|(name, _)| name).collect();
        let is_default_rules =
            |name: &str| name == "rules" && self.rule_set == Self::default().rule_set;
        self.values().filter(|(name, _)| names.contains(name) && !is_default_rules(name)).collect()
    }
}
