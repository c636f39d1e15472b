//! What the page must know of the library before it can colour, complete or list anything.

use serde_json::{Value, json};
use takiltum::{Kind, Limits, Options, Session, bundled};

pub fn about() -> Value {
    let mut topics = Vec::new();
    for &(topic, heading) in bundled::TOPICS {
        let mut programs = Vec::new();
        for program in bundled::programs().filter(|program| program.topic == topic) {
            programs.push(json!({ "name": program.name, "title": program.summary(), "text": program.text }));
        }
        topics.push(json!({ "heading": heading, "programs": programs }));
    }
    let slips: Vec<Value> =
        Kind::ALL.iter().map(|kind| json!({ "name": kind.name(), "gloss": kind.gloss() })).collect();
    let measures: Vec<Value> =
        bundled::measures().map(|(name, title)| json!({ "name": name, "title": title })).collect();
    json!({
        "keywords": Session::keywords().collect::<Vec<&str>>(),
        "names": Session::new(Options::default()).names(),
        "slips": slips,
        "topics": topics,
        "measures": measures,
        "fileMegabytes": Limits::default().file_megabytes,
    })
}
