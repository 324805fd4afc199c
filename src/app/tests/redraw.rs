use crate::app::redraw::{LINGER_MS, Redraw};

#[test]
fn a_picture_out_of_sight_waits_until_it_is_calm_which_is_before_the_frames_stop() {
    let mut redraw = Redraw::default();
    assert!(!redraw.is_due(0.0, true));
    for change in 0..20 {
        let now = 250.0 * f64::from(change);
        assert!(!redraw.is_due(now, false));
        redraw.note_change(now);
        assert!(redraw.is_due(now, true));
    }
    assert!(redraw.is_due(4750.0 + 0.9 * LINGER_MS, false));
    redraw.note_drawn();
    assert!(!redraw.is_due(9000.0, true));
}
