use super::atlas::ATLAS;
use crate::app::tour::JumpSearch;
use crate::settings::Settings;

#[test]
fn the_plot_has_only_what_was_tried_after_the_bet_and_the_jump_is_named_once_it_is_found() {
    let point = Settings::default();
    let mut search = JumpSearch::default();
    search.try_range(11.0);
    assert!(search.chart(&ATLAS, &point).spots.is_empty());
    search.bet = Some(5.0);
    for (tried, range) in (1..).zip([2.0, 8.0, 7.0]) {
        assert_eq!(search.discovery(&ATLAS, &point), None);
        search.try_range(range);
        assert_eq!(search.chart(&ATLAS, &point).spots.len(), tried);
    }
    assert!(search.discovery(&ATLAS, &point).unwrap().contains("from 7 to 8. You bet on 5"));
}
