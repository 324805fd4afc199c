//! The `forage` command, run as a user runs it.

mod contest;
mod figure;
mod files;
#[cfg(unix)]
mod reading;
#[cfg(unix)]
mod signals;
mod slurm;
mod sweep;
mod theory;
mod train;
mod writing;

use std::path::Path;
use std::process::Command;

use serde_json::Value;

struct Outcome {
    code: Option<i32>,
    out: String,
    err: String,
}

fn command(folder: &Path, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_forage"));
    command.current_dir(folder).args(arguments.split_whitespace());
    command
}

/// A shell script, in which `forage` is the command under test.
#[cfg(unix)]
fn shell_command(folder: &Path, script: &str) -> Command {
    let programs = Path::new(env!("CARGO_BIN_EXE_forage")).parent().unwrap();
    let mut command = Command::new("sh");
    command.current_dir(folder).args(["-c", &format!("PATH=\"$0:$PATH\"; {script}")]).arg(programs);
    command
}

#[cfg(unix)]
fn shell(folder: &Path, script: &str) -> Outcome {
    outcome(&mut shell_command(folder, script))
}

fn outcome(command: &mut Command) -> Outcome {
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Outcome { code: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
}

fn succeed(folder: &Path, arguments: &str) -> Outcome {
    let outcome = outcome(&mut command(folder, arguments));
    assert_eq!(outcome.code, Some(0), "{arguments}: {}", outcome.err);
    outcome
}

fn json(folder: &Path, arguments: &str) -> Value {
    serde_json::from_str(&succeed(folder, &format!("{arguments} --json")).out).unwrap()
}

fn assert_refused(folder: &Path, arguments: &str, cause: &str) {
    let Outcome { code, out, err } = outcome(&mut command(folder, arguments));
    assert!(
        code == Some(2) && out.is_empty() && err.contains(cause),
        "{arguments}: {code:?} {err}"
    );
}
