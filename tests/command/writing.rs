//! What every command does with the place that it writes to.

use std::fs;
use std::path::Path;

use tempfile::TempDir;

use crate::{assert_refused, command, succeed};

const RUN: &str = include_str!("../samples/run-v1.json");
const TRAIN: &str = "train --agents 3 --steps 50 --episodes 2 --seed 1";
/// Each command that writes a file, up to the path.
const WRITERS: [&str; 3] = [
    "train --agents 3 --steps 50 --episodes 2 --seed 1 --save",
    "export run.json --as h_matrix --out",
    "figure 2a --from study --format csv --out",
];

/// A folder with `run.json`, `policy.csv`, `s.toml` and the sweep folder `study`.
pub fn samples() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("study")).unwrap();
    for (name, text) in [
        ("run.json", RUN),
        ("policy.csv", include_str!("../samples/policy.csv")),
        ("s.toml", include_str!("../samples/sweep-v1.toml")),
        ("study/all.jsonl", include_str!("../samples/results-v1.jsonl")),
    ] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    folder
}

fn read(folder: &Path, name: &str) -> Vec<u8> {
    fs::read(folder.join(name)).unwrap()
}

/// What a writer puts into a new file.
fn product(folder: &Path, writer: &str) -> Vec<u8> {
    succeed(folder, &format!("{writer} plain"));
    let bytes = read(folder, "plain");
    fs::remove_file(folder.join("plain")).unwrap();
    bytes
}

#[test]
fn a_run_that_is_saved_over_is_kept_beside_it() {
    let folder = samples();
    let here = folder.path();
    let log = succeed(here, &format!("{TRAIN} --save run.json")).err;
    assert!(log.contains("The earlier run.json is kept as run.kept-1.json."), "{log}");
    let second = read(here, "run.json");
    assert!(succeed(here, &format!("{TRAIN} --seed 2 --save run.json")).err.contains("kept-2"));
    assert_eq!(read(here, "run.kept-1.json"), RUN.as_bytes());
    assert_eq!(read(here, "run.kept-2.json"), second);

    let log = succeed(here, "train --resume run.json --episodes 3 --save ./run.json").err;
    assert!(!log.contains("kept") && !here.join("run.kept-3.json").exists());
    let resumed = read(here, "run.json");
    succeed(here, "train --resume run.kept-1.json --save run.json");
    assert_eq!(read(here, "run.kept-3.json"), resumed);

    let longest_name = "é".repeat(125) + ".json";
    succeed(here, &format!("{TRAIN} --save {longest_name}"));
    succeed(here, &format!("{TRAIN} --seed 2 --save {longest_name}"));
    assert_eq!(read(here, &("é".repeat(100) + ".kept-1.json")), second);
}

#[test]
fn other_commands_keep_a_run_but_replace_an_export() {
    for writer in &WRITERS[1..] {
        let folder = samples();
        let here = folder.path();
        fs::write(here.join("other"), RUN).unwrap();
        succeed(here, &format!("{writer} other"));
        succeed(here, &format!("{writer} other"));
        assert_eq!(read(here, "other.kept-1"), RUN.as_bytes());
        assert_eq!(read(here, "other"), product(here, writer));
        assert!(!here.join("other.kept-2").exists());
    }
}

#[test]
fn a_sweep_clears_away_the_drafts_of_one_that_was_killed() {
    let folder = samples();
    let here = folder.path();
    fs::remove_file(here.join("study/all.jsonl")).unwrap();
    for name in [".draft-Ab12Cd", ".notes"] {
        fs::write(here.join("study").join(name), "half").unwrap();
    }
    succeed(here, "sweep s.toml --out study");
    assert!(!here.join("study/.draft-Ab12Cd").exists() && here.join("study/.notes").exists());
}

#[test]
fn a_pack_of_several_sweeps_or_of_starts_alone_needs_no_warning() {
    let folder = samples();
    let here = folder.path();
    fs::write(here.join("s.toml"), "seed = 9\n[settings]\nepisodes = 1\nagents = 2\n").unwrap();
    succeed(here, "sweep s.toml --out study");
    assert!(succeed(here, "table study").err.contains("different sweeps"));
    assert_eq!(succeed(here, "pack study").err, "");
    fs::write(here.join("walks.jsonl"), include_str!("../samples/walks-v1.jsonl")).unwrap();
    assert_eq!(succeed(here, "pack walks.jsonl").err, "");
}

