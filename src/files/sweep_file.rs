//! The sweep file, in TOML.

use std::fmt::Write;

use toml::{Table, Value as Toml};

use super::decode_text;
use crate::settings::{Choice, Setting, Value, did_you_mean, parse_whole};
use crate::study::{Axis, Protocol, SizeStudy, Sweep};

/// The format versions. The second adds `trained` under `[finite_size]`.
const VERSIONS: [&str; 2] = ["1", "2"];

type Fault = Box<dyn std::error::Error>;

/// What a sweep file plans.
#[derive(Clone, Debug, PartialEq)]
pub enum Study {
    /// A grid of trainings.
    Sweep(Sweep),
    /// One with the sections `[finite_size]` and `[starts]`.
    FiniteSize(SizeStudy),
}

/// Reads a sweep file and checks all of it. The error names the cause.
///
/// ```
/// let file = b"repeats = 4\n[vary]\nvisual_range = \"2..11\"\n";
/// assert_eq!(foraging_lab::files::read_sweep(file).unwrap().run_count(), 40);
/// ```
pub fn read_sweep(bytes: &[u8]) -> Result<Sweep, String> {
    match read_study(bytes)? {
        Study::Sweep(sweep) => Ok(sweep),
        Study::FiniteSize(_) => Err("it plans a finite-size study, which forage sweep runs".into()),
    }
}

/// Like [`read_sweep`], for either kind of study.
pub fn read_study(bytes: &[u8]) -> Result<Study, String> {
    // Editors and web pages slip in no-break spaces, which TOML does not take for spaces.
    let text = decode_text(bytes).replace('\u{a0}', " ");
    let file: Table = text.parse().map_err(|error| format!("it is not valid TOML: {error}"))?;
    study_from(file).map_err(|fault| fault.to_string())
}

fn study_from(mut file: Table) -> Result<Study, Fault> {
    if file.is_empty() {
        return Err("it is empty".into());
    }
    let version = version_of(&file)?;
    let sections = (file.remove("finite_size"), file.remove("starts"));
    let sweep = sweep_from(&file)?;
    match sections {
        (None, None) => Ok(Study::Sweep(sweep)),
        _ if !sweep.axes.is_empty() => Err("a finite-size study cannot have [vary]".into()),
        (Some(Toml::Table(mut sizes)), Some(Toml::Table(starts))) => {
            let protocol = protocol_from(sizes.remove("trained"), version)?;
            let (sizes, starts) = (sizes_from(&sizes)?, starts_from(&starts)?);
            let mut study = SizeStudy { training: sweep, sizes, starts };
            if protocol == Protocol::TrainedAtEachRange {
                if sets_visual_range(&file) {
                    return Err("this study trains at each visual range under [starts], so \
                                visual_range cannot be under [settings]"
                        .into());
                }
                study = study.trained_at_each_range();
            }
            Ok(Study::FiniteSize(study.checked()?))
        }
        _ => Err("a finite-size study needs both sections, [finite_size] and [starts]".into()),
    }
}

/// A file that states none has the first.
fn version_of(file: &Table) -> Result<&'static str, Fault> {
    let Some(version) = file.get("version") else { return Ok(VERSIONS[0]) };
    let version = scalar("version", version)?;
    VERSIONS.into_iter().find(|known| *known == version.trim()).ok_or_else(|| {
        let known = VERSIONS.join(" and ");
        format!("it has format version {version}, and this program reads {known}").into()
    })
}

fn protocol_from(trained: Option<Toml>, version: &str) -> Result<Protocol, Fault> {
    let Some(trained) = trained else { return Ok(Protocol::TrainedOnce) };
    if version == VERSIONS[0] {
        return Err("trained needs version = 2 at the top of the file".into());
    }
    let name = scalar("trained", &trained)?;
    Protocol::named(&name).ok_or_else(|| {
        format!("trained must be {}, not “{name}”", Protocol::NAMES.join(" or ")).into()
    })
}

fn sets_visual_range(file: &Table) -> bool {
    let mut names = file.get("settings").and_then(Toml::as_table).into_iter().flat_map(Table::keys);
    names.any(|name| Setting::named(name).is_ok_and(|setting| setting.name == "visual_range"))
}

fn sizes_from(section: &Table) -> Result<Vec<u32>, Fault> {
    let sizes = section.get("agents").filter(|_| section.len() == 1);
    let sizes = sizes.ok_or("[finite_size] must have agents, and besides that only trained")?;
    let sizes = axis("agents", sizes)?;
    Ok(sizes.values.iter().filter_map(|size| Some(size.number()? as u32)).collect())
}

/// A visual range that is listed twice gets the larger number of starts.
fn starts_from(section: &Table) -> Result<Vec<(f64, u32)>, Fault> {
    let mut starts = Vec::new();
    for (ranges, count) in section {
        if count.is_table() {
            return Err("under [starts], put the visual ranges in quotes, like \"6.5\" = 50".into());
        }
        let count = parse_whole("starts", &scalar("starts", count)?, 1, 1_000_000)?;
        let ranges = Axis::parse_typed("visual_range", ranges)?.values;
        starts.extend(ranges.iter().filter_map(|range| Some((range.number()?, count))));
    }
    starts.sort_unstable_by(|a: &(f64, u32), b| a.0.total_cmp(&b.0).then(b.1.cmp(&a.1)));
    starts.dedup_by_key(|&mut (range, _)| range);
    if starts.is_empty() { Err("[starts] is empty".into()) } else { Ok(starts) }
}

fn sweep_from(file: &Table) -> Result<Sweep, Fault> {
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
            Sweep::OPTIONS.into_iter().chain(["settings", "vary", "finite_size", "starts"]),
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
    let mut file = format!("version = {}\n", VERSIONS[0]);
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
