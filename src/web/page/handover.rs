//! Going to a view with more than a link can carry. The view may be the other program's, so the
//! bytes wait on the window until it opens.

use js_sys::{Reflect, Uint8Array};
use wasm_bindgen::prelude::*;

use super::{address, dom};
use crate::files::{Link, read_results, write_result};
use crate::settings::Settings;
use crate::study::RunResult;

const RESULT: &str = "resultForLab";
const RUN_FILE: &str = "runForInspector";

fn leave(place: &str, bytes: &[u8], link: &Link) {
    let _ = Reflect::set(&dom::window(), &place.into(), &Uint8Array::from(bytes));
    address::go_to(link);
}

fn take(place: &str) -> Option<Vec<u8>> {
    let bytes = Reflect::get(&dom::window(), &place.into()).ok()?.dyn_into::<Uint8Array>().ok()?;
    let _ = Reflect::delete_property(&dom::window(), &place.into());
    Some(bytes.to_vec())
}

pub fn result_to_lab(result: &RunResult) {
    leave(RESULT, write_result(result).as_bytes(), &Link::to_lab(&result.run.settings));
}

pub fn take_result() -> Option<RunResult> {
    read_results(&take(RESULT)?).flatten().next()
}

pub fn run_to_inspector(settings: &Settings, run_file: &[u8]) {
    leave(RUN_FILE, run_file, &Link::with_settings("inspector", settings));
}

pub fn take_run_file() -> Option<Vec<u8>> {
    take(RUN_FILE)
}
