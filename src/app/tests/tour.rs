use super::atlas::ATLAS;
use super::device::TestDevice;
use super::screen::Screen;
use crate::app::arena::Player;
use crate::app::body::Body;
use crate::app::tour::jump::JumpSearch;
use crate::app::tour::{Step, Tour};
use crate::files::Link;
use crate::paper::Reading;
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

struct Visit {
    device: &'static TestDevice,
    tour: Tour,
    player: Player,
}

impl Visit {
    fn at(link: &str) -> Self {
        let device = TestDevice::new();
        let mut visit = Self { device, tour: Tour::new(device), player: Player::new(device) };
        assert!(visit.open(link).is_empty());
        visit
    }

    fn open(&mut self, link: &str) -> Vec<String> {
        self.tour.open(&mut Link::parse(link), &mut self.player)
    }

    /// The finding after so many frames.
    fn after(&mut self, frames: usize) -> &str {
        self.device.repeat(frames, || {
            self.tour.update(&mut self.player);
            self.device.wait(16.0);
        });
        &self.tour.stage.finding
    }
}

#[test]
fn a_step_is_named_or_numbered_keeps_its_slider_and_leaves_no_worker_behind() {
    let mut visit = Visit::at("step=1");
    visit.tour.take_input("90");
    assert!(visit.after(2).contains("90"), "{}", visit.tour.stage.finding);
    visit.open("step=Jump");
    assert!(visit.device.workers().is_empty() && visit.tour.stage.finding.is_empty());
    assert_eq!(visit.tour.link().to_string(), "#view=tour&step=jump&reading=as_written");
    assert!(visit.open("step=9")[0].contains("no step “9”") && visit.tour.step == Step::Jump);
    visit.open(&visit.tour.link_to(Step::Blind).to_string());
    assert_eq!(visit.tour.stage.slider, 90.0);
}

#[test]
fn a_links_faulty_controls_are_named_and_digits_of_any_script_count() {
    let mut visit = Visit::at("step=５&bet=٥&visual_range=８");
    let link = "#view=tour&step=jump&reading=as_written&visual_range=8&bet=5&tried=8";
    assert_eq!(visit.tour.link().to_string(), link);
    for link in ["step=blind&chance=101", "step=jump&bet=1", "step=competition&depletion=x"] {
        assert_eq!(visit.open(link).len(), 1, "{link}");
    }
}

#[test]
fn the_step_on_sight_soon_shows_a_tagged_forager_and_its_slider_keeps_the_world() {
    let Visit { device, mut tour, player } = Visit::at("step=sight");
    let mut screen = Screen { device, player };
    tour.update(&mut screen.player);
    // Any world should do, and not only the first.
    for world in 0..10 {
        screen.player.playback.new_world();
        let tagged = (0..50).filter(|_| {
            screen.frame(100.0);
            let bodies = screen.player.playback.moment().map_or(&[][..], |now| &now.bodies);
            bodies.iter().any(|body| body.is(Body::TAGGED))
        });
        assert!(tagged.count() > 0, "none within 5 s in world {world}");
    }
    let before = screen.step();
    tour.take_input("12");
    tour.update(&mut screen.player);
    screen.after(1.5);
    assert!(screen.step() > before + 2);
    assert_eq!(screen.player.playback.moment().unwrap().visual_range, 12.0);
}

#[test]
fn a_bet_is_taken_before_the_atlas_has_come_and_the_reading_moves_the_jump() {
    let mut visit = Visit::at("step=jump");
    visit.device.is_atlas_late.set(true);
    visit.after(1);
    visit.tour.take_input("5");
    visit.tour.press(&mut visit.player);
    visit.tour.take_input("7");
    assert_eq!(visit.after(1), "");
    visit.device.is_atlas_late.set(false);
    assert!(visit.after(1).contains("straight runs"));
    visit.tour.take_input("8");
    assert!(visit.after(1).contains("They form crowds"));
    assert!(visit.tour.stage.readout.contains("from 7 to 8. You bet on 5."));
    visit.tour.take_input("7");
    visit.tour.set_reading(Reading::AsRun);
    assert!(visit.after(1).contains("They form crowds"));
}

#[test]
fn a_reward_changes_a_chance_and_competition_changes_the_world() {
    let mut visit = Visit::at("step=reward");
    visit.tour.press(&mut visit.player);
    assert!(visit.after(3).contains("50"), "{}", visit.tour.stage.finding);
    visit.open("step=competition");
    visit.tour.take_input("competitive");
    visit.after(1);
    assert_eq!(visit.player.playback.settings().depletion, crate::settings::Depletion::Competitive);
}

#[test]
fn the_last_step_has_both_kinds_and_says_when_following_pays() {
    let mut visit = Visit::at("step=why");
    assert!(visit.after(20).contains("never pays"), "{}", visit.tour.stage.finding);
    assert_eq!(visit.player.playback.settings().second_kind(), 25);
    visit.tour.take_input("9");
    assert!(visit.after(20).contains("a single follower"), "{}", visit.tour.stage.finding);
    visit.tour.leave();
    assert_eq!(visit.device.workers().len(), 1, "the arena's");
}
