//! What the settings table tells the form, and what becomes of entries.

use foraging_lab::settings::{BEYOND_THE_PAPER, RefusedEntries, SETTINGS, Setting, Settings};

fn enter(refused: &mut RefusedEntries, name: &str, text: &str) -> Option<Settings> {
    let setting = Setting::named(name).unwrap();
    refused.enter(&Settings::default(), setting, text, Settings::check_combination).ok()
}

#[test]
fn the_table_lays_out_the_form() {
    let main: Vec<_> =
        Setting::main_fields().iter().map(|it| (it.name, it.slider_step())).collect();
    assert_eq!(main[..2], [("visual_range", Some(0.5)), ("depletion_time", Some(1.0))]);
    assert_eq!(main.last(), Some(&("targets", None)));
    assert!(BEYOND_THE_PAPER.iter().all(Setting::is_beyond_the_paper), "they must come last");
    for setting in SETTINGS.iter().filter(|setting| setting.switch().name == setting.name) {
        assert!(setting.is_in_use(&Settings::default()), "{} has an unknown switch", setting.name);
    }
}

#[test]
fn a_refused_entry_is_taken_once_another_makes_it_right() {
    let mut refused = RefusedEntries::default();
    assert_eq!(enter(&mut refused, "box", "10"), None);
    let settings = enter(&mut refused, "visual_range", "4").unwrap();
    assert_eq!((settings.box_size, settings.visual_range), (10.0, 4.0));
    assert!(refused.is_empty());
}

#[test]
fn a_refused_entry_holds_up_no_other_and_stays_until_it_is_replaced() {
    let mut refused = RefusedEntries::default();
    assert_eq!(enter(&mut refused, "agents", "many"), None);
    assert_eq!(enter(&mut refused, "targets", "7").unwrap().targets, 7);
    assert!(refused.contains(Setting::named("agents").unwrap()));
    assert!(!refused.forget(&["targets"]));
    assert_eq!(enter(&mut refused, "agents", "3").unwrap().agents, 3);
    assert!(refused.is_empty());
}
