use foraging_lab::settings::Settings;
use foraging_lab::study::{SavedRun, Training};

use crate::settings;

#[test]
fn a_ramp_is_the_same_as_changing_the_range_by_hand_after_each_episode() {
    for (start, turn, ranges) in [
        (2, 10, [2.0, 4.0, 6.0, 8.0, 10.0, 8.0, 6.0, 4.0, 2.0, 2.0, 2.0]),
        (8, 0, [8.0, 6.0, 4.0, 2.0, 0.0, 2.0, 4.0, 6.0, 8.0, 8.0, 8.0]),
    ] {
        let steady = settings(&format!("steps=300 episodes=11 visual_range={start}"));
        let mut ramped =
            Training::new(&Settings { ramp_length: 4, ramp_range: turn.into(), ..steady });
        ramped.finish();
        let mut by_hand = Training::new(&steady);
        for visual_range in ranges {
            by_hand = Training::resume(SavedRun {
                settings: Settings { visual_range, ..steady },
                ..by_hand.save()
            });
            by_hand.advance(u32::MAX);
        }
        assert_eq!(ramped.policies().fingerprint(), by_hand.policies().fingerprint());
    }
}
