//! Files in and out of the page.

use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, DragEvent, Event, File, HtmlElement, Url};

use super::dom::{self, Node};
use super::notice;
use crate::files::{LARGEST_FILE, for_spreadsheet};
use crate::words::{say, word};

/// Bytes as the browser's own file-like object.
fn blob(bytes: &[u8], media_type: &str) -> Option<Blob> {
    let options = web_sys::BlobPropertyBag::new();
    options.set_type(media_type);
    let parts = js_sys::Array::of1(&js_sys::Uint8Array::from(bytes));
    Blob::new_with_u8_array_sequence_and_options(&parts, &options).ok()
}

/// Offers bytes as a download.
pub fn download(name: &str, media_type: &str, bytes: &[u8]) {
    let marked = name.ends_with(".csv").then(|| for_spreadsheet(bytes));
    if let Some(blob) = blob(marked.as_deref().unwrap_or(bytes), media_type) {
        download_blob(name, &blob);
    }
}

pub fn download_blob(name: &str, blob: &Blob) {
    let Ok(url) = Url::create_object_url_with_blob(blob) else { return };
    let link = dom::create("a", "");
    link.set("href", &url);
    link.set("download", name);
    link.unchecked_ref::<HtmlElement>().click();
    // A frame's sandbox may forbid downloads, and nothing tells whether it has.
    if dom::window().parent().is_ok_and(|parent| parent != Some(dom::window())) {
        notice::remark(&say!("problem.download-in-frame", name));
    }
    // Some browsers read the address only once the user has chosen a folder.
    let release = Closure::once_into_js(move || _ = Url::revoke_object_url(&url));
    let _ = dom::window()
        .set_timeout_with_callback_and_timeout_and_arguments_0(release.unchecked_ref(), 60_000);
}

/// The files of a drop, or of a file input's change. The input is emptied, so that choosing the
/// same file again is a change too.
pub fn files_of(event: &Event) -> Vec<File> {
    let dropped = event.dyn_ref::<DragEvent>();
    let input = dom::target(event);
    let list = dropped.map_or_else(|| input.input().files(), |drop| drop.data_transfer()?.files());
    let files = list
        .iter()
        .flat_map(|list| (0..list.length()).filter_map(|index| list.item(index)))
        .collect();
    match dropped {
        Some(drop) => drop.prevent_default(),
        None => input.set_value(""),
    }
    files
}

/// A file's bytes, or why not.
pub async fn read(file: &Blob) -> Result<Vec<u8>, &'static str> {
    if file.size() > LARGEST_FILE as f64 {
        return Err(word("problem.too-large"));
    }
    let buffer =
        JsFuture::from(file.array_buffer()).await.map_err(|_| word("problem.unreadable"))?;
    Ok(js_sys::Uint8Array::new(&buffer).to_vec())
}
