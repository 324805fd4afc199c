//! How the parts of messages travel where their usual form will not do: postcard names no fields,
//! so it cannot carry what needs a format that describes itself.

use serde::{Deserialize, Serialize};

use crate::measure::PolicySummary;
use crate::model::PolicyTable;
use crate::settings::Settings;
use crate::study::{EdgeTable, Memory, Run};

#[derive(Serialize, Deserialize)]
#[serde(remote = "PolicySummary")]
pub struct PolicyAsBytes {
    #[serde(with = "bytes")]
    mean: PolicyTable,
    #[serde(with = "bytes")]
    spread: PolicyTable,
    #[serde(with = "bytes")]
    learned: PolicyTable,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Memory")]
pub struct MemoryAsBytes {
    #[serde(with = "bytes")]
    h_before: EdgeTable,
    #[serde(with = "bytes")]
    h_after: EdgeTable,
    #[serde(with = "bytes")]
    glow: EdgeTable,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Run")]
pub struct RunAsNumbers {
    #[serde(with = "numbers")]
    settings: Settings,
    sweep_seed: u32,
    repeat: u32,
    evaluation_runs: u32,
}

/// Sends a choice as its name.
pub mod choice {
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serializer};

    use crate::settings::Choice;

    pub fn serialize<S: Serializer>(value: &impl Choice, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(value.name())
    }

    pub fn deserialize<'de, T: Choice, D: Deserializer<'de>>(source: D) -> Result<T, D::Error> {
        T::named(Deserialize::deserialize(source)?).ok_or(Error::custom("an unknown name"))
    }
}

/// Sends a result in its stored form. One that does not pass its checksum is an unreadable message.
pub mod sealed {
    use serde::de::Error;
    use serde::{Deserializer, Serializer};

    use crate::files::{read_results, write_result};
    use crate::study::RunResult;

    pub fn serialize<S: Serializer>(result: &RunResult, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(write_result(result).as_bytes())
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(source: D) -> Result<RunResult, D::Error> {
        let result = read_results(serde_bytes::deserialize(source)?).next();
        result.ok_or(Error::custom("no result"))?.map_err(|(_, fault)| Error::custom(fault))
    }
}

/// Sends a list as one block of bytes rather than number by number.
pub mod bytes {
    use bytemuck::Pod;
    use serde::{Deserializer, Serializer};

    pub fn serialize<T: Pod, S: Serializer>(items: &[T], serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(bytemuck::cast_slice(items))
    }

    pub fn deserialize<'de, T: Pod, D: Deserializer<'de>>(
        deserializer: D,
    ) -> Result<Vec<T>, D::Error> {
        let bytes: Vec<u8> = serde_bytes::deserialize(deserializer)?;
        Ok(bytemuck::pod_collect_to_vec(&bytes))
    }
}

/// Sends settings as numbers, with a name as its index, so that the lab's worker needs no parser.
pub mod numbers {
    use serde::{Deserialize, Deserializer, Serializer};

    use crate::settings::{Allowed, SETTINGS, Setting, Settings, Value};

    fn names(setting: &Setting) -> &'static [&'static str] {
        if let Allowed::Names(names) = setting.allowed { names } else { &[] }
    }

    pub fn serialize<S: Serializer>(settings: &Settings, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(SETTINGS.iter().map(|setting| match setting.get(settings) {
            Value::Number(number) => number,
            Value::Name(name) => {
                names(setting).iter().take_while(|&&other| other != name).count() as f64
            }
        }))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Settings, D::Error> {
        let mut settings = Settings::default();
        for (setting, number) in SETTINGS.iter().zip(Vec::<f64>::deserialize(deserializer)?) {
            let value = names(setting)
                .get(number as usize)
                .map_or(Value::Number(number), |name| Value::Name(name));
            setting.set(&mut settings, value);
        }
        Ok(settings.normalised())
    }
}

/// Sends each of several tables as [`bytes`].
pub mod tables {
    use serde::{Deserialize, Deserializer, Serializer};
    use serde_bytes::{ByteBuf, Bytes};

    use crate::model::PolicyTable;

    pub fn serialize<S: Serializer>(all: &[PolicyTable], serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(all.iter().map(|table| Bytes::new(bytemuck::cast_slice(table))))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(
        deserializer: D,
    ) -> Result<Vec<PolicyTable>, D::Error> {
        let all = Vec::<ByteBuf>::deserialize(deserializer)?;
        Ok(all.iter().map(|bytes| bytemuck::pod_collect_to_vec::<u8, _>(bytes)).collect())
    }
}
