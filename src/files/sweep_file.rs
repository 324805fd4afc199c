//! The sweep file, in TOML.

use std::collections::BTreeMap;
use std::fmt::Write;

use toml::{Table, Value as Toml};

use super::text::decode;
use super::{FileKind, toml_text};
use crate::settings::{Choice, Setting, Value, brief, did_you_mean, excerpt, parse_whole};
use crate::study::{Axis, MOST_RUNS, Protocol, SizeStudy, Sweep, Warnings};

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

/// Reads a sweep file and checks all of it.
///
/// ```
/// let file = b"repeats = 4\n[vary]\nvisual_range = \"2..11\"\n";
/// assert_eq!(foraging_lab::files::read_sweep(file).unwrap().run_count(), 40);
/// ```
///
/// # Errors
///
/// As for [`read_study`], and if it plans a finite-size study.
pub fn read_sweep(bytes: &[u8]) -> Result<Sweep, String> {
    read_sweep_with_warnings(bytes, &mut Warnings::default())
}

/// [`read_sweep`], with the warnings of [`Axis::parse_with_warnings`].
///
/// # Errors
///
/// As for [`read_sweep`].
pub fn read_sweep_with_warnings(bytes: &[u8], warnings: &mut Warnings) -> Result<Sweep, String> {
    match read_study_with_warnings(bytes, warnings)? {
        Study::Sweep(sweep) => Ok(sweep),
        Study::FiniteSize(_) => Err("it plans a finite-size study, which forage sweep runs".into()),
    }
}

/// Like [`read_sweep`], for either kind of study.
///
/// # Errors
///
/// If the file is too large, is not TOML, or plans what is not allowed. The message names the cause.
pub fn read_study(bytes: &[u8]) -> Result<Study, String> {
    read_study_with_warnings(bytes, &mut Warnings::default())
}

/// [`read_study`], with the warnings of [`Axis::parse_with_warnings`].
///
/// # Errors
///
/// As for [`read_study`].
pub fn read_study_with_warnings(bytes: &[u8], warnings: &mut Warnings) -> Result<Study, String> {
    FileKind::Sweep.check_size(bytes.len() as u64)?;
    let file = toml_text::parse(&decode(bytes)).map_err(brief)?;
    study_from(file, warnings).map_err(brief)
}

fn study_from(mut file: Table, warnings: &mut Warnings) -> Result<Study, Fault> {
    if file.is_empty() {
        return Err("it is empty".into());
    }
    let version = version_of(&file)?;
    let mut sizes = file.remove("finite_size");
    let starts = file.remove("starts");
    let trained = sizes.as_mut().and_then(Toml::as_table_mut).and_then(|it| it.remove("trained"));
    let is_trained_at_each_range = protocol_from(trained, version)? == Protocol::TrainedAtEachRange;
    let mut defaults = Sweep::default();
    if is_trained_at_each_range {
        if sets_visual_range(&file) {
            return Err("this study trains at each visual range under [starts], so visual_range \
                        cannot be under [settings]"
                .into());
        }
        // The default range is not used, and a small box would refuse it.
        defaults.settings.visual_range = 0.0;
    }
    let sweep = sweep_from(&file, defaults, warnings)?;
    match (sizes, starts) {
        (None, None) => Ok(Study::Sweep(sweep)),
        _ if !sweep.axes.is_empty() => Err("a finite-size study cannot have [vary]".into()),
        (Some(Toml::Table(sizes)), Some(Toml::Table(starts))) => {
            let sizes = sizes_from(&sizes, warnings)?;
            let starts = starts_from(&starts, warnings)?;
            let mut study = SizeStudy { training: sweep, sizes, starts };
            if is_trained_at_each_range {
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

fn sizes_from(section: &Table, warnings: &mut Warnings) -> Result<Vec<u32>, Fault> {
    let sizes = section.get("agents").filter(|_| section.len() == 1);
    let sizes = sizes.ok_or("[finite_size] must have agents, and besides that only trained")?;
    let sizes = axis("agents", sizes, warnings)?;
    Ok(sizes.values.iter().filter_map(|size| Some(size.number()? as u32)).collect())
}

/// A visual range that is listed twice gets the larger number of starts.
fn starts_from(section: &Table, warnings: &mut Warnings) -> Result<Vec<(f64, u32)>, Fault> {
    // No range is negative, so their bits are in their order.
    let mut starts = BTreeMap::new();
    for (ranges, count) in section {
        if count.is_table() {
            return Err("under [starts], put the visual ranges in quotes, like \"6.5\" = 50".into());
        }
        let count = parse_whole("starts", &scalar("starts", count)?, 1, 1_000_000)?;
        let ranges = Axis::parse_typed_with_warnings("visual_range", ranges, warnings)?.values;
        for range in ranges.iter().filter_map(|range| range.number()) {
            let most = starts.entry(range.to_bits()).or_insert(count);
            *most = count.max(*most);
        }
        if starts.len() > MOST_RUNS {
            return Err(format!("[starts] has more than {MOST_RUNS} visual ranges").into());
        }
    }
    if starts.is_empty() {
        return Err("[starts] is empty".into());
    }
    Ok(starts.into_iter().map(|(bits, count)| (f64::from_bits(bits), count)).collect())
}

/// `sweep` with what the file states.
fn sweep_from(file: &Table, mut sweep: Sweep, warnings: &mut Warnings) -> Result<Sweep, Fault> {
    let mut fixed = Vec::new();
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
                    sweep.axes.push(axis(setting_named(name)?.name, values, warnings)?);
                    // Each axis may take megabytes, so a hopeless sweep is given up early.
                    if sweep.axes.iter().map(|axis| axis.values.len()).sum::<usize>()
                        > 2 * MOST_RUNS
                    {
                        return Err(format!("it makes more than {MOST_RUNS} runs").into());
                    }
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
    format!("unknown key “{}”{hint}", excerpt(key))
}

fn axis(name: &str, values: &Toml, warnings: &mut Warnings) -> Result<Axis, Fault> {
    Ok(match values {
        Toml::Array(items) => {
            let items: Result<Vec<_>, _> = items.iter().map(|item| scalar(name, item)).collect();
            Axis::parse_with_warnings(name, items?, warnings)?
        }
        Toml::String(text) => Axis::parse_typed_with_warnings(name, text, warnings)?,
        one => Axis::parse(name, [scalar(name, one)?])?,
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
