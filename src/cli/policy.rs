//! The POLICY that `--policy` and `--start-from` take.

use std::path::Path;

use super::flags::SettingFlags;
use super::paths::is_standard_stream;
use super::{Failure, input, output};
use crate::files::{Content, FileKind, Opened};
use crate::model::{FixedPolicy, Policies};
use crate::settings::{Choice, Settings};
use crate::study::SavedRun;

pub const HELP: &str = "uniform, ballistic or follow; or a run file, a policy table or an rl_opts h_matrix, whose settings are then the defaults; - is standard input";

fn open_file(path: &Path) -> Result<Opened, Failure> {
    let opened = input::load(path, FileKind::of_beginning, |bytes| {
        Opened::read(&path.to_string_lossy(), bytes)
    })?;
    if !opened.note.is_empty() {
        output::say(&format!("{}: {}", input::name(path), opened.note));
    }
    Ok(opened)
}

pub fn load_run(path: &Path) -> Result<SavedRun, Failure> {
    match open_file(path)?.content {
        Content::Run(run) => Ok(*run),
        _ => {
            Err(input::refusal(path, "it is not a run file; train from a policy with --start-from"))
        }
    }
}

/// The policy with this name, which then is no file's.
pub fn built_in(policy: &Path) -> Option<FixedPolicy> {
    policy.to_str().and_then(FixedPolicy::named)
}

/// The settings, with the flags over those that the policy brings, and a policy for each agent.
pub fn load(policy: &Path, flags: &SettingFlags) -> Result<(Settings, Policies), Failure> {
    let (brought, policies) = read(policy)?;
    let settings = match brought {
        Brought::OfRun(settings) => flags.over(settings)?,
        Brought::Unseeded(settings) => flags.over_unseeded(settings)?,
    };
    Ok((settings, policies.fitted_to(&settings)))
}

/// The policies alone, for as many agents as they came with.
pub fn load_without_settings(policy: &Path) -> Result<Policies, Failure> {
    Ok(read(policy)?.1)
}

/// The settings that come with a policy.
enum Brought {
    OfRun(Settings),
    Unseeded(Settings),
}

fn read(policy: &Path) -> Result<(Brought, Policies), Failure> {
    if let Some(fixed) = built_in(policy) {
        return Ok((Brought::Unseeded(Settings::default()), Policies::shared(1, &fixed.table())));
    }
    if !policy.exists() && !is_standard_stream(policy) {
        let names = FixedPolicy::NAMES.join(", ");
        return Err(Failure::BadInput(format!(
            "{} is neither a file nor one of {names}",
            policy.display()
        )));
    }
    let Opened { content, settings, .. } = open_file(policy)?;
    match content {
        Content::Run(run) => Ok((Brought::OfRun(run.settings), run.policies)),
        Content::Policies(policies) => {
            Ok((Brought::Unseeded(settings.unwrap_or_default()), policies))
        }
        Content::Curve(_) => {
            Err(input::refusal(policy, "it holds rewards, not a policy; use its h_matrix file"))
        }
    }
}
