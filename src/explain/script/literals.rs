//! Values as text that a script reads back.

use crate::machine::Value;
use crate::syntax::spelling::{number, quoted};

pub(super) fn list_literal(items: &[Value]) -> String {
    let items: Vec<String> = items.iter().map(literal).collect();
    format!("[{}]", items.join(", "))
}

pub(super) fn literal(value: &Value) -> String {
    match value {
        Value::Number(value) => number(value),
        Value::Measure(measure) => measure.literal(),
        Value::Text(text) => quoted(text),
        Value::List(list) => list_literal(&list.items),
        // The language has no words for true and false.
        Value::Truth(true) => "(1 = 1)".into(),
        _ => "(1 = 0)".into(),
    }
}
