//! ATF's structure and marks, each tried on a line of the table of 25.

use serde_json::{Value, json};

use crate::common::*;

fn checked(text: &str) -> Value {
    let folder = folder_with(&[("t.atf", text.as_bytes())]);
    command_in(folder.path(), &["check", "t.atf", "--format", "json"], b"").json()
}

fn table_with(line: &str) -> String {
    format!("1. 25 a-ra₂ 1 25\n2. a-ra₂ 2 50\n3. {line}\n4. a-ra₂ 20 8.20\n5. a-ra₂ 30 12.30\n")
}

fn rows_found(report: &Value) -> Vec<&str> {
    report["findings"].as_array().unwrap().iter().map(|finding| finding["row"].as_str().unwrap()).collect()
}

#[test]
fn a_true_line_is_checked_and_not_accused() {
    let lines = [
        "a-ra₂ 3 <(1)>.15",
        "a-ra₂ 3 1 {(he-pi₂)}",
        "a-ra₂ 3 1 | 15",
        "a-ra₂ 3 1.(15)",
        "a-ra₂ 3 1.15.(20)",
        "a-ra₂ 3 1.x+3",
        "a-ra₂ 3 1.⟦16⟧15",
        "a-ra₂ 3 °2\\1°.15",
        "a-ra2 7(disz) 3(gesz2) la2 5(disz)",
        "a-ra2 2(u) la2 1(disz) 7(disz) 5(u) 5(disz)",
        "a-ra₂ 20-la₂-x & 7.55",
        "a-ra2 3(disz) 7(u) 5(disz)",
    ];
    for line in lines {
        let report = checked(&table_with(line));
        assert!(rows_found(&report).is_empty(), "{line}");
        assert_eq!(report["output"][0]["checked"]["tables"][0]["lines"].as_array().unwrap().len(), 5, "{line}");
    }
}

#[test]
fn no_mark_hides_a_wrong_number() {
    let lines = [
        "*(1) a-ra₂ 3 1.16",
        "a-r[a₂] 3 ⌜1⌝.16^1^",
        "a-ra[₂] 3 1.[10]+6 (sic)",
        "%sux a-ra₂!(DI) 3 # 1.16²",
        "a-ra₂ 3\n\n  & 1.16",
        "a-ra₂ 3 1.16\n=. a-ra₂ 3 1.15\n#note: compare\n  7. 1.15",
    ];
    for line in lines {
        let report = checked(&table_with(line));
        assert_eq!(rows_found(&report), ["3"], "{line}");
        assert_eq!(report["findings"][0]["inscribed"], "1 16", "{line}");
    }
}

#[test]
fn an_unknown_or_ambiguous_mark_leaves_the_line_unread() {
    for mark in ["15(16)", "15/16", "[[", "§"] {
        let report = checked(&table_with(&format!("a-ra₂ 3 1.{mark}")));
        assert!(rows_found(&report).is_empty(), "{mark}");
        assert!(report["warnings"][0]["message"].as_str().unwrap().contains(mark), "{mark}");
    }
}

#[test]
fn objects_and_exemplars_name_their_lines() {
    let right = table_with("a-ra₂ 3 1.15");
    let wrong = table_with("a-ra₂ 3 1.16");
    let report = checked(&format!("@tablet\n@obverse\n{right}@envelope\n@obverse\n{wrong}"));
    assert_eq!(rows_found(&report), ["envelope obverse 3"]);

    let mut score = String::from("@score matrix parsed\n");
    for (a, b) in right.lines().zip(wrong.lines()) {
        score += &format!("{}\nA_o_1: {}\nB_r_1: {}\n", &a[..2], &a[3..], &b[3..]);
    }
    assert_eq!(rows_found(&checked(&score)), ["B 3"]);
}

#[test]
fn catalogue_lines_give_no_warning_and_like_warnings_are_gathered() {
    let entry =
        format!("Primary publication: A\nGenre: a long\nvalue\n&P000001 = A\n@odd\n{}", table_with("a-ra₂ 3 1.15"));
    let report = checked(&(entry.repeat(3) + "Primary publication: B\nGenre: none\n"));
    assert_eq!(report["warnings"].as_array().unwrap().len(), 1);
    assert!(report["warnings"][0]["message"].as_str().unwrap().contains("3 unknown directives"));
}

