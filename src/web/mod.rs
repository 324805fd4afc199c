//! The browser's half: the page, the worker, and the messages between them.

mod encoding;
mod messages;
pub mod page;
pub mod worker;

/// Bytes as the browser's own file-like object.
fn blob(bytes: &[u8], media_type: &str) -> Option<web_sys::Blob> {
    let options = web_sys::BlobPropertyBag::new();
    options.set_type(media_type);
    let parts = js_sys::Array::of1(&js_sys::Uint8Array::from(bytes));
    web_sys::Blob::new_with_u8_array_sequence_and_options(&parts, &options).ok()
}
