//! The table of keys as a JSON Schema, for editors.

use super::keys::CASE;
use super::kind::Kind;
use serde_json::{Value, json};

pub(crate) fn json_schema() -> Value {
    let mut root = schema(&CASE);
    root["$schema"] = "http://json-schema.org/draft-07/schema#".into();
    root["title"] = "groundtherm case".into();
    root["properties"]["$schema"] = json!({ "type": "string" });
    root
}

fn schema(kind: &Kind) -> Value {
    match kind {
        Kind::Quantity(_, least, most) => {
            json!({ "type": ["number", "string"], "minimum": least, "maximum": most })
        }
        Kind::Text => json!({ "type": "string" }),
        Kind::Column => json!({ "type": ["string", "integer"], "minimum": 1 }),
        Kind::Flag => json!({ "type": "boolean" }),
        Kind::Choice(words) => json!({ "enum": words }),
        Kind::List(kind, least, most) => {
            json!({ "type": "array", "items": schema(kind), "minItems": least, "maxItems": most })
        }
        Kind::Named(kind) => json!({ "type": "object", "additionalProperties": schema(kind) }),
        Kind::Either(kinds) => json!({ "anyOf": kinds.iter().map(schema).collect::<Value>() }),
        Kind::Table(keys) => {
            let properties = keys.iter().map(|key| {
                let mut property = schema(&key.kind);
                property["description"] = match key.kind {
                    Kind::Quantity(dimension, ..) if !dimension.unit().is_empty() => {
                        format!("{}, {}", key.help, dimension.unit()).into()
                    }
                    _ => key.help.into(),
                };
                (key.name, property)
            });
            let required: Value = keys
                .iter()
                .filter(|key| key.required)
                .map(|key| key.name)
                .collect();
            json!({ "type": "object", "properties": properties.collect::<Value>(), "required": required, "additionalProperties": false })
        }
    }
}
