//! Signals that are caught, and signals that were ignored when the command started.

use std::io::{BufRead, BufReader, Read};
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::Arc;

use signal_hook::consts::{SIGHUP, SIGTERM};

use crate::writing::samples;
use crate::{shell_command, succeed};

/// The tests themselves may run under `nohup` or `&`, and the command would inherit what that
/// ignores. A signal that is caught here has its default action there.
pub fn let_through(signal: i32) {
    signal_hook::flag::register(signal, Arc::default()).unwrap();
}

/// Sends the signals once the command has said its first line, and gives its exit code.
fn exit_code_after(folder: &Path, script: &str, signals: &[&str]) -> Option<i32> {
    let mut running =
        shell_command(folder, script).stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    let mut log = BufReader::new(running.stderr.take().unwrap());
    log.read_line(&mut String::new()).unwrap();
    for signal in signals {
        let kill = format!("kill -{signal} {}", running.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    }
    log.read_to_string(&mut String::new()).unwrap();
    running.wait().unwrap().code()
}

#[test]
fn a_signal_that_was_ignored_stays_ignored() {
    let folder = samples();
    for arguments in ["train --episodes 300 --save new.json", "sweep s.toml --out out --jobs 1"] {
        let script = format!("trap '' HUP INT TERM; exec forage {arguments}");
        assert_eq!(exit_code_after(folder.path(), &script, &["HUP", "INT", "TERM"]), Some(0));
    }
}

#[test]
fn any_other_signal_to_stop_saves_the_run() {
    let folder = samples();
    let here = folder.path();
    let_through(SIGHUP);
    let_through(SIGTERM);
    for (ignored, sent) in [("HUP", "TERM"), ("TERM", "HUP")] {
        let script =
            format!("trap '' {ignored}; exec forage train --episodes 1000000 --save {sent}.json");
        assert_eq!(exit_code_after(here, &script, &[ignored, sent]), Some(130));
        let export = succeed(here, &format!("export {sent}.json --as policy --out -"));
        assert!(export.out.starts_with("counter,"));
    }
}
