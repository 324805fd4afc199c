use super::device::TestDevice;
use crate::app::theory::{Diffusion, Section, Sizes, Theory, Walker, sliders};
use crate::files::Link;
use crate::paper::Reading;
use crate::theory::Search;

#[test]
fn the_link_names_the_reading_where_it_matters() {
    let mut theory = Theory::default();
    assert!(!theory.link().to_string().contains("reading"));
    assert_eq!(theory.open(&mut Link::parse("section=SIZE&density=7")).len(), 1);
    assert_eq!(theory.section, Section::Sizes);
    assert!(theory.link().to_string().ends_with("density=0.001&reading=as_written"));
}

#[test]
fn the_walkers_measure_one_point_for_each_frame_and_so_stop_with_the_frames() {
    let device = TestDevice::new();
    let mut walker = Walker::new(device);
    assert!(walker.update() && walker.frame(0.0).is_none());
    device.finish();
    device.finish();
    assert!(walker.update() && !walker.update());
    assert!(walker.progress().starts_with("1 of"), "{}", walker.progress());
    assert!(walker.fit().is_none() && walker.frame(16.0).is_some());
    assert!(walker.chart().1.ends_with("section=walker, seed 1"));
}

#[test]
fn no_diffusing_walker_is_sent_out_where_it_does_not_fit() {
    let device = TestDevice::new();
    let mut diffusion = Diffusion::new(device);
    let dense = Search { density: 0.05, ..sliders::first_search() };
    assert!(diffusion.update(&dense).is_some() && diffusion.update(&dense).is_none());
    assert!(!diffusion.fits() && diffusion.progress().is_none());
    device.repeat(3, || {
        diffusion.update(&Search { density: 0.01, ..dense });
        device.wait(250.0);
    });
    assert_eq!((diffusion.simulated.len(), device.launches.get()), (1, 1));
}

#[test]
fn a_size_starts_once_and_keeps_to_the_chosen_visual_range() {
    let mut sizes = Sizes::new(TestDevice::new(), Reading::AsWritten).unwrap();
    assert!(sizes.take_start().is_some() && sizes.take_start().is_none());
    sizes.choose(Some(100), None);
    sizes.choose(None, Some(9.25));
    let (population, result) = sizes.take_start().unwrap();
    assert_eq!((result.run.settings.agents, population.visual_range), (100, 9.25));
}
