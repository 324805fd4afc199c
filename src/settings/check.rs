//! Checking settings that a program has put together.

use super::{SETTINGS, SettingError, Settings};

impl Settings {
    /// The same settings, if each is within its allowed range.
    ///
    /// # Errors
    ///
    /// The first setting that is not, with the values that it allows.
    ///
    /// ```
    /// use foraging_lab::settings::Settings;
    ///
    /// let fault = Settings { glow: 0.0, ..Settings::default() }.checked().unwrap_err();
    /// assert_eq!(fault.setting(), Some("glow"));
    /// ```
    pub fn checked(self) -> Result<Self, SettingError> {
        for setting in SETTINGS {
            setting.parse(&setting.get(&self).to_string())?;
        }
        self.check_combination()?;
        Ok(self)
    }
}
