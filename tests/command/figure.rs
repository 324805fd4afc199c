use std::fs;
use std::path::Path;

use foraging_lab::paper::Figure;
use foraging_lab::settings::Choice;

use crate::{assert_refused, succeed};

const HEADERS: [(&str, &str); 18] = [
    ("1", "kind,x,y"),
    ("2a", "visual_range,depletion_time,efficiency,sem,trainings"),
    ("2b", "visual_range,tag_time,efficiency,sem,trainings"),
    ("3", "depletion,visual_range,sight,counter,continue,sd"),
    ("4a", "visual_range,x,y,relative_density"),
    ("4b", "depletion_time,visual_range,clark_evans,sem,trainings"),
    ("4c", "depletion_time,visual_range,clark_evans,sem,trainings"),
    ("5", "depletion,tag_time,visual_range,clark_evans,sem,trainings"),
    ("6", "series,start_distance,time,sem"),
    ("7", "series,depletion_time,crossover,sem"),
    ("8", "panel,series,x,y,sem"),
    ("rules", "rules,visual_range,efficiency,sem,trainings"),
    ("learners", "quantity,learner_fraction,fixed_policy,mean,sem,trainings"),
    ("kinds", "quantity,second_fraction,second_range,mean,sem,trainings"),
    ("patches", "quantity,visual_range,patches,mean,sem,trainings"),
    ("drift", "quantity,target_speed,visual_range,mean,sem,trainings"),
    ("near", "quantity,visual_range,near_range,mean,sem,trainings"),
    ("history", "quantity,visual_range,ramp_length,mean,sem,trainings"),
];

/// What `forage figure` writes with these arguments, to a file with this extension.
fn written(arguments: &str, extension: &str) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    succeed(folder.path(), &format!("figure {arguments} --out f.{extension}"));
    fs::read(folder.path().join(format!("f.{extension}"))).unwrap()
}

fn text(arguments: &str, extension: &str) -> String {
    String::from_utf8(written(arguments, extension)).unwrap()
}

fn assert_drawn(figure: Figure, flags: &str, header: &str) {
    let arguments = format!("{} {flags}", figure.name());
    let svg = text(&arguments, "svg");
    assert!(svg.contains(&figure.heading().replace(' ', "\u{a0}")), "{arguments}");
    assert!(svg.trim_end().ends_with("</svg>") && !svg.contains("NaN"), "{arguments}");
    let csv = text(&arguments, "csv");
    assert_eq!(csv.lines().next().unwrap(), format!("{header},source"), "{arguments}");
    assert!(csv.lines().count() > 5 && !csv.contains("NaN"), "{arguments}");
}

#[test]
fn every_figure_is_drawn_and_gives_its_data_anywhere() {
    assert_eq!(HEADERS.map(|(id, _)| id), Figure::NAMES);
    for (&figure, (_, header)) in Figure::ALL.iter().zip(HEADERS) {
        assert_drawn(figure, "", header);
    }
    assert!(written("4c", "png").starts_with(b"\x89PNG"));
}

#[test]
fn the_names_in_a_figures_data_are_the_released_ones() {
    let names = |figure: &str| {
        let csv = text(figure, "csv");
        let mut names: Vec<_> = csv.lines().skip(1).flat_map(|row| row.split(',').next()).collect();
        names.dedup();
        names.join("; ")
    };
    assert_eq!(names("1"), "target; forager; tagged forager; one forager and its cone");
    assert_eq!(
        names("rules"),
        "paper; wider cone; edges block; depleted target blocks; forced turn unpaid; all four: rl_opts"
    );
}

#[test]
fn a_figure_as_run_has_the_same_columns() {
    for (&figure, (_, header)) in Figure::ALL.iter().zip(HEADERS) {
        if figure.has_two_readings() {
            assert_drawn(figure, "--reading as_run", header);
        }
    }
}

#[test]
fn the_authors_values_are_in_pictures_and_in_a_table_of_their_own() {
    let is_quoted = |flags: &str| text(&format!("2a {flags}"), "svg").contains("quoted");
    assert!(is_quoted("--reading as_run"));
    assert!(!is_quoted("--reading as_run --no-authors") && !is_quoted(""));
    assert_eq!(text("4c --reading as_run", "csv"), text("4c --reading as_run --no-authors", "csv"));
    assert_eq!(text("2a --comparison", "csv").lines().count(), 1 + 19);
    for arguments in ["3 --out -", "2a --reading as_written --out -", "2a --format png --out -"] {
        assert_refused(Path::new("."), &format!("figure --comparison {arguments}"), "only for 2a");
    }
    assert!(succeed(Path::new("."), "claims").out.contains("4 of 4 jumps are the same"));
}

