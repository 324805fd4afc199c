//! The precomputed results, fetched when a view first needs them.

use std::cell::RefCell;
use std::rc::Rc;

use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::Response;

use super::{dom, notice};
use crate::files::read_results;
use crate::model::ENGINE_VERSION;
use crate::study::Results;
use crate::words::word;

/// So many results are read between two chances for the page to draw.
const RESULTS_AT_ONCE: usize = 30;

#[derive(Default)]
struct Atlas {
    is_requested: bool,
    results: Option<Rc<Results>>,
}

thread_local! {
    static ATLAS: RefCell<Atlas> = RefCell::default();
}

/// The atlas, once it has arrived. The first call sends for it.
pub fn get() -> Option<Rc<Results>> {
    if !ATLAS.with_borrow_mut(|atlas| std::mem::replace(&mut atlas.is_requested, true)) {
        spawn_local(async {
            match fetch().await {
                Ok(results) => {
                    ATLAS.with_borrow_mut(|atlas| atlas.results = Some(Rc::new(results)))
                }
                Err(_) => notice::problem(word("problem.atlas")),
            }
        });
    }
    ATLAS.with_borrow(|atlas| atlas.results.clone())
}

async fn fetch() -> Result<Results, JsValue> {
    let response: Response =
        JsFuture::from(dom::window().fetch_with_str("results.jsonl")).await?.unchecked_into();
    let bytes = js_sys::Uint8Array::new(&JsFuture::from(response.array_buffer()?).await?).to_vec();
    let mut results = Results::default();
    for (index, entry) in read_results(&bytes).enumerate() {
        results.insert(
            entry.ok().filter(|result| result.engine == ENGINE_VERSION).ok_or(JsValue::NULL)?,
        );
        if index.is_multiple_of(RESULTS_AT_ONCE) {
            dom::breathe().await;
        }
    }
    Ok(results)
}
