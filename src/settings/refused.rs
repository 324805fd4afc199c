//! What a form makes of an entry, given those that it has refused before.

use super::{Setting, SettingError, Settings};

/// The entries that were refused. They stay in their fields, and are tried again with the next
/// one: two can be right only together, like a small box and a short visual range.
#[derive(Clone, Debug, Default)]
pub struct RefusedEntries(Vec<(&'static Setting, String)>);

impl RefusedEntries {
    /// `settings` with this entry and all refused ones if `check` allows that, or else with this
    /// entry alone.
    ///
    /// # Errors
    ///
    /// Why the entry is not allowed alone. It then joins the refused ones.
    pub fn enter(
        &mut self,
        settings: &Settings,
        setting: &'static Setting,
        text: &str,
        check: impl Fn(&Settings) -> Result<(), SettingError>,
    ) -> Result<Settings, SettingError> {
        let apply = |entries: &[(&Setting, String)]| {
            let mut changed = *settings;
            for (setting, text) in entries {
                setting.set(&mut changed, setting.parse(text)?);
            }
            check(&changed).map(|()| changed)
        };
        self.forget(&[setting.name]);
        self.0.push((setting, text.into()));
        if let Ok(changed) = apply(&self.0) {
            self.clear();
            return Ok(changed);
        }
        let changed = apply(&self.0[self.0.len() - 1..])?;
        self.0.pop();
        Ok(changed)
    }

    /// Whether this setting's field holds one.
    pub fn contains(&self, setting: &Setting) -> bool {
        self.0.iter().any(|(refused, _)| refused.name == setting.name)
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Forgets those of the settings with these names, and says whether there were any.
    pub fn forget(&mut self, names: &[&str]) -> bool {
        self.0.extract_if(.., |(setting, _)| names.contains(&setting.name)).count() > 0
    }

    /// Forgets all.
    pub fn clear(&mut self) {
        self.0.clear();
    }
}
