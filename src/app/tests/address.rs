use crate::app::history::{History, Write};
use crate::app::query::merge;
use crate::files::Link;

#[test]
fn a_flood_of_writes_is_spaced_out_and_the_last_one_still_comes() {
    let mut history = History::default();
    let allowed = (0..3000).filter(|tick| history.allow_write(f64::from(tick * 10))).count();
    assert!((60..100).contains(&allowed), "{allowed} writes in 30 s");

    history.allow_write(31_000.0);
    let last = Write { link: Link::to_view("lab"), is_new_entry: true };
    history.unwritten = Some(last.clone());
    assert_eq!([31_100.0, 31_600.0].map(|now| history.take_due(now)), [None, Some(last)]);
}

#[test]
fn changes_in_quick_succession_are_one_entry_unless_the_user_has_moved_on() {
    let link = Link::to_view("lab");
    let mut history = History::default();
    history.note_written(&link, "#a".into());
    let entries = [0.0, 500.0, 1000.0, 2000.0].map(|now| history.note_change(&link, "#a", now));
    assert_eq!(entries, [true, false, false, true]);
    assert!(!history.is_current(&link, "#b") && !history.is_current(&Link::to_view("tour"), "#a"));
}

#[test]
fn a_query_is_read_like_a_fragment_and_foreign_keys_are_left_alone() {
    let keys_of = |view: &str| if view == "tour" { vec!["step"] } else { vec!["agents", "seed"] };
    for (query, fragment, expected) in [
        ("?Agents=7&amp;seed=9&step=3", "#seed=3", Some("?step=3#agents=7&seed=9&seed=3")),
        ("?view%3Dtour%26step%3Dsight%26lang%3DDE", "", Some("#view=tour&step=sight")),
        ("?view=lab&agents=7", "#view=tour", Some("?agents=7#view=tour")),
        ("?next=%2F%3Fa%3D1%26seed%3D5&fbclid=1", "", None),
    ] {
        let merged = merge(query, Link::parse(fragment), keys_of);
        assert_eq!(merged.map(|(link, rest)| format!("{rest}{link}")).as_deref(), expected);
    }
}
