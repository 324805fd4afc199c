//! The metadata that the package registry and Zenodo check.

use toml::Table;

#[test]
fn the_registry_takes_the_keywords() {
    let manifest: Table = include_str!("../../Cargo.toml").parse().unwrap();
    let keywords = manifest["package"]["keywords"].as_array().unwrap();
    assert!((1..=5).contains(&keywords.len()));
    for keyword in keywords.iter().map(|keyword| keyword.as_str().unwrap()) {
        assert!(keyword.len() <= 20 && keyword.starts_with(char::is_alphanumeric), "{keyword}");
        assert!(keyword.chars().all(|c| c.is_ascii_alphanumeric() || "_-+".contains(c)));
    }
}

#[test]
fn the_citation_has_one_licence_and_this_version() {
    let value_of = |key: &str| {
        include_str!("../../CITATION.cff").lines().find_map(|line| line.strip_prefix(key))
    };
    assert_eq!(value_of("license: "), Some("MIT"), "Zenodo fails on a list");
    assert_eq!(value_of("version: "), Some(env!("CARGO_PKG_VERSION")));
}
