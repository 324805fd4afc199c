//! The Share dialog: the page's link, copied and shown as a QR code.

use std::fmt::Write;

use qrcodegen::{QrCode, QrCodeEcc};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Element, HtmlDialogElement};

use crate::files::Link;
use crate::web::browser::address;
use crate::web::browser::dom::{self, Node};
use crate::words::word;

/// The white border that scanners need, in modules.
const QUIET_ZONE: i32 = 4;

/// `caveat` says what the link does not carry, if anything.
pub fn open(link: &Link, caveat: &str) {
    let address = address::of_page() + &address::fragment_for(link);
    let dialog = dom::page().find("#share");
    let field = dialog.find("input");
    let status = dialog.find("[role=status]");
    field.set_value(&address);
    dialog.find(".caveat").set_text(caveat);
    draw_code(&dialog.find("svg"), &address);
    let _ = dialog.unchecked_ref::<HtmlDialogElement>().show_modal();
    field.input().select();
    status.set_text(word("share.copy"));
    // A page on plain http has no clipboard.
    let clipboard = dom::window().navigator().clipboard();
    if !clipboard.is_undefined() {
        let copied = JsFuture::from(clipboard.write_text(&address));
        spawn_local(async move {
            if copied.await.is_ok() {
                status.set_text(word("share.copied"));
            }
        });
    }
}

/// Draws an address into an `<svg>` that has a `<path>`, or hides that if the address is too long.
pub fn draw_code(picture: &Element, address: &str) {
    let code = QrCode::encode_text(address, QrCodeEcc::Low).ok();
    picture.set_shown(code.is_some());
    if let Some(code) = code {
        picture.set(
            "viewBox",
            &format!("-{QUIET_ZONE} -{QUIET_ZONE} {0} {0}", code.size() + 2 * QUIET_ZONE),
        );
        picture.find("path").set("d", &outline(&code));
    }
}

fn outline(code: &QrCode) -> String {
    let mut path = String::new();
    for (x, y) in (0..code.size()).flat_map(|y| (0..code.size()).map(move |x| (x, y))) {
        if code.get_module(x, y) {
            let _ = write!(path, "M{x} {y}h1v1h-1z");
        }
    }
    path
}
