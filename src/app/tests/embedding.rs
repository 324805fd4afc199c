use super::tab::Tab;
use super::worker::{fingerprint_of, small};
use crate::app::embedding::{Embedding, State};
use crate::files::Link;

#[test]
fn a_state_has_null_for_what_is_not_known_yet() {
    let json = |tab: &Tab| {
        serde_json::from_str::<serde_json::Value>(&State::of_session(tab.session()).to_json())
            .unwrap()
    };
    let mut tab = Tab::with(&small());
    let early = json(&tab);
    assert!(early["efficiency"].is_null() && early["fingerprint"].is_null());
    assert_eq!(early["settings"], serde_json::to_value(small()).unwrap());
    tab.finish();
    assert_eq!(json(&tab)["fingerprint"], fingerprint_of(&small()));
    assert_eq!(json(&tab)["episode"], 300);
}

#[test]
fn the_code_has_the_links_keys_as_attributes_and_keeps_text_as_text() {
    let link = Link::parse("view=lab&visual_range=6&engine=1&trained=1&point=\"><b>x");
    let parts = ["arena".into(), "policy".into()];
    let embedding = Embedding { site: "https://example.org/a/", link: &link, parts: &parts };
    let element = embedding.element("<Open>");
    assert!(element.starts_with("<script src=\"https://example.org/a/embed.js\"></script>"));
    let tag = r#"<foraging-lab parts="arena,policy" visual-range="6" trained point="&quot;&gt;&lt;b&gt;x">"#;
    assert!(element.contains(tag) && element.contains(">&lt;Open&gt;</a>"), "{element}");
    let frame = embedding.frame(300);
    assert!(frame.contains("&amp;embed=1&amp;parts=arena,policy\"") && !frame.contains("<b>"));
}
