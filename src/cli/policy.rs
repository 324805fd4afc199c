//! The POLICY that `--policy` and `--start-from` take.

use std::path::Path;

use super::flags::{SettingFlags, no_seed};
use super::paths::is_standard_stream;
use super::{Failure, input, output};
use crate::files::{Content, FileKind, Opened, PolicySource};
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
    let source = read(policy)?;
    let settings = flags.over(source.default_settings().map_err(no_seed)?)?;
    Ok((settings, source.fitted_to(&settings)))
}

pub fn read(policy: &Path) -> Result<PolicySource, Failure> {
    if built_in(policy).is_some() || !(policy.exists() || is_standard_stream(policy)) {
        return PolicySource::named(&policy.to_string_lossy())
            .map_err(|fault| Failure::BadInput(fault.to_string()));
    }
    PolicySource::of_file(open_file(policy)?).map_err(|fault| input::refusal(policy, fault))
}