#[test]
fn a_dash_is_standard_output() {
    let folder = samples();
    let here = folder.path();
    for writer in WRITERS {
        let output = command(here, &format!("{writer} -")).output().unwrap();
        assert!(output.status.success() && output.stdout == product(here, writer), "{writer}");
    }
    assert!(succeed(here, "figure 2a --from study --out -").out.starts_with("<svg"));
    let png = command(here, "figure 7 --out - --format png").output().unwrap().stdout;
    assert!(png.starts_with(b"\x89PNG"));
    assert_refused(here, "figure 7 --out f.png --format svg", "--format says svg");
    assert_refused(here, &format!("{TRAIN} --save - --json"), "cannot both");
    assert_refused(here, "sweep s.toml --out -", "must be a folder");
    assert_refused(here, "slurm s.toml --out -", "must be a folder");
    assert!(!here.join("-").exists());
}

#[test]
fn the_forms_for_spreadsheets_have_semicolons_and_mark_their_encoding() {
    let folder = samples();
    let here = folder.path();
    let plain = succeed(here, "table study").out;
    let european = succeed(here, "table study --decimal-comma").out;
    assert!(european.starts_with("agents;targets;box;") && european.contains("\n12;100;50;0,5;"));
    assert_eq!(european.replace(',', ".").replace(';', ","), plain);

    let export =
        |flags: &str| succeed(here, &format!("export run.json --as policy --out - {flags}"));
    assert!(export("--decimal-comma").out.starts_with("counter;"));
    let named = RUN.replace("\"started_from\":null", "\"started_from\":\"für.csv\"");
    fs::write(here.join("run.json"), named).unwrap();
    assert!(export("--decimal-comma").out.starts_with("\u{feff}counter;"));
    assert!(export("").out.starts_with("counter,"));
}

#[test]
fn an_export_with_many_settings_gets_a_name_that_fits() {
    let folder = samples();
    let here = folder.path();
    let third = "0.3333333333333333";
    let names = ["glow", "damping", "target-radius", "target-speed", "near-range", "patch-spread"];
    let flags = names.map(|name| format!("--{name} {third}")).join(" ");
    succeed(here, &format!("{TRAIN} {flags} --save many.json"));
    let export = succeed(here, "export many.json --as rewards");
    assert!(export.err.contains(&format!("leaves out episodes = 2, damping = {third}")));
    assert!(read(here, export.out.trim()).starts_with(b"\x93NUMPY"));
}

