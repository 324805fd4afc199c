//! What an article that embeds the page is told, and the code by which its author embeds it.

use serde::Serialize;

use super::lab::Session;
use crate::files::Link;
use crate::settings::Settings;
use crate::study::RunResult;

/// The `detail` of the element's `state` event. It tells only of what is on show.
#[derive(Clone, Default, PartialEq, Serialize)]
pub struct State {
    settings: Option<Settings>,
    episode: Option<u32>,
    efficiency: Option<f64>,
    clark_evans: Option<f64>,
    fingerprint: Option<String>,
}

impl State {
    pub fn of_session(session: &Session) -> Self {
        let report = &session.report;
        Self {
            settings: Some(session.settings),
            episode: (!session.is_awaited).then_some(report.episodes_done),
            efficiency: report.efficiency,
            clark_evans: report.clark_evans,
            fingerprint: Some(report.fingerprint.clone()).filter(|text| !text.is_empty()),
        }
    }

    pub fn of_result(result: &RunResult) -> Self {
        Self {
            settings: Some(result.run.settings),
            episode: Some(result.run.settings.episodes),
            efficiency: Some(result.efficiency),
            clark_evans: result.clark_evans().map(|index| index.mean),
            fingerprint: Some(result.fingerprint.clone()),
        }
    }

    pub fn of_world(settings: Settings) -> Self {
        Self { settings: Some(settings), ..Self::default() }
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("a state is plain data")
    }
}

/// Some parts of what a link shows, for somebody's own page.
pub struct Embedding<'a> {
    /// The address of the site's folder, with its last slash.
    pub site: &'a str,
    pub link: &'a Link,
    /// With none, it is the whole view.
    pub parts: &'a [String],
}

impl Embedding<'_> {
    /// The element's attributes. One without a value stands alone.
    pub fn attributes(&self) -> Vec<(String, String)> {
        let parts = (!self.parts.is_empty()).then(|| ("parts".into(), self.parts.join(",")));
        let attribute = |name: &str| {
            let value = self.link.clone().take(name)?;
            match (name, value.as_str()) {
                ("view", "lab") | ("engine", _) => None,
                ("trained", _) => Some((name.into(), String::new())),
                _ => Some((name.replace('_', "-"), value)),
            }
        };
        parts.into_iter().chain(self.link.names().filter_map(attribute)).collect()
    }

    /// `fallback` is the text of the link that prints in its place.
    pub fn element(&self, fallback: &str) -> String {
        let attributes =
            self.attributes().into_iter().map(|(name, value)| match value.is_empty() {
                true => format!(" {name}"),
                false => format!(" {name}=\"{}\"", escaped(&value)),
            });
        format!(
            "<script src=\"{site}embed.js\"></script>\n<foraging-lab{}>\n  <a href=\"{site}{}\">{}</a>\n</foraging-lab>",
            attributes.collect::<String>(),
            escaped(&self.link.to_string()),
            escaped(fallback),
            site = escaped(self.site),
        )
    }

    /// For a publisher who allows no scripts.
    pub fn frame(&self, height: i32) -> String {
        let mut link = self.link.clone().and("embed", 1);
        if !self.parts.is_empty() {
            link = link.and("parts", self.parts.join(","));
        }
        format!(
            "<iframe title=\"Foraging Lab\" width=\"100%\" height=\"{height}\" style=\"border: 0\" loading=\"lazy\"\n  src=\"{}\"></iframe>",
            escaped(&format!("{}{link}", self.site))
        )
    }
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
