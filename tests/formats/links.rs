use foraging_lab::files::Link;
use foraging_lab::paper::quick_settings;
use foraging_lab::settings::Settings;
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use proptest::prelude::*;

use crate::seeded;
use crate::settings::any_settings;

/// The link without what the page takes from it before it reaches a view.
pub fn bare(fragment: &str) -> Link {
    let mut link = Link::parse(fragment);
    link.take("view");
    link.take("engine");
    link
}

#[test]
fn a_lab_link_is_readable() {
    assert_eq!(
        Link::to_lab(&Settings { seed: 7, ..quick_settings() }).to_string(),
        "#view=lab&agents=50&targets=20&depletion_time=2&tag_time=9&visual_range=10&episodes=1200&seed=7&engine=1"
    );
}

#[test]
fn a_link_survives_mail_programs() {
    for fragment in [
        "#view=lab&visual_range=7.5&seed=7",
        "#view%3Dlab%26visual_range%3D7%2C5%26seed%3D7",
        "#view%253Dlab%2526visual_range%253D7.5%2526seed%253D7",
        "#view=lab&amp;Visual%20Range%20=%207,5&amp;SEED=7&",
        "#view=lab&visual_range=7.5&seed=7.",
        "#view=lab&seed=7&visual_range=7.5%E2%80%9D).",
        "#view=lab&visual_range=７．５&seed=٧",
    ] {
        let expected = Settings { visual_range: 7.5, seed: 7, ..Settings::default() };
        assert_eq!(bare(fragment).settings(Settings::default()), (expected, vec![]), "{fragment}");
    }
}

#[test]
fn a_bad_link_gives_every_fault_and_keeps_what_is_sound() {
    let (settings, errors) =
        bare("#agents=0&targets=7&colour=red&box=10").settings(Settings::default());
    assert_eq!(
        errors.iter().map(|error| error.setting()).collect::<Vec<_>>(),
        [Some("agents"), None, Some("visual_range")]
    );
    assert_eq!((settings.agents, settings.targets, settings.visual_range), (50, 7, 5.0));
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn lab_links_round_trip(settings in any_settings()) {
        prop_assert_eq!(bare(&Link::to_lab(&settings).to_string()).settings(Settings::default()), (settings.normalised(), vec![]));
    }

    #[test]
    fn a_link_means_the_same_however_often_a_mail_program_encoded_it(settings in any_settings(), times in 1..=2usize) {
        let link = Link::to_lab(&settings);
        let mut fragment = link.to_string();
        for _ in 0..times {
            fragment = utf8_percent_encode(&fragment, NON_ALPHANUMERIC).to_string();
        }
        prop_assert_eq!(Link::parse(&fragment), link);
    }

    #[test]
    fn any_fragment_gives_allowed_settings(fragment in "(vary|box|visual_range|glow|seed|[=&%,.:é-]|[0-9]{1,3}|e9){0,14}") {
        prop_assert!(Link::parse(&fragment).settings(Settings::default()).0.check_combination().is_ok());
        prop_assert!(Link::parse(&fragment).sweep().ok().is_none_or(|sweep| sweep.run_count() >= 1));
    }
}
