//! The precomputed results, fetched part by part as views need them.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::Response;

use super::{dom, frames, host, notice};
use crate::files::read_entries;
use crate::model::ENGINE_VERSION;
use crate::paper::Part;
use crate::study::Results;
use crate::words::word;

/// After this long, the page gets a chance to draw.
const MS_BETWEEN_PAUSES: f64 = 20.0;
/// A part that did not arrive is asked for again after this long, if a view still wants it.
const MS_BEFORE_RETRY: f64 = 5000.0;

#[derive(Clone, Copy, PartialEq)]
enum Status {
    Requested,
    Arrived,
    FailedAt(f64),
}

#[derive(Default)]
struct Atlas {
    parts: HashMap<Part, Status>,
    results: Rc<Results>,
}

thread_local! {
    static ATLAS: RefCell<Atlas> = RefCell::default();
}

/// The atlas, once these parts have arrived. The first call sends for them.
pub fn with_parts(parts: impl IntoIterator<Item = Part>) -> Option<Rc<Results>> {
    ATLAS.with_borrow_mut(|atlas| {
        let mut is_whole = true;
        for part in parts {
            let status = atlas.parts.get(&part).copied();
            is_whole &= status == Some(Status::Arrived);
            let is_due = match status {
                Some(Status::FailedAt(time)) => dom::now() - time > MS_BEFORE_RETRY,
                other => other.is_none(),
            };
            if is_due {
                atlas.parts.insert(part.clone(), Status::Requested);
                spawn_local(load(part, status.is_none()));
            }
        }
        if !is_whole {
            frames::wake();
        }
        is_whole.then(|| Rc::clone(&atlas.results))
    })
}

async fn load(part: Part, is_first_try: bool) {
    let status = match fetch(&part).await {
        Ok(()) => Status::Arrived,
        Err(_) => Status::FailedAt(dom::now()),
    };
    if status != Status::Arrived && is_first_try {
        notice::problem(word("problem.atlas"));
    }
    ATLAS.with_borrow_mut(|atlas| atlas.parts.insert(part, status));
}

async fn fetch(part: &Part) -> Result<(), JsValue> {
    let request = dom::window().fetch_with_str(&host::file_url(&part.file_name()));
    let response: Response = JsFuture::from(request).await?.unchecked_into();
    if !response.ok() {
        return Err(response.status().into());
    }
    let bytes = js_sys::Uint8Array::new(&JsFuture::from(response.array_buffer()?).await?).to_vec();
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
            dom::yield_to_browser().await;
            last_pause = dom::now();
        }
    }
    Ok(())
}
