//! The tabs that lead through the tour and on from it.

use web_sys::Element;

use crate::web::browser::dom::{self, Node};

/// The view in this template, with the tabs at its top.
pub fn with_tabs(view: &str) -> Element {
    let root = dom::from_template(view);
    let tabs = dom::from_template("tour-tabs");
    tabs.mark_current(&format!("={view}"));
    let _ = root.prepend_with_node_1(&tabs);
    root
}
