//! The POLICY that `--policy` and `--start-from` take.

use std::path::Path;

use super::flags::SettingFlags;
use super::paths::is_standard_stream;
use super::{Failure, input, output};
use crate::files::{Content, FileKind, Opened, open};
use crate::model::{FixedPolicy, Policies};
use crate::settings::{Choice, Settings};
use crate::study::SavedRun;

pub const HELP: &str = "uniform, ballistic or follow; or a run file, a policy table or an rl_opts h_matrix, whose settings are then the defaults; - is standard input";

fn open_file(path: &Path) -> Result<Opened, Failure> {
    let opened =
        input::load(path, FileKind::of_beginning, |bytes| open(&path.to_string_lossy(), bytes))?;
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
    let (settings, policies) = match built_in(policy) {
        Some(fixed) => (flags.settings()?, Policies::shared(1, &fixed.table())),
        None if !policy.exists() && !is_standard_stream(policy) => {
            let names = FixedPolicy::NAMES.join(", ");
            return Err(Failure::BadInput(format!(
                "{} is neither a file nor one of {names}",
                policy.display()
            )));
        }
        None => match open_file(policy)? {
            Opened { content: Content::Run(run), .. } => (flags.over(run.settings)?, run.policies),
            Opened { content: Content::Policies(policies), settings, .. } => {
                (flags.over_unseeded(settings.unwrap_or_default())?, policies)
            }
            Opened { content: Content::Curve(_), .. } => {
                return Err(input::refusal(
                    policy,
                    "it holds rewards, not a policy; use its h_matrix file",
                ));
            }
        },
    };
    Ok((settings, policies.fitted_to(&settings)))
}