#[test]
fn a_reading_wins_over_the_rules_and_without_one_the_captions_hold() {
    let data = |flags: &str| text(&format!("4c {flags}"), "csv");
    assert_eq!(data("--reading as_written --rules rl_opts"), data(""));
    assert!(data("--reading as_run --rules paper").contains("agents = 50, rules = rl_opts"));
    assert!(data("--rules rl_opts").contains("agents = 25, rules = rl_opts"));
    assert_refused(Path::new("."), "figure 4c --reading run --out f.svg", "as_run, as_written");
}

#[test]
fn the_claims_are_judged_under_either_reading() {
    let claims = |flags: &str| succeed(Path::new("."), &format!("claims {flags}")).out;
    assert_eq!(claims("--reading as_written"), claims(""));
    let [as_run, both] = ["as_run", "both"].map(|reading| claims(&format!("--reading {reading}")));
    assert_ne!(as_run, claims(""));
    for (alone, beside) in as_run.lines().zip(both.lines()).skip(2).take(12) {
        let [alone, beside] =
            [alone, beside].map(|row| row.split('|').map(str::trim).collect::<Vec<_>>());
        assert_eq!(beside[3], format!("**{}.** {}", alone[4], alone[3]).trim());
    }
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
    assert_refused(here, "figure 4b --rules rl_opts --out f.svg", "the atlas has no results");
}

#[test]
fn the_docs_have_todays_verdicts_and_answers() {
    for (command, doc) in [
        ("claims --comparison", include_str!("../../docs/reproduction.md")),
        ("claims --reading both --no-authors", include_str!("../../docs/reproduction.md")),
        ("claims --beyond", include_str!("../../docs/beyond.md")),
    ] {
        let printed = succeed(Path::new("."), command).out;
        let (_, marked) = doc.split_once(&format!("<!-- forage {command} -->\n")).unwrap();
        let (marked, _) = marked.split_once("<!-- end -->").unwrap();
        assert!(printed.lines().count() > 7, "{printed}");
        assert_eq!(marked, printed, "scripts/atlas --pack-only updates the docs");
    }
}

#[test]
fn our_studies_of_why_are_drawn_and_their_thresholds_lie_over_figure_4() {
    for (name, header, first_row) in [
        ("why-contests", "visual_range,series,followers,meals,sem", "3,loners,1,29."),
        ("why-regimes", "series,visual_range,meals,sem", "from scratch,3,29."),
    ] {
        let csv = text(name, "csv");
        assert_eq!(csv.lines().next().unwrap(), format!("{header},source"));
        assert!(csv.lines().nth(1).unwrap().starts_with(first_row), "{csv}");
        assert!(text(name, "svg").contains("Beyond"), "{name}");
    }
    assert!(text("4c --thresholds", "svg").contains("single\u{a0}follower"));
    assert_eq!(text("4c --thresholds", "csv"), text("4c --reading as_run", "csv"));
    assert_refused(Path::new("."), "figure 2a --thresholds --out -", "only for 4b and 4c");
    assert_refused(Path::new("."), "figure why-glow --reading as_written --out -", "only as run");
}

#[test]
fn the_thresholds_are_those_of_an_independent_program() {
    let table = succeed(Path::new("."), "claims --why").out;
    // Targets, τ, and the two thresholds, which that program has to about 0.3.
    for (column, expected) in [("100 | 2", [3.3, 4.4]), ("100 | 4", [3.9, 5.7])] {
        let row =
            table.lines().find_map(|row| row.strip_prefix(&format!("| {column} | "))).unwrap();
        for (cell, expected) in row.split(" | ").zip(expected) {
            let (mean, error) = cell.split_once(" ± ").unwrap();
            let [mean, error] = [mean, error].map(|number| number.parse::<f64>().unwrap());
            assert!((mean - expected).abs() < 2.0 * error.hypot(0.3), "{column}: {row}");
        }
    }
}
