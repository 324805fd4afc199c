//! The sweep file, in TOML.

use std::fmt::Write;

use toml::{Table, Value as Toml};

use super::decode_text;
use crate::settings::{Setting, Value, did_you_mean};
use crate::study::{Axis, Sweep};

/// A file without a `version` has this one.
const VERSION: i64 = 1;

type Fault = Box<dyn std::error::Error>;

/// Reads a sweep file and checks all of it. The error names the cause.
///
/// ```
/// let file = b"repeats = 4\n[vary]\nvisual_range = \"2..11\"\n";
/// assert_eq!(foraging_lab::files::read_sweep(file).unwrap().run_count(), 40);
/// ```
pub fn read_sweep(bytes: &[u8]) -> Result<Sweep, String> {
    // Editors and web pages slip in no-break spaces, which TOML does not take for spaces.
    let text = decode_text(bytes).replace('\u{a0}', " ");
    let file: Table = text.parse().map_err(|error| format!("it is not valid TOML: {error}"))?;
    sweep_from(&file).map_err(|fault| fault.to_string())
}

fn sweep_from(file: &Table) -> Result<Sweep, Fault> {
    if file.is_empty() {
        return Err("it is empty".into());
    }
    let version = file.get("version").map(|version| scalar("version", version)).transpose()?;
    if let Some(version) = version.filter(|version| version.trim() != VERSION.to_string()) {
        return Err(
            format!("it has format version {version}, and this program reads {VERSION}").into()
        );
    }
    let (mut sweep, mut fixed) = (Sweep::default(), Vec::new());
    for (key, value) in file {
        match (key.as_str(), value) {
            ("version", _) => {}
            ("settings", Toml::Table(settings)) => {
                for (name, value) in settings {
                    let setting = setting_named(name)?;
                    if fixed.contains(&setting.name) {
                        return Err(format!("{} is set twice", setting.name).into());
                    }
                    setting.set(&mut sweep.settings, setting.parse(&scalar(name, value)?)?);
                    fixed.push(setting.name);
                }
            }
            ("vary", Toml::Table(axes)) => {
                for (name, values) in axes {
                    sweep.axes.push(axis(setting_named(name)?.name, values)?);
                }
            }
            ("settings" | "vary", _) => {
                return Err(format!("{key} must be a section, [{key}]").into());
            }
            _ => match Sweep::OPTIONS.iter().find(|&option| option == key) {
                Some(option) => sweep.set_option(option, &scalar(key, value)?)?,
                None => return Err(unknown_key(key).into()),
            },
        }
    }
    if let Some(both) = sweep.axes.iter().find(|axis| fixed.contains(&axis.setting.name)) {
        return Err(format!("{} is under both [settings] and [vary]", both.setting.name).into());
    }
    Ok(sweep.checked()?)
}

fn setting_named(name: &str) -> Result<&'static Setting, Fault> {
    if Sweep::OPTIONS.iter().any(|option| option.eq_ignore_ascii_case(name.trim())) {
        return Err(format!("{name} belongs at the top of the file, before any section").into());
    }
    Ok(Setting::named(name)?)
}

fn unknown_key(key: &str) -> String {
    let hint = match Setting::named(key) {
        Ok(setting) if setting.name != "seed" => {
            " (a setting belongs under [settings] or [vary])".into()
        }
        _ => did_you_mean(
            &key.to_ascii_lowercase(),
            Sweep::OPTIONS.into_iter().chain(["settings", "vary"]),
        ),
    };
    format!("unknown key “{key}”{hint}")
}

fn axis(name: &str, values: &Toml) -> Result<Axis, Fault> {
    Ok(match values {
        Toml::Array(items) => Axis::parse(
            name,
            items.iter().map(|item| scalar(name, item)).collect::<Result<Vec<_>, _>>()?,
        )?,
        one => Axis::parse_typed(name, &scalar(name, one)?)?,
    })
}

fn scalar(name: &str, value: &Toml) -> Result<String, Fault> {
    Ok(match value {
        Toml::String(text) => text.clone(),
        Toml::Integer(number) => number.to_string(),
        Toml::Float(number) => number.to_string(),
        Toml::Boolean(flag) => if *flag { "yes" } else { "no" }.into(),
        Toml::Array(_) => {
            return Err(
                format!("{name} must be one value here; a list belongs under [vary]").into()
            );
        }
        other => {
            return Err(
                format!("{name} must be a number or a name, not a {}", other.type_str()).into()
            );
        }
    })
}

/// The sweep file that [`read_sweep`] reads back as the same runs.
pub fn write_sweep(sweep: &Sweep) -> String {
    let literal = |value: &Value| match value {
        Value::Number(number) => number.to_string(),
        Value::Name(name) => format!("\"{name}\""),
    };
    let mut file = format!("version = {VERSION}\n");
    for (name, value) in Sweep::OPTIONS.into_iter().zip(sweep.options()) {
        let _ = writeln!(file, "{name} = {value}");
    }
    file.push_str("\n[settings]\n");
    for (name, value) in sweep.fixed_settings() {
        let _ = writeln!(file, "{name} = {}", literal(&value));
    }
    file.push_str("\n[vary]\n");
    for axis in &sweep.axes {
        let list =
            || format!("[{}]", axis.values.iter().map(literal).collect::<Vec<_>>().join(", "));
        let values = axis.as_range().map_or_else(list, |range| format!("\"{range}\""));
        let _ = writeln!(file, "{} = {values}", axis.setting.name);
    }
    file
}
