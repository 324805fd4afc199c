//! Links that have their pairs after a `?`, as people write them by hand.

use wasm_bindgen::JsValue;

use super::{address, dom, reading};
use crate::files::Link;
use crate::model::Sight;
use crate::settings::{Choice, SETTINGS};
use crate::study::Sweep;

/// The names that a view's link may have. Any other in a query is somebody else's, like `utm_source`.
fn names_of(view: &str) -> Vec<&'static str> {
    let settings = SETTINGS.iter().map(|setting| setting.name);
    let mut names = vec!["view", "engine"];
    match view {
        "tour" => names.extend(["step", reading::KEY]),
        "challenge" => {
            names.push("visual_range");
            names.extend(Sight::PAPERS.iter().map(|sight| sight.name()));
        }
        "lesson" => {}
        "figures" => names.extend(["figure", reading::KEY, "rules", "reactive_length"]),
        "theory" => names.extend([
            "section",
            reading::KEY,
            "depletion_time",
            "detection_length",
            "reactive_length",
            "density",
        ]),
        "sweep" => names.extend(settings.chain(Sweep::OPTIONS).chain(["vary", "show", "as"])),
        _ => names.extend(settings),
    }
    names
}

/// Moves the page's own pairs from the query into the fragment, where the views look for them.
/// The fragment's pairs win, and a fragment that names a view is a whole link by itself.
pub fn move_into_fragment() {
    let location = dom::window().location();
    let query = location.search().unwrap_or_default().replace("&amp;", "&");
    let pieces: Vec<&str> = query.trim_start_matches('?').split('&').collect();
    let mut fragment = address::read();
    let fragment_view = fragment.clone().take("view");
    let query_view = pieces.iter().rev().find_map(|piece| own_pairs(piece, &["view"]));
    let view = fragment_view.clone().or_else(|| query_view?.take("view")).unwrap_or_default();
    let mut names = names_of(&view.to_ascii_lowercase());
    names.extend(address::PAGE_OPTIONS);

    let mut link = Link::default();
    let mut foreign = Vec::new();
    for piece in &pieces {
        match own_pairs(piece, &names) {
            None => foreign.push(*piece),
            Some(_) if fragment_view.is_some() => {}
            Some(mut pairs) => link = add_pairs(link, &mut pairs),
        }
    }
    if foreign.len() == pieces.len() {
        return;
    }
    link = add_pairs(link, &mut fragment);

    let fragment = address::fragment_for(&link);
    let mut wanted = location.href().unwrap_or_default();
    wanted.truncate(wanted.find('?').unwrap_or(wanted.len()));
    if !foreign.is_empty() {
        wanted = format!("{wanted}?{}", foreign.join("&"));
    }
    let replaced = dom::window().history().and_then(|history| {
        history.replace_state_with_url(&JsValue::NULL, "", Some(&(wanted + &fragment)))
    });
    // A sandboxed frame, for one, may change only its fragment.
    if replaced.is_err() {
        let _ = location.replace(&fragment);
    }
}

/// The pairs in one piece of a query, if it starts with one of these names. It has several where a
/// mail program has encoded the whole link.
fn own_pairs(piece: &str, names: &[&str]) -> Option<Link> {
    let pairs = Link::parse(piece);
    let is_own = pairs.names().next().is_some_and(|name| names.contains(&name));
    is_own.then_some(pairs)
}

/// Without the page's options, which `address::fragment_for` adds.
fn add_pairs(mut link: Link, pairs: &mut Link) -> Link {
    let names: Vec<String> = pairs.names().map(String::from).collect();
    for name in names.iter().filter(|name| !address::PAGE_OPTIONS.contains(&name.as_str())) {
        if let Some(value) = pairs.take(name) {
            link = link.and(name, value);
        }
    }
    link
}
