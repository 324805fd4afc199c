//! How a link names one of the two readings of the paper.

use crate::files::Link;
use crate::paper::Reading;
use crate::settings::Choice;
use crate::words::say;

/// The name of the switch's field, and its key in links.
pub const KEY: &str = "reading";

/// Names the reading if what the link shows depends on it, or if it is not the one that is assumed.
pub fn add_to(link: Link, reading: Reading, does_it_matter: bool) -> Link {
    let is_named = does_it_matter || reading != Reading::AsWritten;
    if is_named { link.and(KEY, reading.name()) } else { link }
}

/// The reading that a link names, and else the one that links have always meant.
pub fn take(link: &mut Link, faults: &mut Vec<String>) -> Reading {
    let Some(name) = link.take(KEY) else { return Reading::AsWritten };
    Reading::named(&name).unwrap_or_else(|| {
        faults.push(say!("problem.reading", name, readings = Reading::NAMES.join(", ")));
        Reading::AsWritten
    })
}