#[cfg(unix)]
mod unix {
    use std::io::{BufRead, BufReader};
    use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};
    use std::process::{Command, Stdio};

    use super::*;
    use crate::shell;

    #[test]
    fn no_command_overwrites_its_own_input() {
        for (input, writer) in [
            ("run.json", "export run.json --as policy --out"),
            ("run.json", "train --start-from run.json --save"),
            ("policy.csv", "train --start-from policy.csv --save"),
            ("study/all.jsonl", "figure 2a --from study --format svg --out"),
            ("study/all.jsonl", "figure 2a --from study/all.jsonl --format svg --out"),
        ] {
            let folder = samples();
            let here = folder.path();
            let before = read(here, input);
            symlink(input, here.join("soft")).unwrap();
            fs::hard_link(here.join(input), here.join("hard")).unwrap();
            for spelling in [input, &format!("study/../{input}"), "soft", "hard"] {
                assert_refused(here, &format!("{writer} {spelling}"), "own input");
            }
            assert_eq!(read(here, input), before);
        }
        let folder = samples();
        for script in [
            "forage export - --as policy --out run.json < run.json",
            "forage export run.json --as policy --out - >> run.json",
            "forage train --resume run.json --save - >> run.json",
        ] {
            assert!(shell(folder.path(), script).err.contains("own input"), "{script}");
        }
        assert_eq!(read(folder.path(), "run.json"), RUN.as_bytes());
    }

    #[test]
    fn a_sweep_does_not_overwrite_its_sweep_file() {
        let folder = samples();
        let here = folder.path();
        succeed(here, "sweep s.toml --out out --shard 1/12");
        let result = here.join("out").read_dir().unwrap().next().unwrap().unwrap().path();
        fs::remove_file(&result).unwrap();
        symlink("../s.toml", result).unwrap();
        assert!(
            shell(here, "forage sweep s.toml --out out --shard 1/12").err.contains("own input")
        );
        assert_refused(here, "sweep s.toml --out s.toml", "cannot make the folder");
        assert!(read(here, "s.toml").starts_with(b"# A tiny sweep"));
    }

    #[test]
    fn two_trainings_that_save_to_one_path_both_survive() {
        for flags in ["--seed 7", "--resume run.json"] {
            let folder = samples();
            let here = folder.path();
            crate::signals::let_through(signal_hook::consts::SIGTERM);
            let arguments = format!("train {flags} --episodes 1000000 --save run.json");
            let mut long = command(here, &arguments).stderr(Stdio::piped()).spawn().unwrap();
            let mut log = BufReader::new(long.stderr.take().unwrap());
            log.read_line(&mut String::new()).unwrap();

            succeed(here, &format!("{TRAIN} --save run.json"));
            shell(here, &format!("kill {}", long.id()));
            let log = std::io::read_to_string(log).unwrap();
            assert_eq!(long.wait().unwrap().code(), Some(130));
            assert!(log.contains("--resume run.kept-2.json --save run.kept-2.json"), "{log}");
            assert_eq!(read(here, "run.json"), product(here, WRITERS[0]));
            assert_eq!(read(here, "run.kept-1.json"), RUN.as_bytes());
            assert!(String::from_utf8(read(here, "run.kept-2.json")).unwrap().contains("1000000"));
        }
    }

    #[test]
    fn a_limit_on_the_size_of_files_is_named_and_leaves_no_draft() {
        let folder = samples();
        let here = folder.path();
        let before = here.read_dir().unwrap().count();
        for writer in WRITERS {
            let outcome = shell(here, &format!("ulimit -f 0; forage {writer} new"));
            assert!(outcome.err.contains("cannot write new: File too large"), "{}", outcome.err);
        }
        let outcome = shell(here, &format!("ulimit -f 1; forage {TRAIN} --save new"));
        assert!(outcome.code == Some(1) && outcome.err.contains("File too large"));
        assert_eq!(here.read_dir().unwrap().count(), before);
    }

    #[test]
    fn links_are_written_through_and_modes_are_kept() {
        for writer in WRITERS {
            let folder = samples();
            let here = folder.path();
            fs::create_dir(here.join("far")).unwrap();
            symlink("far/link", here.join("link")).unwrap();
            symlink("real", here.join("far/link")).unwrap();
            succeed(here, &format!("{writer} link"));
            assert_eq!(read(here, "far/real"), product(here, writer));
            for mode in [0o600, 0o664] {
                fs::write(here.join("far/real"), "old").unwrap();
                fs::set_permissions(here.join("far/real"), fs::Permissions::from_mode(mode))
                    .unwrap();
                succeed(here, &format!("{writer} link"));
                assert_eq!(
                    here.join("link").metadata().unwrap().permissions().mode() & 0o777,
                    mode
                );
                assert_eq!(read(here, "far/real"), product(here, writer));
            }
            assert!(here.join("link").is_symlink() && here.join("far/link").is_symlink());
            symlink("loop", here.join("loop")).unwrap();
            assert_refused(here, &format!("{writer} loop"), "form a loop");
            assert_refused(here, &format!("{writer} missing/"), "cannot write missing/");
        }
    }

    #[test]
    fn pipes_and_descriptors_are_written_straight_to() {
        let folder = samples();
        let here = folder.path();
        assert!(Command::new("mkfifo").arg(here.join("pipe")).status().unwrap().success());
        for writer in WRITERS {
            let expected = product(here, writer);
            shell(here, &format!("cat pipe > got & forage {writer} pipe; wait"));
            assert_eq!(read(here, "got"), expected);
            assert!(here.join("pipe").metadata().unwrap().file_type().is_fifo());
            for place in ["/dev/stdout >> got", "/dev/fd/3 3>> got"] {
                shell(here, &format!("echo first > got; forage {writer} {place}"));
                assert_eq!(read(here, "got"), [b"first\n", &expected[..]].concat(), "{place}");
            }
        }
    }
}
