//! The precomputed results, fetched when a view first needs them.

use std::cell::RefCell;
use std::rc::Rc;

use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::Response;

use super::{dom, host, notice};
use crate::files::read_records;
use crate::model::ENGINE_VERSION;
use crate::study::Results;
use crate::words::word;

/// After this long, the page gets a chance to draw.
const MS_BETWEEN_BREATHS: f64 = 20.0;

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
        JsFuture::from(dom::window().fetch_with_str(&host::file_url("results.jsonl")))
            .await?
            .unchecked_into();
    let bytes = js_sys::Uint8Array::new(&JsFuture::from(response.array_buffer()?).await?).to_vec();
    let (mut results, mut last_breath) = (Results::default(), dom::now());
    for entry in read_records(&bytes) {
        results.add(
            entry
                .ok()
                .filter(|record| record.engine().is_none_or(|engine| engine == ENGINE_VERSION))
                .ok_or(JsValue::NULL)?,
        );
        if dom::now() - last_breath > MS_BETWEEN_BREATHS {
            dom::breathe().await;
            last_breath = dom::now();
        }
    }
    Ok(results)
}
