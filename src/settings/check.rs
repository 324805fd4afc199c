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
        self.check_each()?;
        self.check_combination()?;
        Ok(self)
    }

    /// Checks each setting against its own range.
    pub(crate) fn check_each(&self) -> Result<(), SettingError> {
        for setting in SETTINGS {
            setting.parse(&setting.get(self).to_string())?;
        }
        Ok(())
    }

    /// Stops before a setting can make the engine loop for ever or fill the memory. A training may
    /// have any number of episodes, since its caller decides how far it goes.
    #[track_caller]
    pub(crate) fn assert_playable(&self) {
        let settings = Self { episodes: 1, ..*self };
        // The full message needs the words and a parser, which the lab's worker is built without.
        for setting in SETTINGS {
            let is_allowed =
                setting.get(&settings).number().is_none_or(|it| setting.allowed.spans(it));
            assert!(
                is_allowed,
                "{} is outside its allowed range: see Settings::checked",
                setting.name
            );
        }
    }
}
