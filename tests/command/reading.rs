//! Pipes as input, and large files under a cap on memory.

use std::fs;

use foraging_lab::files::FileKind;

use crate::writing::samples;
use crate::{Outcome, assert_refused, shell, succeed};

const RESULTS: &str = include_str!("../samples/results-v1.jsonl");
const RUN: &str = include_str!("../samples/run-v1.json");
const MB: usize = 1 << 20;

/// Runs a script in which no process may map more than so many megabytes.
fn capped(folder: &std::path::Path, megabytes: usize, script: &str) -> Outcome {
    let cap = if cfg!(target_os = "linux") { "ulimit -v" } else { ":" };
    shell(folder, &format!("{cap} {}; {script}", megabytes * 1024))
}

#[test]
fn every_input_may_be_a_pipe() {
    let folder = samples();
    let here = folder.path();
    for (file, arguments) in [
        ("run.json", "export {} --as curves --out -"),
        ("run.json", "train --episodes 5 --resume {}"),
        ("policy.csv", "train --episodes 1 --steps 50 --seed 1 --start-from {}"),
        ("study/all.jsonl", "table {}"),
        ("study/all.jsonl", "pack {}"),
        ("study/all.jsonl", "figure 2a --out - --from {}"),
    ] {
        let expected = succeed(here, &arguments.replace("{}", file)).out;
        for pipe in ["-", "/dev/stdin"] {
            let piped =
                shell(here, &format!("cat {file} | forage {}", arguments.replace("{}", pipe)));
            assert!(!expected.is_empty() && piped.out == expected, "{arguments}: {}", piped.err);
        }
    }
    assert!(shell(here, "cat s.toml | forage sweep - --out study").err.contains("12 already done"));
    for pipe in ["-", "/dev/stdin"] {
        let refusal = shell(here, &format!("forage slurm {pipe} --out study < s.toml"));
        assert!(
            refusal.code == Some(2) && refusal.err.contains("must be a file that they can open")
        );
    }
}

#[test]
fn what_is_over_its_limit_is_refused_unread() {
    let folder = samples();
    let here = folder.path();
    for (beginning, arguments, limit) in [
        (&b"a,b\n"[..], "sweep big --out out", "24 MB, which is the limit for a sweep file"),
        (b"a,b\n", "slurm big --out out", "24 MB, which is the limit for a sweep file"),
        (b"a,b\n", "evaluate --policy big", "the limit for a policy table is 16 MB"),
        (b"{ ", "export big --as policy", "256 MB, which is the limit for a run file"),
        (b"\x93NUMPY", "train --start-from big", "256 MB, which is the limit for a NumPy file"),
        (b"{ ", "table big", "line 1: it is larger than 16 MB, which is the limit for one result"),
    ] {
        fs::write(here.join("big"), beginning).unwrap();
        fs::File::options().write(true).open(here.join("big")).unwrap().set_len(257 << 20).unwrap();
        let Outcome { code, err, .. } = capped(here, 100, &format!("forage {arguments}"));
        assert!(code == Some(2) && err.contains(limit), "{arguments}: {err}");
    }
    for arguments in ["sweep - --out out", "evaluate --policy -", "table -"] {
        let endless = capped(here, 150, &format!("yes | tr -d '\\n' | forage {arguments}"));
        assert!(endless.code == Some(2) && endless.err.contains("is the limit for"), "{arguments}");
    }
}

#[test]
fn below_the_limit_a_foreign_file_takes_a_few_times_its_size() {
    let folder = samples();
    let here = folder.path();
    let filled = |start: &str, unit: &str, end: &str| {
        format!("{start}{}{end}", unit.repeat(8 * MB / unit.len()))
    };
    let (run_start, _) = RUN.split_once("\"curve\"").unwrap();
    let label = "{\"format\":\"foraging-lab result\",\"version\":1,\"checksum\":\"0\",\"curve\":[";
    let sweep = "sweep big --out out";
    let policy = "evaluate --policy big";
    let table = "table big";
    for (text, arguments, cause) in [
        (filled("", "1,2\n", ""), sweep, "not valid TOML"),
        (filled("[vary]\nglow = [", "{a=1},", "]"), sweep, "far more entries"),
        (filled("[vary]\nglow = [", "1,", "]"), sweep, "more than 1000000 values"),
        (filled("", ",", ""), policy, "not a run file"),
        (filled("counter,none,unrewarded,rewarded\n", ",", ""), policy, "row 2 is longer"),
        (filled("{\"a\":[", "0,", "0]}"), policy, "not a run file"),
        (filled(&format!("{run_start}\"group_curves\":["), "[],", "[]]}"), policy, "more than 4"),
        (filled("{\"a\":[", "0,", "0]}"), table, "is not a result"),
        (filled(label, "{\"a\":0},", "0]}"), table, "more values than any result"),
    ] {
        fs::write(here.join("big"), text).unwrap();
        let Outcome { code, err, .. } = capped(here, 128, &format!("forage {arguments}"));
        assert!(matches!(code, Some(0 | 2)) && err.contains(cause), "{cause}: {code:?} {err}");
        assert!(err.len() < 500, "{err}");
    }
}

#[test]
fn the_faults_of_a_foreign_pack_are_summed_up() {
    let folder = samples();
    let here = folder.path();
    let table = succeed(here, "table study").out;
    fs::write(here.join("study/log.jsonl"), "{\"loss\":0.5}\n".repeat(300_000)).unwrap();
    fs::File::create(here.join("study/big.json")).unwrap().set_len(17 << 20).unwrap();
    let Outcome { out, err, .. } = capped(here, 100, "forage table study");
    assert_eq!(out, table);
    assert!(err.lines().count() == 2 && err.contains("300000 lines of study/log.jsonl"), "{err}");
    for number in 0..30 {
        fs::write(here.join(format!("study/{number}.json")), "").unwrap();
    }
    let log = succeed(here, "table study").err;
    assert!(log.lines().count() == 11 && log.contains("and 22 more"), "{log}");
    assert_refused(here, "table study/big.json", "the limit for one result");
}

#[test]
fn a_pack_is_read_whole_across_its_pieces() {
    let folder = samples();
    let here = folder.path();
    let table = succeed(here, "table study").out;
    // The results begin a little before the end of the first piece.
    let blank_line = " ".repeat(1023) + "\n";
    let pack = |bytes_per_letter: usize| {
        let lines = FileKind::Result.largest() as usize / 1024 / bytes_per_letter - 5;
        (format!("\u{feff}{}{RESULTS}oops\n", blank_line.repeat(lines)), lines + 13)
    };
    let (wide, last_line) = pack(2);
    let in_utf16 = |to_bytes: fn(u16) -> [u8; 2]| wide.encode_utf16().flat_map(to_bytes).collect();
    for (bytes, last_line) in [
        (pack(1).0.into_bytes(), pack(1).1),
        (in_utf16(u16::to_le_bytes), last_line),
        (in_utf16(u16::to_be_bytes), last_line),
    ] {
        fs::write(here.join("long.jsonl"), bytes).unwrap();
        let Outcome { out, err, .. } = succeed(here, "table long.jsonl");
        assert_eq!(out, table);
        assert!(err.starts_with(&format!("warning: line {last_line} of long.jsonl is")), "{err}");
    }
}
