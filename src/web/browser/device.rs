//! The browser, as `src/app` sees it.

use std::rc::Rc;

use super::{atlas, dom, host, parent, worker};
use crate::app::device::{Device, Platform};
use crate::app::handle::{Launcher, Port, WeakConnection};
use crate::app::messages::Program;
use crate::paper::Part;
use crate::settings::fresh_seed;
use crate::study::Results;

pub const BROWSER: Device = &Browser;

struct Browser;

impl Launcher for Browser {
    fn now(&self) -> f64 {
        dom::now()
    }

    fn launch(&self, program: Program, connection: WeakConnection) -> Option<Box<dyn Port>> {
        worker::launch(program, connection)
    }

    fn report_failure(&self, connection: WeakConnection, cause: &str) {
        worker::report_failure(connection, cause);
    }

    fn is_off_screen(&self) -> bool {
        host::is_off_screen()
    }
}

impl Platform for Browser {
    fn date(&self) -> f64 {
        js_sys::Date::now()
    }

    fn random(&self) -> u32 {
        fresh_seed().expect("browsers have a source of random numbers")
    }

    fn cores(&self) -> usize {
        dom::window().navigator().hardware_concurrency() as usize
    }

    fn is_embedded(&self) -> bool {
        host::is_embedded()
    }

    fn prefers_reduced_motion(&self) -> bool {
        let by_system = || dom::matches_media("(prefers-reduced-motion: reduce)");
        parent::wish_to_play().map_or_else(by_system, |is_playing| !is_playing)
    }

    fn atlas(&self, parts: Vec<Part>) -> Option<Rc<Results>> {
        atlas::with_parts(parts)
    }
}
