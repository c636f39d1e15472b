//! No command loses a user's file, and what is wrong with many files is said once.

use std::fs;

use crate::check::atf;
use crate::common::*;
use crate::problems::OPENING;

const MEASURES: &[u8] = b"kind capacity\ngur = 240 sila\n";

#[test]
fn no_output_takes_the_place_of_a_file_that_a_flag_names() {
    let rates = command(&["list", "rates.txt"]).ok();
    let folder = folder_with(&[("t.atf", atf(OPENING).as_bytes()), ("m.txt", MEASURES), ("r.txt", rates.as_bytes())]);
    for command in
        [["fit", "t.atf"], ["transcribe", "t.atf"], ["check", "t.atf"], ["eval", "2"], ["restore", "[...] 40"]]
    {
        for [flag, file] in [["--measures", "m.txt"], ["--rates", "r.txt"]] {
            command_in(folder.path(), &[&command[..], &[flag, file, "-o", file]].concat(), b"").refused("inputs");
        }
    }
    assert_eq!(fs::read(folder.path().join("m.txt")).unwrap(), MEASURES);
    assert_eq!(fs::read_to_string(folder.path().join("r.txt")).unwrap(), rates);
}

#[test]
fn a_transcript_is_replaced_only_while_it_is_unedited() {
    let folder = folder_with(&[("t.atf", atf(OPENING).as_bytes())]);
    let script = folder.path().join("t.scribe");
    let transcribe = || command_in(folder.path(), &["transcribe", "t.atf", "-o", "t.scribe"], b"");
    transcribe().ok();
    fs::write(folder.path().join("t.atf"), atf(&format!("{OPENING} / 12.15 a-na 4 i-ši 49 ta-mar"))).unwrap();
    transcribe().ok();
    let written = fs::read_to_string(&script).unwrap();
    assert!(written.contains("matches 49"));
    for edited in [written.replace("by 4", "by 5"), written.clone() + "show it\n", "show 1\n".into()] {
        fs::write(&script, &edited).unwrap();
        transcribe().refused("has been edited");
        command_in(folder.path(), &["eval", "2", "--format", "text", "-o", "t.scribe"], b"").refused("take the place");
        assert_eq!(fs::read_to_string(&script).unwrap(), edited);
    }
}

#[cfg(unix)]
#[test]
fn ctrl_c_while_a_file_is_written_leaves_no_draft() {
    use std::process::Command;

    let script = format!("repeat 40000 times\n    say \"{}\"\nend\n", "x".repeat(500));
    let folder = folder_with(&[("long.scribe", script.as_bytes())]);
    let names = || fs::read_dir(folder.path()).unwrap().map(|file| file.unwrap().file_name().into_string().unwrap());
    let mut child = Command::new(TAKILTUM)
        .args(["run", "long.scribe", "-o", "out.txt"])
        .current_dir(folder.path())
        .spawn()
        .unwrap();
    while names().count() == 1 {
        assert!(child.try_wait().unwrap().is_none() || names().count() > 1, "nothing was written");
    }
    Command::new("kill").args(["-INT", &child.id().to_string()]).status().unwrap();
    child.wait().unwrap();
    let mut left: Vec<String> = names().collect();
    left.sort();
    assert_eq!(left, ["long.scribe", "out.txt"]);
}

#[test]
fn many_empty_files_get_one_message_with_their_count() {
    for (ending, words) in [("json", "There are 12 empty files"), ("csv", "There are 12 texts with no lines")] {
        let names: Vec<String> = (0..12).map(|index| format!("{index}.{ending}")).collect();
        let folder = folder_with(&names.iter().map(|name| (name.as_str(), &b""[..])).collect::<Vec<_>>());
        let err = command_in(folder.path(), &["check", "."], b"").err;
        assert!(err.contains(words) && err.trim().lines().count() == 1, "{err}");
    }
}
