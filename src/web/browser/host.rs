//! What the scripts in `www/scripts` have found out about where and how the page is shown.

use wasm_bindgen::prelude::*;

use super::dom::{self, Node};

#[wasm_bindgen]
extern "C" {
    /// The English words, followed by those of the page's language.
    #[wasm_bindgen(js_name = pageWords)]
    pub fn words() -> String;

    /// Where one of this release's files is: on the server, or within the page.
    #[wasm_bindgen(js_name = fileUrl)]
    pub fn file_url(name: &str) -> String;

    /// The bytes of one of those files, once all have arrived.
    #[wasm_bindgen(js_name = fetchFile, catch)]
    pub async fn fetch_file(name: &str) -> Result<JsValue, JsValue>;

    /// The explanation, if the site's Content-Security-Policy has forbidden a part of the page.
    #[wasm_bindgen(js_name = policyProblem)]
    pub fn policy_problem() -> Option<String>;

    /// Whether the page is served with its files around it, rather than holding them all.
    #[wasm_bindgen(js_name = isSite)]
    pub fn is_site() -> bool;

    /// Loads the script that defines `<foraging-lab>`, once.
    #[wasm_bindgen(js_name = loadElement)]
    pub fn load_element();

    /// Puts a text on the clipboard, and shows `sign` if that has worked.
    #[wasm_bindgen(js_name = copyText)]
    pub fn copy(text: &str, sign: &web_sys::Element);

    /// Asks the browser, once, not to evict what the page has stored.
    #[wasm_bindgen(js_name = askToPersist)]
    pub fn ask_to_persist();

    /// Whether the hint that the arena can be touched is due. It is so once in a browser.
    #[wasm_bindgen(js_name = takeHint)]
    pub fn take_hint() -> bool;

    /// The text that this tab was last given to keep, if the page has been reloaded since.
    pub fn bookmark() -> Option<String>;

    #[wasm_bindgen(js_name = setBookmark)]
    pub fn set_bookmark(text: Option<&str>);

    /// The text that this browser was last given to keep under a name.
    #[wasm_bindgen(js_name = keptNote)]
    pub fn note(name: &str) -> Option<String>;

    #[wasm_bindgen(js_name = keepNote)]
    pub fn keep_note(name: &str, text: &str);

    /// Keeps the screen on while any view wants that, where the browser allows that.
    #[wasm_bindgen(js_name = keepAwake)]
    pub fn keep_awake(view: &str, is_wanted: bool);

    /// Whether the window is to get a `screenchange` event when this element changes its size, or
    /// goes in or out of sight.
    #[wasm_bindgen(js_name = watchElement)]
    pub fn watch_element(element: &web_sys::Element, is_watched: bool);
}

/// The pairs that every link keeps, like `&lang=de`.
pub fn options() -> String {
    dom::page().get("data-options")
}

pub fn is_embedded() -> bool {
    dom::page().has_attribute("data-embed")
}

/// The settings that an embedded lab offers, parted by commas.
pub fn embedded_controls() -> Option<String> {
    dom::page().get_attribute("data-embed")
}

/// Only an embedded page ever is.
pub fn is_off_screen() -> bool {
    dom::page().has_attribute("data-off-screen")
}
