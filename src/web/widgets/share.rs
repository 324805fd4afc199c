//! Links for other people: the Share dialog, and the QR codes of the board and the worksheet.

use std::fmt::Write;

use qrcodegen::{QrCode, QrCodeEcc};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Element, HtmlDialogElement};

use crate::app::reach::is_reachable;
use crate::files::Link;
use crate::web::browser::dom::{self, Node};
use crate::web::browser::{address, transfer};
use crate::words::word;

/// The white border that scanners need, in modules.
const QUIET_ZONE: i32 = 4;

/// `caveat` says what the link does not carry, if anything.
pub fn open(link: &Link, caveat: &str) {
    // A link that is shared in English leaves the choice to its reader's browser.
    let is_english = dom::page().get("lang") == "en";
    let fragment = if is_english { address::fragment_for(link) } else { in_this_language(link) };
    let address = address::of_page() + &fragment;
    let dialog = dom::page().find("#share");
    let field = dialog.find("input");
    let status = dialog.find("[role=status]");
    field.set_value(&address);
    dialog.find(".caveat").set_text(caveat);
    warn_if_unreachable(&dialog);
    draw_code(&dialog.find("svg"), &address);
    dialog.find("[data-action=save-code]").set_shown(!dialog.find("svg").has_attribute("hidden"));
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

/// Downloads the dialog's QR code, for a figure's caption.
pub fn save_code() {
    let code = dom::page().find("#share svg");
    let svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"{}\" shape-rendering=\"crispEdges\">\
         <rect x=\"-{QUIET_ZONE}\" y=\"-{QUIET_ZONE}\" width=\"100%\" height=\"100%\" fill=\"#fff\"/>\
         <path d=\"{}\"/></svg>\n",
        code.get("viewBox"),
        code.find("path").get("d"),
    );
    transfer::download("foraging-lab-qr.svg", "image/svg+xml", svg.as_bytes());
}

/// A link's fragment for a device whose browser may prefer another language than the page's.
pub fn in_this_language(link: &Link) -> String {
    link.clone().and("lang", dom::page().get("lang")).to_string()
}

/// Shows the warning in `root` if the page's links work on no other device.
pub fn warn_if_unreachable(root: &Element) {
    root.find(".not-on-the-web").set_shown(!is_reachable(&address::of_page()));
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
