//! Where a report came from, and the errors that texts have in common.

use serde_json::json;

use crate::common::*;

/// The SHA-256 of `abc`, from FIPS 180-2.
const OF_ABC: &str = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

#[test]
fn an_input_is_named_with_the_digest_of_its_bytes() {
    let folder = folder_with(&[("t.txt", b"abc")]);
    for (path, name) in [("t.txt", "t.txt"), ("-", "standard input")] {
        let json = command_in(folder.path(), &["check", path, "--format", "json"], b"abc").json();
        assert_eq!(json["colophon"]["inputs"], json!([{"name": name, "sha256": OF_ABC}]));
    }
}

#[test]
fn every_file_that_a_figure_rests_on_is_named_in_every_format() {
    let script = "use \"lib.scribe\"\ncopy n\ncompare with \"t.csv\"";
    let files: [(&str, &[u8]); 4] = [
        ("my s.scribe", script.as_bytes()),
        ("lib.scribe", b"let n = 8 01"),
        ("t.csv", b"n\n9 01\n"),
        ("mine.txt", b"wedge-miscount 0.0001\n"),
    ];
    let folder = folder_with(&files);
    let told = |format: &str| {
        command_in(
            folder.path(),
            &["explain", "my s.scribe", "--slips", "1", "--rates", "mine.txt", "--format", format],
            b"",
        )
    };
    let colophon = &told("json").json()["colophon"];
    assert_eq!(colophon["command"], "takiltum explain 'my s.scribe' --slips 1 --rates mine.txt");
    assert_eq!(
        (&colophon["rates"], &colophon["measures"], &colophon["slips"]),
        (&json!("mine.txt"), &json!("bundled"), &json!(1))
    );
    assert_eq!(colophon["version"], env!("CARGO_PKG_VERSION"));
    let inputs = colophon["inputs"].as_array().unwrap();
    assert_eq!(inputs.len(), files.len(), "{inputs:?}");
    for format in ["text", "html", "latex", "markdown"] {
        let text = told(format).ok();
        for input in inputs {
            assert!(text.contains(input["sha256"].as_str().unwrap()), "{format}: {text}");
        }
    }
}

#[test]
fn text_has_a_colophon_only_with_a_probability() {
    let is_signed = |arguments: &[&str]| command(arguments).ok().contains("Made by Takiltum");
    assert!(!is_signed(&["run", "plimpton322"]) && !is_signed(&["eval", "2"]) && !is_signed(&["run", "price"]));
    assert!(is_signed(&["run", "gillings"]) && is_signed(&["eval", "2", "--format", "markdown"]));
    for arguments in [&["eval", "2"][..], &["list"], &["measure", "1 ninda"], &["restore", "[...] 40", "--places", "2"]]
    {
        let json = command(&[arguments, &["--format", "json"]].concat()).json();
        assert!(json["colophon"]["command"].as_str().unwrap().starts_with(&format!("takiltum {}", arguments[0])));
    }
}

fn squares(id: &str, eighth: &str, twelfth: &str) -> String {
    let squares = ["49", eighth, "1.21", "1.40", "2.01", twelfth, "2.49", "3.16"];
    let lines: Vec<String> = (7..).zip(squares).map(|(n, square)| format!("{n}. {n} a-ra₂ {n} {square}")).collect();
    format!("&{id} = A tablet\n{}\n", lines.join("\n"))
}

#[test]
fn an_error_that_two_tablets_have_is_listed_with_its_probability() {
    let texts = [
        squares("P900001", "1.05", "2.57"),
        squares("P900002", "1.04!(05)", "2.57"),
        squares("P900003", "1.[05]", "2.25"),
        squares("Q900004", "1.05", "2.25"),
    ];
    let folder = folder_with(&[("all.atf", texts.concat().as_bytes()), ("again.atf", texts[2].as_bytes())]);
    let told = |format: &str| command_in(folder.path(), &["check", ".", "--format", format], b"");
    let json = told("json").json();
    let [wedge, garbled] = &json["shared_errors"].as_array().unwrap()[..] else { panic!("{}", json["shared_errors"]) };
    assert_eq!((&wedge["inscribed"], &wedge["computed"]), (&json!("1 05"), &json!("1 04")));
    let tablets: Vec<&str> =
        wedge["witnesses"].as_array().unwrap().iter().map(|one| one["tablet"].as_str().unwrap()).collect();
    assert_eq!(tablets, ["P900001", "P900002"]);
    assert!(wedge["probability"].as_f64().unwrap() > 10.0 * garbled["probability"].as_f64().unwrap());
    for format in ["text", "html", "markdown", "latex"] {
        assert!(told(format).ok().contains("Errors in common"), "{format}");
    }
}

#[test]
fn files_of_one_name_in_two_folders_are_two_tablets() {
    let folder = folder_with(&[]);
    for name in ["x", "y"] {
        let text = squares("", "1.05", "2.24");
        std::fs::create_dir(folder.path().join(name)).unwrap();
        std::fs::write(folder.path().join(name).join("t.atf"), text.split_once('\n').unwrap().1).unwrap();
    }
    assert!(command_in(folder.path(), &["check", "x", "y"], b"").ok().contains("Errors in common"));
    assert!(command_in(folder.path(), &["fit", "x", "y"], b"").ok().contains("of 2 texts: x/t, y/t."));
}
