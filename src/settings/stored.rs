//! Settings to and from JSON.

use std::collections::BTreeMap;
use std::fmt;

use serde::de::{self, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Setting, Settings, Value};

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match *self {
            Self::Number(x) if x == f64::from(x as u32) => serializer.serialize_u32(x as u32),
            Self::Number(x) => serializer.serialize_f64(x),
            Self::Name(name) => serializer.serialize_str(name),
        }
    }
}

impl Serialize for Settings {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.values())
    }
}

impl<'de> Deserialize<'de> for Settings {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(SettingsVisitor)
    }
}

/// Stops at the first entry that is no setting, so that a damaged file cannot fill the memory.
struct SettingsVisitor;

impl<'de> Visitor<'de> for SettingsVisitor {
    type Value = Settings;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the settings by name")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Settings, A::Error> {
        let mut texts = BTreeMap::new();
        while let Some(name) = entries.next_key::<String>()? {
            let setting = Setting::named(&name).map_err(de::Error::custom)?;
            texts.insert(setting.name, entries.next_value_seed(TextOf(setting))?);
        }
        let settings = Settings::default().with(texts).map_err(|all| de::Error::custom(&all[0]))?;
        Ok(settings.normalised())
    }
}

/// Reads this setting's number or name as text. Anything else is refused in the setting's name.
struct TextOf(&'static Setting);

impl<'de> de::DeserializeSeed<'de> for TextOf {
    type Value = String;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<String, D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl Visitor<'_> for TextOf {
    type Value = String;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} to be {}", self.0.name, self.0.allowed)
    }

    fn visit_u64<E>(self, number: u64) -> Result<String, E> {
        Ok(number.to_string())
    }

    fn visit_i64<E>(self, number: i64) -> Result<String, E> {
        Ok(number.to_string())
    }

    fn visit_f64<E>(self, number: f64) -> Result<String, E> {
        Ok(number.to_string())
    }

    fn visit_str<E>(self, text: &str) -> Result<String, E> {
        Ok(text.into())
    }
}
