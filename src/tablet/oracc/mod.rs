//! Reads Oracc's JSON by writing it back as ATF. Signs and flags come from each word's `f.gdl`,
//! because its `frag` loses them.

use serde_json::Value;

use super::atf::structure::AtfReader;
use super::model::text::{Contents, Text};
use crate::input::{Error, Options, Result};

/// A line of ATF may begin with a brace too, but no quotation mark follows it there.
pub(super) fn recognises(text: &str, extension: &str) -> bool {
    extension == "json" || text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'))
}

pub(super) fn read(text: &str, blank: &Text, _options: &Options) -> Result<Contents> {
    let file = &blank.file;
    if text.trim().is_empty() {
        return Err(Error::new(format!("{file} is empty")).of_kind("empty files", file));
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
    has_cell: bool,
    /// The brackets of an omission or an excision that is still open.
    open_brackets: Option<BracketPair>,
}

#[derive(Clone, Copy)]
struct BracketPair {
    open: &'static str,
    close: &'static str,
}

const NO_BRACKETS: BracketPair = BracketPair { open: "", close: "" };
const RESTORED: BracketPair = BracketPair { open: "[", close: "]" };
const OMITTED: BracketPair = BracketPair { open: "<", close: ">" };
const EXCISED: BracketPair = BracketPair { open: "<<", close: ">>" };
const IMPLIED: BracketPair = BracketPair { open: "<(", close: ")>" };
const PERHAPS: BracketPair = BracketPair { open: "(", close: ")" };

fn field<'a>(node: &'a Value, name: &str) -> &'a str {
    node[name].as_str().unwrap_or("")
}

fn list<'a>(node: &'a Value, name: &str) -> &'a [Value] {
    node[name].as_array().map_or(&[], Vec::as_slice)
}

fn has(node: &Value, name: &str) -> bool {
    !node[name].is_null()
}

impl AtfWriter {
    /// Adds to the last line, if that is a line of the text.
    fn write(&mut self, text: &str) {
        if let Some(line) = self.lines.last_mut()
            && !line.starts_with(['&', '@', '$'])
        {
            line.push_str(text);
        }
    }

    // serde_json refuses JSON nested more than 128 deep, which bounds this recursion.
    fn node(&mut self, node: &Value) {
        match field(node, "node") {
            // A discontinuity, a lemma, and a choice of lemmas. Any other node only holds more nodes.
            "d" => self.discontinuity(node),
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

    fn discontinuity(&mut self, node: &Value) {
        let kind = field(node, "type");
        let subtype = field(node, "subtype");
        match kind {
            "line-start" => {
                let label = if field(node, "n").is_empty() { field(node, "label") } else { field(node, "n") };
                self.lines.push(format!("{}.", label.replace(' ', "_")));
                self.has_cell = false;
                self.open_brackets = None;
            }
            "cell-start" | "field-start" if !self.has_cell => self.has_cell = true,
            "cell-start" => self.write(" &"),
            "field-start" => self.write(" ,"),
            "column" => self.lines.push(format!("@column {}", column_number(node))),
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
            if field(sign, "gg") == "gloss" || has(sign, "gloss") {
                self.gloss(sign);
            } else if field(sign, "gg") == "correction"
                && let [read, written, ..] = list(sign, "group")
            {
                self.sign(read, Some(written), fragment);
            } else if sign["group"].is_array() {
                self.signs(list(sign, "group"), fragment);
            } else if !has(sign, "det") {
                self.sign(sign, None, fragment);
            }
            self.write(field(sign, "delim"));
        }
    }

    /// A gloss's signs are no part of the number beside it, but `he-pi₂` among them tells of a break.
    fn gloss(&mut self, gloss: &Value) {
        self.write("{(");
        for sign in list(gloss, "group").iter().chain(list(gloss, "seq")) {
            self.write(&name(sign));
            self.write(field(sign, "delim"));
        }
        self.write(")}");
    }

    /// `written` is what the clay has, where the editor corrects it. `fragment` is the whole word's `frag`.
    fn sign(&mut self, sign: &Value, written: Option<&Value>, fragment: &str) {
        if has(sign, "statusStart") {
            self.open_brackets = brackets_opened_by(sign, fragment);
        }
        if field(sign, "status") == "erased" {
            return;
        }
        let BracketPair { open, close } = self.brackets(sign);
        self.write(&format!("{open}{}{}{close}", name(sign), flags(sign, written)));
        if field(sign, "o").contains('>') || has(sign, "statusEnd") {
            self.open_brackets = None;
        }
    }

    fn brackets(&self, sign: &Value) -> BracketPair {
        match field(sign, "status") {
            "supplied" => return OMITTED,
            "excised" => return EXCISED,
            "implied" => return IMPLIED,
            "maybe" => return PERHAPS,
            _ => {}
        }
        if let Some(brackets) = self.open_brackets {
            brackets
        } else if field(sign, "break") == "missing" {
            RESTORED
        } else {
            NO_BRACKETS
        }
    }
}

fn column_number(node: &Value) -> &str {
    match field(node, "n") {
        "" => field(node, "label").split(' ').next_back().unwrap_or(""),
        number => number,
    }
}

/// `statusStart` does not say which brackets open. Only the sign's `o` and the word's `frag` show them.
fn brackets_opened_by(sign: &Value, fragment: &str) -> Option<BracketPair> {
    let marks = field(sign, "o");
    if marks.contains("<<") || marks.contains(">>") || fragment.contains("<<") {
        Some(EXCISED)
    } else if marks.contains(['<', '>']) || fragment.contains('<') {
        Some(OMITTED)
    } else {
        None
    }
}

fn flags(sign: &Value, written: Option<&Value>) -> String {
    let mut flags = String::new();
    if field(sign, "break") == "damaged" {
        flags.push('#');
    }
    if has(sign, "gdl_queried") || has(sign, "queried") {
        flags.push('?');
    }
    if let Some(written) = written {
        flags += &format!("!({})", name(written));
    } else if has(sign, "gdl_remarked") {
        flags.push('!');
    }
    flags
}

fn name(sign: &Value) -> String {
    if field(sign, "x") == "ellipsis" {
        return "...".into();
    }
    if sign["group"].is_array() {
        return list(sign, "group").iter().map(name).collect::<Vec<_>>().join(".");
    }
    // A numeral, a value, a sign name, a compound, a qualified sign, or punctuation.
    let names = ["form", "v", "s", "c", "q", "p"].map(|key| field(sign, key));
    names.into_iter().find(|name| !name.is_empty()).unwrap_or("").into()
}
