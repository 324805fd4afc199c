use std::fs;
use std::path::Path;

use crate::{assert_refused, succeed};

#[test]
fn every_figure_is_drawn_and_gives_its_data_anywhere() {
    let folder = tempfile::tempdir().unwrap();
    let written = |id: &str, name: &str| {
        succeed(folder.path(), &format!("figure {id} --out {name}"));
        fs::read(folder.path().join(name)).unwrap()
    };
    for (id, header) in [
        ("1", "kind,x,y"),
        ("2a", "visual_range,depletion_time,efficiency,sem,trainings"),
        ("2b", "visual_range,tag_time,efficiency"),
        ("3", "depletion,visual_range,sight,counter,continue,sd"),
        ("4a", "visual_range,x,y,relative_density"),
        ("4b", "depletion_time,visual_range,clark_evans"),
        ("4c", "depletion_time,visual_range,clark_evans"),
        ("5", "depletion,tag_time,visual_range,clark_evans"),
        ("6", "series,start_distance,time,sem"),
        ("7", "series,depletion_time,crossover"),
        ("8", "panel,series,x,y,sem"),
    ] {
        let svg = String::from_utf8(written(id, "f.svg")).unwrap();
        assert!(
            svg.contains(&format!("Fig.\u{a0}{id}."))
                && svg.trim_end().ends_with("</svg>")
                && !svg.contains("NaN"),
            "{id}"
        );
        assert!(written(id, "f.csv").starts_with(header.as_bytes()), "{id}");
    }
    assert!(written("4c", "f.png").starts_with(b"\x89PNG"));
}

#[test]
fn a_figure_is_fitted_to_a_users_own_sweep() {
    let folder = tempfile::tempdir().unwrap();
    let here = folder.path();
    fs::write(here.join("own.jsonl"), include_str!("../samples/results-v1.jsonl")).unwrap();
    succeed(here, "figure 2a --from . --out f.csv");
    let csv = fs::read_to_string(here.join("f.csv")).unwrap();
    assert_eq!(
        csv.lines().skip(1).map(|row| &row[..4]).collect::<Vec<_>>(),
        ["2,4,", "5,4,", "8,4,"]
    );
    assert!(csv.contains("6 trainings of 4 episodes") && csv.contains("agents = 12"), "{csv}");
    assert_refused(here, "figure 9 --out f.svg", "choose one of 1, 2a");
    assert_refused(here, "figure 2a --out f.pdf", ".svg, .png or .csv");
    assert_refused(here, "figure 5 --rules rl_opts --out f.svg", "the atlas has no results");
}

#[test]
fn the_docs_have_todays_verdicts_and_answers() {
    for (command, doc) in [
        ("claims", include_str!("../../docs/reproduction.md")),
        ("claims --beyond", include_str!("../../docs/beyond.md")),
    ] {
        let printed = succeed(Path::new("."), command).out;
        assert!(
            doc.contains(&printed),
            "scripts/atlas --pack-only puts this in the docs:\n{printed}"
        );
    }
}