#[test]
fn a_blank_json_file_is_called_empty() {
    let folder = folder_with(&[("t.json", b" \n")]);
    command_in(folder.path(), &["check", "t.json"], b"").refused("is empty");
}

/// The report on the table of 25 in Oracc's JSON, with these signs for the product of its third line.
fn checked_as_json(product: &[Value]) -> Value {
    let times = json!([{"v": "a", "delim": "-"}, {"v": "ra₂"}]);
    let number = |digits: &str| json!([{"form": digits}]);
    let lines = [
        vec![number("25"), times.clone(), number("1"), number("25")],
        vec![times.clone(), number("2"), number("50")],
        vec![times.clone(), number("3"), json!(product)],
        vec![times.clone(), number("20"), number("8.20")],
        vec![times, number("30"), number("12.30")],
    ];
    let mut nodes = Vec::new();
    for (index, words) in lines.iter().enumerate() {
        nodes.push(json!({"node": "d", "type": "line-start", "n": (index + 1).to_string()}));
        for signs in words {
            nodes.push(json!({"node": "l", "f": {"gdl": signs}}));
        }
    }
    let text = json!({"cdl": nodes}).to_string();
    let folder = folder_with(&[("t.json", text.as_bytes())]);
    command_in(folder.path(), &["check", "t.json", "--format", "json"], b"").json()
}

/// Both formats check all five lines, and accuse just these rows.
#[track_caller]
fn assert_reads_as(product: &[Value], atf: &str, accused: &[&str]) {
    let from_json = checked_as_json(product);
    let from_atf = checked(&table_with(&format!("a-ra₂ 3 {atf}")));
    for report in [&from_json, &from_atf] {
        assert_eq!(rows_found(report), accused, "{atf}");
        assert_eq!(report["output"][0]["checked"]["tables"][0]["lines"].as_array().unwrap().len(), 5, "{atf}");
    }
    assert_eq!(from_json["findings"][0]["inscribed"], from_atf["findings"][0]["inscribed"], "{atf}");
}

fn place(digits: &str) -> Value {
    json!({"form": digits, "delim": "."})
}

fn marked_place(digits: &str, status: &str) -> Value {
    json!({"form": digits, "delim": ".", "status": status})
}

#[test]
fn an_implied_sign_in_json_is_no_omission() {
    assert_reads_as(&[marked_place("1", "implied"), place("15")], "<(1)>.15", &[]);
    assert_reads_as(&[marked_place("1", "implied"), place("16")], "<(1)>.16", &["3"]);
    assert_reads_as(&[marked_place("1", "supplied"), place("15")], "<1>.15", &["3"]);
}

#[test]
fn a_maybe_sign_in_json_may_be_there_or_not() {
    assert_reads_as(&[place("1"), marked_place("15", "maybe")], "1.(15)", &[]);
    assert_reads_as(&[place("1"), place("15"), marked_place("20", "maybe")], "1.15.(20)", &[]);
    assert_reads_as(&[place("1"), place("15"), place("20")], "1.15.20", &["3"]);
}

#[test]
fn an_erased_sign_in_json_is_not_read() {
    assert_reads_as(&[place("1"), marked_place("16", "erased"), place("15")], "1.⟦16⟧15", &[]);
    assert_reads_as(&[place("1"), marked_place("15", "erased"), place("16")], "1.⟦15⟧16", &["3"]);
}

#[test]
fn a_gloss_in_json_reads_as_in_atf() {
    let broken = json!([{"v": "he", "delim": "-"}, {"v": "pi₂"}]);
    for gloss in [json!({"gg": "gloss", "group": broken}), json!({"gloss": "text", "seq": broken})] {
        assert_reads_as(&[place("1"), gloss], "1.{(he-pi₂)}", &[]);
    }
    let twenty = json!([{"form": "20"}]);
    for gloss in [json!({"gg": "gloss", "group": twenty}), json!({"gloss": "text", "seq": twenty})] {
        assert_reads_as(&[place("1"), place("15"), gloss.clone()], "1.15{(20)}", &[]);
        assert_reads_as(&[place("1"), place("16"), gloss], "1.16{(20)}", &["3"]);
    }
}
