//! Links that have their pairs after a `?`, as people write them by hand.

use crate::files::Link;

/// These belong to the whole page, and `www/scripts/options.js` reads them.
pub const PAGE_OPTIONS: [&str; 5] = ["lang", "embed", "controls", "parts", "theme"];

/// The link that a query and a fragment make together, and what is left of the query. `None` if the
/// query has nothing for the page.
///
/// `keys_of` gives the keys that a view's link may have. Any other is somebody else's, like
/// `utm_source`. The fragment's pairs win, and a fragment that names a view is a whole link by itself.
pub fn merge(
    query: &str,
    mut fragment: Link,
    keys_of: fn(&str) -> Vec<&'static str>,
) -> Option<(Link, String)> {
    let query = query.replace("&amp;", "&");
    let pieces: Vec<&str> = query.trim_start_matches('?').split('&').collect();
    let fragment_view = fragment.clone().take("view");
    let query_view = pieces.iter().rev().find_map(|piece| own_pairs(piece, &["view"]));
    let view = fragment_view.clone().or_else(|| query_view?.take("view")).unwrap_or_default();
    let mut keys = keys_of(&view);
    keys.extend(["view", "engine"]);
    keys.extend(PAGE_OPTIONS);

    let mut link = Link::default();
    let mut foreign = Vec::new();
    for piece in &pieces {
        match own_pairs(piece, &keys) {
            None => foreign.push(*piece),
            Some(_) if fragment_view.is_some() => {}
            Some(mut pairs) => link = add_pairs(link, &mut pairs),
        }
    }
    let rest = if foreign.is_empty() { String::new() } else { format!("?{}", foreign.join("&")) };
    (foreign.len() < pieces.len()).then(|| (add_pairs(link, &mut fragment), rest))
}

/// The pairs in one piece of a query, if it starts with one of these names. It has several where a
/// mail program has encoded the whole link.
fn own_pairs(piece: &str, names: &[&str]) -> Option<Link> {
    let pairs = Link::parse(piece);
    let is_own = pairs.names().next().is_some_and(|name| names.contains(&name));
    is_own.then_some(pairs)
}

/// Without the page's options, which the address bar adds to every link.
fn add_pairs(mut link: Link, pairs: &mut Link) -> Link {
    let names: Vec<String> = pairs.names().map(String::from).collect();
    for name in names.iter().filter(|name| !PAGE_OPTIONS.contains(&name.as_str())) {
        if let Some(value) = pairs.take(name) {
            link = link.and(name, value);
        }
    }
    link
}
