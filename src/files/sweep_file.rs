//! The sweep file, in TOML.

use std::collections::BTreeMap;
use std::fmt::Write;

use toml::{Table, Value as Toml};

use super::FileErrorKind::{Damaged, Invalid, OtherKind, UnknownVersion};
use super::text::decode;
use super::{FileError, FileKind, toml_text};
use crate::settings::{Choice, Setting, Value, did_you_mean, excerpt, parse_whole};
use crate::study::{Axis, MOST_RUNS, Protocol, SizeStudy, Sweep, Warnings};
use crate::words::{Phrase, phrase};

/// The format versions. The second adds `trained` under `[finite_size]`.
const VERSIONS: [&str; 2] = ["1", "2"];

/// What a sweep file plans.
#[derive(Clone, Debug, PartialEq)]
pub enum Study {
    /// A grid of trainings.
    Sweep(Sweep),
    /// One with the sections `[finite_size]` and `[starts]`.
    FiniteSize(SizeStudy),
}

impl Sweep {
    /// Reads a sweep file and checks all of it. A range that stops short of its end is a warning.
    ///
    /// ```
    /// use foraging_lab::study::{Sweep, Warnings};
    ///
    /// let file = b"repeats = 4\n[vary]\nvisual_range = \"2..11\"\n";
    /// assert_eq!(Sweep::read(file, &mut Warnings::default()).unwrap().run_count(), 40);
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Study::read`], and if it plans a finite-size study.
    pub fn read(bytes: &[u8], warnings: &mut Warnings) -> Result<Self, FileError> {
        match Study::read(bytes, warnings)? {
            Study::Sweep(sweep) => Ok(sweep),
            Study::FiniteSize(_) => Err(OtherKind.because(phrase!("sweep-file.finite-size"))),
        }
    }
}

impl Study {
    /// Like [`Sweep::read`], for either kind of study.
    ///
    /// # Errors
    ///
    /// If the file is too large, is not TOML, or plans what is not allowed.
    pub fn read(bytes: &[u8], warnings: &mut Warnings) -> Result<Self, FileError> {
        let (file, version) = table_and_version(bytes)?;
        study_from(file, version, warnings).map_err(|cause| Invalid.because(cause))
    }
}

/// A file that states no version has the first.
fn table_and_version(bytes: &[u8]) -> Result<(Table, &'static str), FileError> {
    FileKind::Sweep.admit(bytes.len() as u64)?;
    let file = toml_text::parse(&decode(bytes)).map_err(|cause| Invalid.because(cause))?;
    if file.is_empty() {
        return Err(Damaged.because(phrase!("file.empty")));
    }
    let Some(version) = file.get("version") else { return Ok((file, VERSIONS[0])) };
    let version = scalar("version", version).map_err(|cause| Invalid.because(cause))?;
    let Some(known) = VERSIONS.into_iter().find(|known| *known == version.trim()) else {
        let [first, last] = VERSIONS;
        return Err(UnknownVersion.because(phrase!("sweep-file.version", version, first, last)));
    };
    Ok((file, known))
}

/// Only the command runs finite-size studies, so what concerns them alone is said in English.
fn study_from(mut file: Table, version: &str, warnings: &mut Warnings) -> Result<Study, Phrase> {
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

fn protocol_from(trained: Option<Toml>, version: &str) -> Result<Protocol, Phrase> {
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

fn sizes_from(section: &Table, warnings: &mut Warnings) -> Result<Vec<u32>, Phrase> {
    let sizes = section.get("agents").filter(|_| section.len() == 1);
    let sizes = sizes.ok_or("[finite_size] must have agents, and besides that only trained")?;
    let sizes = axis("agents", sizes, warnings)?;
    Ok(sizes.values.iter().filter_map(|size| Some(size.number()? as u32)).collect())
}

/// A visual range that is listed twice gets the larger number of starts.
fn starts_from(section: &Table, warnings: &mut Warnings) -> Result<Vec<(f64, u32)>, Phrase> {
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
fn sweep_from(file: &Table, mut sweep: Sweep, warnings: &mut Warnings) -> Result<Sweep, Phrase> {
    let mut fixed = Vec::new();
    for (key, value) in file {
        match (key.as_str(), value) {
            ("version", _) => {}
            ("settings", Toml::Table(settings)) => {
                for (name, value) in settings {
                    let setting = setting_named(name)?;
                    if fixed.contains(&setting.name) {
                        return Err(phrase!("sweep-file.set-twice", name = setting.name));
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
                        return Err(phrase!("sweep-file.too-many-runs", most = MOST_RUNS));
                    }
                }
            }
            ("settings" | "vary", _) => {
                return Err(phrase!("sweep-file.not-a-section", key));
            }
            _ => match Sweep::OPTIONS.iter().find(|&option| option == key) {
                Some(option) => sweep.set_option(option, &scalar(key, value)?)?,
                None => return Err(unknown_key(key)),
            },
        }
    }
    if let Some(both) = sweep.axes.iter().find(|axis| fixed.contains(&axis.setting.name)) {
        return Err(phrase!("sweep-file.under-both", name = both.setting.name));
    }
    Ok(sweep.checked()?)
}

fn setting_named(name: &str) -> Result<&'static Setting, Phrase> {
    if Sweep::OPTIONS.iter().any(|option| option.eq_ignore_ascii_case(name.trim())) {
        return Err(phrase!("sweep-file.belongs-on-top", name));
    }
    Ok(Setting::named(name)?)
}

fn unknown_key(key: &str) -> Phrase {
    if Setting::named(key).is_ok_and(|setting| setting.name != "seed") {
        return phrase!("sweep-file.stray-setting", key = excerpt(key));
    }
    let known = Sweep::OPTIONS.into_iter().chain(["settings", "vary", "finite_size", "starts"]);
    let hint = did_you_mean(&key.to_ascii_lowercase(), known);
    phrase!("sweep-file.unknown-key", key = excerpt(key), hint)
}

fn axis(name: &str, values: &Toml, warnings: &mut Warnings) -> Result<Axis, Phrase> {
    Ok(match values {
        Toml::Array(items) => {
            let items: Result<Vec<_>, _> = items.iter().map(|item| scalar(name, item)).collect();
            Axis::parse_with_warnings(name, items?, warnings)?
        }
        Toml::String(text) => Axis::parse_typed_with_warnings(name, text, warnings)?,
        one => Axis::parse(name, [scalar(name, one)?])?,
    })
}

fn scalar(name: &str, value: &Toml) -> Result<String, Phrase> {
    Ok(match value {
        Toml::String(text) => text.clone(),
        Toml::Integer(number) => number.to_string(),
        Toml::Float(number) => number.to_string(),
        Toml::Boolean(flag) => if *flag { "yes" } else { "no" }.into(),
        Toml::Array(_) => return Err(phrase!("sweep-file.list", name)),
        other => return Err(phrase!("sweep-file.type", name, kind = other.type_str())),
    })
}

/// The sweep file that [`Sweep::read`] reads back as the same runs.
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
