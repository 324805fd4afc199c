use super::worker::{last_report, running, small};
use crate::app::messages::Command;
use crate::app::requests::ShowEpisode;
use crate::app::strategy::Strategy;
use crate::paper::quick_settings;
use crate::settings::Settings;
use crate::study::Training;

#[test]
fn few_policies_are_kept_most_where_learning_is_fast_and_changes_of_strategy_are_marked() {
    // Blind foragers learn long runs early, and then hardly change.
    let blind = Settings { agents: 4, visual_range: 0.0, targets: 100, ..quick_settings() };
    let (device, worker) = running(Settings { episodes: 3000, seed: 1, ..blind });
    worker.send(Command::KeepTimeline);
    for episode in (5..3000).step_by(5) {
        worker.send(Command::SetEpisodes(episode));
        device.finish();
    }
    worker.send(Command::SetEpisodes(3000));
    device.finish();
    let report = last_report(&worker);
    let [early, late] = [0, 2]
        .map(|third| report.timeline.iter().filter(|&&episode| episode / 1000 == third).count());
    assert!(report.timeline.len() == 48 && 2 * early > 3 * late, "{:?}", report.timeline);
    assert!(report.timeline[0] == 0 && report.timeline[47] > 2700, "{:?}", report.timeline);
    std::assert_matches!(report.strategies[..], [(1..2000, Strategy::Run)]);
}

#[test]
fn an_earlier_policy_is_exactly_that_of_a_training_that_ended_there() {
    let (device, worker) = running(small());
    worker.send(Command::KeepTimeline);
    device.finish();
    let earlier = device.reply(&worker, ShowEpisode(Some(150))).unwrap();
    let mut training = Training::new(&Settings { episodes: earlier.episode, ..small() });
    training.finish();
    assert!(earlier.episode.abs_diff(150) < 30 && earlier.policy == training.policy());
}

#[test]
fn a_huge_population_keeps_only_a_few() {
    let settings = Settings { agents: 10_000, box_size: 1000.0, steps: 1, episodes: 6, ..small() };
    let (device, worker) = running(settings);
    worker.send(Command::KeepTimeline);
    for episode in 1..=6 {
        worker.send(Command::SetEpisodes(episode));
        device.finish();
    }
    assert_eq!(last_report(&worker).timeline.len(), 2);
}
