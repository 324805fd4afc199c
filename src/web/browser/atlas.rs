//! The precomputed results, fetched part by part as views need them.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;

use super::{dom, host, notice, worker};
use crate::files::read_entries;
use crate::model::ENGINE_VERSION;
use crate::paper::Part;
use crate::study::Results;
use crate::words::word;

/// After this long, the page gets a chance to draw.
const MS_BETWEEN_PAUSES: f64 = 20.0;
/// A part that did not arrive is asked for again after this long, if a view still wants it.
const MS_BEFORE_RETRY: i32 = 5000;

#[derive(Clone, Copy, PartialEq)]
enum Status {
    /// To be fetched as soon as a view wants it.
    Due,
    /// On its way, or to be tried again.
    Awaited,
    /// The next view that wants it is to say so.
    Failed,
    Arrived,
}

#[derive(Default)]
struct Atlas {
    parts: HashMap<Part, Status>,
    results: Rc<Results>,
    has_alert: bool,
}

thread_local! {
    static ATLAS: RefCell<Atlas> = RefCell::default();
}

/// The atlas, once these parts have arrived. The first call sends for them.
pub fn with_parts(parts: impl IntoIterator<Item = Part>) -> Option<Rc<Results>> {
    ATLAS.with_borrow_mut(|atlas| {
        let mut is_whole = true;
        for part in parts {
            let status = atlas.parts.entry(part.clone()).or_insert(Status::Due);
            is_whole &= *status == Status::Arrived;
            match status {
                Status::Due => spawn_local(load(part)),
                Status::Failed => notice::problem(word("problem.atlas")),
                Status::Awaited | Status::Arrived => continue,
            }
            atlas.has_alert |= *status == Status::Failed;
            *status = Status::Awaited;
        }
        if is_whole && std::mem::take(&mut atlas.has_alert) {
            notice::withdraw(word("problem.atlas"));
        }
        is_whole.then(|| Rc::clone(&atlas.results))
    })
}

async fn load(part: Part) {
    let set = |status| {
        ATLAS.with_borrow_mut(|atlas| atlas.parts.insert(part.clone(), status));
        // A page that is off screen has no frames in which to notice.
        worker::spread_news();
    };
    if fetch(&part).await.is_ok() {
        return set(Status::Arrived);
    }
    set(Status::Failed);
    dom::sleep(MS_BEFORE_RETRY).await;
    set(Status::Due);
}

async fn fetch(part: &Part) -> Result<(), JsValue> {
    let bytes = js_sys::Uint8Array::new(&host::fetch_file(&part.file_name()).await?).to_vec();
    // A part is empty while none of its trainings is computed.
    if bytes.is_empty() {
        return Ok(());
    }
    let mut last_pause = dom::now();
    for entry in read_entries(&bytes) {
        let entry = entry
            .ok()
            .filter(|entry| entry.engine().is_none_or(|engine| engine == ENGINE_VERSION))
            .ok_or(JsValue::NULL)?;
        ATLAS.with_borrow_mut(|atlas| Rc::make_mut(&mut atlas.results).add_entry(entry));
        if dom::now() - last_pause > MS_BETWEEN_PAUSES {
            dom::sleep(0).await;
            last_pause = dom::now();
        }
    }
    Ok(())
}
