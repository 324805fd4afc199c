//! Flags that several commands share: above all, one for each row of the settings table.

use clap::{Arg, ArgMatches, Command};

use super::Failure;
use crate::files::CsvStyle;
use crate::settings::{
    Allowed, Choice, RuleSet, SETTINGS, Setting, Settings, fresh_seed, parse_number,
};

/// The settings that were given as flags, still as text.
pub struct SettingFlags(Vec<(&'static str, String)>);

impl SettingFlags {
    /// The defaults with these flags applied, and a fresh seed unless one was given.
    pub fn settings(&self) -> Result<Settings, Failure> {
        self.over(Settings { seed: fresh_seed().map_err(no_seed)?, ..Settings::default() })
    }

    /// `base` with these flags applied.
    pub fn over(&self, base: Settings) -> Result<Settings, Failure> {
        base.with(self.0.iter().cloned()).map_err(|errors| {
            let lines = errors.iter().map(|error| match error.setting() {
                Some(name) => format!("--{}: {error}", name.replace('_', "-")),
                None => error.to_string(),
            });
            Failure::BadInput(lines.collect::<Vec<_>>().join("\nerror: "))
        })
    }
}

pub fn no_seed(error: getrandom::Error) -> Failure {
    Failure::System(format!("cannot draw a seed: {error}"))
}

#[derive(clap::Args)]
pub struct CsvFlag {
    /// Write CSV with semicolons and decimal commas
    #[arg(long)]
    decimal_comma: bool,
}

impl CsvFlag {
    pub fn style(&self) -> CsvStyle {
        if self.decimal_comma { CsvStyle::European } else { CsvStyle::Plain }
    }
}

#[derive(clap::Args)]
pub struct JsonFlag {
    /// Print one JSON object instead of a summary
    #[arg(long)]
    pub json: bool,
}

pub fn length(text: &str) -> Result<f64, &'static str> {
    parse_number(text).filter(|&length| length >= 0.0).ok_or("it must be a number from 0 up")
}

pub fn choice<T: Choice>(text: &str) -> Result<T, String> {
    T::named(text).ok_or_else(|| format!("choose one of {}", T::NAMES.join(", ")))
}

fn flag(setting: &'static Setting) -> Arg {
    let under = |rule_set| setting.get(&Settings { rule_set, ..Settings::default() });
    let default = match (setting.name, under(RuleSet::Paper), under(RuleSet::RlOpts)) {
        ("seed", ..) => "drawn from the system".into(),
        (name, paper, other) if paper == other || name == "rules" => paper.to_string(),
        (_, paper, other) => format!("{paper}, or {other} under rl_opts"),
    };
    let symbol =
        if setting.symbol.is_empty() { String::new() } else { format!("{}. ", setting.symbol) };
    Arg::new(setting.name)
        .long(setting.name.replace('_', "-"))
        .value_name(if matches!(setting.allowed, Allowed::Names(_)) { "NAME" } else { "NUMBER" })
        .allow_negative_numbers(true)
        .overrides_with(setting.name)
        .help(format!("{symbol}{} [{}; default: {default}]", setting.help(), setting.allowed))
        .help_heading("Settings")
}

impl clap::Args for SettingFlags {
    fn augment_args(command: Command) -> Command {
        command.args(SETTINGS.iter().map(flag))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for SettingFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let given = |setting: &Setting| {
            Some((setting.name, matches.get_one::<String>(setting.name)?.clone()))
        };
        Ok(Self(SETTINGS.iter().filter_map(given).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}
