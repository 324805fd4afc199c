//! The source's layout: folders use only earlier layers, and no files import each other in a circle.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// Each may use only those before it, and the last two may not use each other.
const LAYERS: [&str; 13] = [
    "sorting", "words", "settings", "model", "measure", "theory", "study", "paper", "files",
    "plot", "app", "web", "cli",
];

/// A module or an item, from the crate's root.
type ItemPath = Vec<String>;
/// Each module's code, without its comments and unit tests.
type Sources = BTreeMap<ItemPath, String>;

fn read_sources(folder: &Path, module: &[String], sources: &mut Sources) {
    for entry in folder.read_dir().unwrap() {
        let path = entry.unwrap().path();
        let mut module = module.to_vec();
        module.extend(
            path.file_stem().filter(|&stem| stem != "mod").map(|stem| stem.display().to_string()),
        );
        if path.is_dir() {
            read_sources(&path, &module, sources);
        } else if !["lib", "bin"].contains(&&*module[0]) {
            let text = std::fs::read_to_string(path).unwrap();
            let lines = text.lines().take_while(|&line| line != "mod tests {");
            let code: Vec<&str> = lines.filter_map(|line| line.split("//").next()).collect();
            sources.insert(module, code.join("\n"));
        }
    }
}

/// Every path in the code, with braces expanded, and whether it is in a re-export.
fn paths_in(code: &str) -> Vec<(ItemPath, bool)> {
    let mut paths = Vec::new();
    for statement in code.split(';') {
        let is_export = ["pub use ", ") use "].iter().any(|mark| statement.contains(mark));
        let mut prefixes = vec![String::new()];
        for piece in statement.split_inclusive(|c: char| !c.is_alphanumeric() && !"_:".contains(c))
        {
            let word = piece.trim_end_matches(|c: char| !c.is_alphanumeric() && !"_:".contains(c));
            let path = format!("{}{word}", prefixes.last().unwrap());
            if piece.ends_with("::{") {
                prefixes.push(path);
                continue;
            }
            if !word.is_empty() {
                paths.push((path.split("::").map(String::from).collect(), is_export));
            }
            if piece.ends_with('}') && prefixes.len() > 1 {
                prefixes.pop();
            }
        }
    }
    paths
}

/// The module that defines what `path` means within the module `from`.
fn resolve(sources: &Sources, from: &[String], path: &[String]) -> ItemPath {
    let Some((first, rest)) = path.split_first() else { return from.to_vec() };
    let child = [from, &path[..1]].concat();
    match first.as_str() {
        "crate" => resolve(sources, &[], rest),
        "super" => resolve(sources, &from[..from.len() - 1], rest),
        "self" => resolve(sources, from, rest),
        _ if sources.contains_key(&child) => resolve(sources, &child, rest),
        _ => {
            let code = sources.get(from).map_or("", String::as_str);
            let imports = code.split(';').filter(|it| it.contains("use ") && it.contains(first));
            let is_own = |head: &String| {
                ["crate", "super", "self"].contains(&head.as_str())
                    || sources.contains_key(&[from, std::slice::from_ref(head)].concat())
            };
            let import = imports
                .flat_map(paths_in)
                .find(|(path, _)| path.last() == Some(first) && path.len() > 1 && is_own(&path[0]));
            import.map_or(from.to_vec(), |(path, _)| resolve(sources, from, &path))
        }
    }
}

/// The other modules that each one uses. To re-export an item is not to use it.
fn imports() -> BTreeMap<ItemPath, BTreeSet<ItemPath>> {
    let mut sources = Sources::new();
    read_sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &[], &mut sources);
    let mut imports = BTreeMap::new();
    for (module, code) in &sources {
        let is_child =
            |name: &String| sources.contains_key(&[module, std::slice::from_ref(name)].concat());
        let mut paths = BTreeSet::new();
        for (path, is_export) in paths_in(code) {
            // These bare names are declarations, variables or visibilities.
            let is_no_import = path.len() == 1 && (is_child(&path[0]) || path[0] == "super");
            if !is_export && !is_no_import {
                paths.insert(path);
            }
        }
        let used = paths.iter().map(|path| resolve(&sources, module, path));
        let others = used.filter(|used| used != module && !used.is_empty()).collect();
        imports.insert(module.clone(), others);
    }
    imports
}

#[test]
fn each_folder_uses_only_earlier_layers() {
    let layer = |module: &ItemPath| LAYERS.iter().position(|&name| name == module[0]).unwrap();
    for (module, used) in imports() {
        for other in used {
            let is_cli_on_web = module[0] == "cli" && other[0] == "web";
            assert!(layer(&other) <= layer(&module) && !is_cli_on_web, "{module:?} uses {other:?}");
        }
    }
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let imports = imports();
    let path = |text: &str| text.split("::").map(String::from).collect::<ItemPath>();
    assert!(imports[&path("study::training")].contains(&path("model::world")));
    for start in imports.keys() {
        let mut seen = BTreeSet::new();
        let mut trails = vec![vec![start]];
        while let Some(trail) = trails.pop() {
            for next in &imports[trail[trail.len() - 1]] {
                assert!(next != start, "these import each other in a circle: {trail:?}");
                if seen.insert(next) {
                    trails.push([&trail[..], &[next]].concat());
                }
            }
        }
    }
}
