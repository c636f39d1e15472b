//! Reads Oracc's JSON by writing it back as ATF. Signs and flags come from each word's `f.gdl`,
//! because its `frag` loses them.

use serde_json::Value;

use super::atf::AtfReader;
use super::text::{Contents, Text};
use crate::error::{Error, Result};
use crate::options::Options;

/// A line of ATF may begin with a brace too, but no quotation mark follows it there.
pub(super) fn recognises(text: &str, extension: &str) -> bool {
    extension == "json" || text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'))
}

pub(super) fn read(text: &str, blank: &Text, _options: &Options) -> Result<Contents> {
    let file = &blank.file;
    if text.trim().is_empty() {
        return Err(Error::new(format!("{file} is empty")));
    }
    let json: Value =
        serde_json::from_str(text).map_err(|cause| Error::new(format!("{file} is not valid JSON: {cause}")))?;
    if !json["cdl"].is_array() {
        return Err(Error::new(format!("{file} is JSON, but not a text in Oracc's format: it has no `cdl` list"))
            .with_hint("Oracc keeps its texts in a project's `corpusjson` folder"));
    }
    let mut writer = AtfWriter::default();
    writer.lines.push(format!("&{}", json["textid"].as_str().unwrap_or(&blank.name)));
    writer.node(&json);
    let mut reader = AtfReader::new(blank);
    for line in &writer.lines {
        reader.line(line, None);
    }
    Ok(reader.finish())
}

#[derive(Default)]
struct AtfWriter {
    lines: Vec<String>,
    /// Whether the line has had a cell or field, so that the next needs a separator.
    divided: bool,
    /// The brackets of an omission or an excision that is still open.
    status: Option<(&'static str, &'static str)>,
}

const OMITTED: (&str, &str) = ("<", ">");
const EXCISED: (&str, &str) = ("<<", ">>");

fn field<'a>(node: &'a Value, name: &str) -> &'a str {
    node[name].as_str().unwrap_or("")
}

fn list<'a>(node: &'a Value, name: &str) -> &'a [Value] {
    node[name].as_array().map_or(&[], Vec::as_slice)
}

impl AtfWriter {
    fn write(&mut self, text: &str) {
        if let Some(line) = self.lines.last_mut().filter(|line| !line.starts_with(['&', '@', '$'])) {
            line.push_str(text);
        }
    }

    // serde_json refuses JSON nested more than 128 deep, which bounds this recursion.
    fn node(&mut self, node: &Value) {
        match field(node, "node") {
            "d" => self.division(node),
            "l" => {
                self.write(" ");
                self.signs(list(&node["f"], "gdl"), field(node, "frag"));
            }
            "ll" => {
                if let Some(choice) = list(node, "choices").first() {
                    self.node(choice);
                }
            }
            _ => {
                for child in list(node, "cdl") {
                    self.node(child);
                }
            }
        }
    }

    fn division(&mut self, node: &Value) {
        let (kind, subtype) = (field(node, "type"), field(node, "subtype"));
        match kind {
            "line-start" => {
                let label = if field(node, "n").is_empty() { field(node, "label") } else { field(node, "n") };
                self.lines.push(format!("{}.", label.replace(' ', "_")));
                (self.divided, self.status) = (false, None);
            }
            "cell-start" | "field-start" if !self.divided => self.divided = true,
            "cell-start" => self.write(" &"),
            "field-start" => self.write(" ,"),
            "column" => {
                let n = Some(field(node, "n")).filter(|n| !n.is_empty());
                self.lines.push(format!("@column {}", n.or(field(node, "label").split(' ').next_back()).unwrap_or("")));
            }
            "nonx" => self.lines.push("$ (a break or a ruling)".into()),
            "obverse" | "reverse" | "top" | "bottom" | "left" | "right" | "edge" | "envelope" | "tablet" => {
                self.lines.push(format!("@{kind}"));
            }
            "surface" if !subtype.is_empty() => self.lines.push(format!("@surface {subtype}")),
            "object" if !subtype.is_empty() => {
                self.lines.push(format!("@object {subtype}").replace("object envelope", "envelope"))
            }
            "punct" | "excised" => self.write(&format!(" {}", field(node, "frag"))),
            _ => {}
        }
    }

    fn signs(&mut self, signs: &[Value], fragment: &str) {
        for sign in signs {
            if let ("correction", [read, written, ..]) = (field(sign, "gg"), list(sign, "group")) {
                self.sign(read, Some(written), fragment);
            } else if sign["group"].is_array() {
                self.signs(list(sign, "group"), fragment);
            } else if sign["det"].is_null() {
                self.sign(sign, None, fragment);
            }
            self.write(field(sign, "delim"));
        }
    }

    fn sign(&mut self, sign: &Value, written: Option<&Value>, fragment: &str) {
        let closer = field(sign, "o");
        if !sign["statusStart"].is_null() {
            let excised = closer.contains("<<") || closer.contains(">>") || fragment.contains("<<");
            self.status = if excised {
                Some(EXCISED)
            } else {
                (closer.contains(['<', '>']) || fragment.contains('<')).then_some(OMITTED)
            };
        }
        let status = match field(sign, "status") {
            "supplied" => Some(OMITTED),
            "excised" => Some(EXCISED),
            "implied" => Some(("<(", ")>")),
            "maybe" => Some(("(", ")")),
            "erased" => return,
            _ => self.status,
        };
        let (open, close) = status.or((field(sign, "break") == "missing").then_some(("[", "]"))).unwrap_or(("", ""));
        let mut text = format!("{open}{}", name(sign));
        if field(sign, "break") == "damaged" {
            text.push('#');
        }
        if !sign["gdl_queried"].is_null() || !sign["queried"].is_null() {
            text.push('?');
        }
        match written {
            Some(written) => text += &format!("!({})", name(written)),
            None if !sign["gdl_remarked"].is_null() => text.push('!'),
            None => {}
        }
        self.write(&(text + close));
        if closer.contains('>') || !sign["statusEnd"].is_null() {
            self.status = None;
        }
    }
}

fn name(sign: &Value) -> String {
    if field(sign, "x") == "ellipsis" {
        return "...".into();
    }
    if sign["group"].is_array() {
        return list(sign, "group").iter().map(name).collect::<Vec<_>>().join(".");
    }
    let names = ["form", "v", "s", "c", "q", "p"].map(|key| field(sign, key));
    names.into_iter().find(|name| !name.is_empty()).unwrap_or("").into()
}
