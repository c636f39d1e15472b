//! Runs the examples of the README and of docs/.
//!
//! A `scribe` block is run, and a `text` block right after it is its output. A block with a file's
//! name after its language is saved under that name. In a `console` block each `$` line is run, and
//! `…` stands for any lines.

use std::path::Path;
use std::process::Command;

use takiltum::{Kind, Session, bundled};

use crate::common::*;

fn page(name: &str) -> String {
    std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(name)).unwrap()
}

#[track_caller]
fn assert_shown(shown: &str, printed: &str, example: &str) {
    let (mut rest, mut may_skip) = (printed.lines().map(str::trim_end), false);
    for line in shown.lines() {
        let is_there = line == "…" || if may_skip { rest.any(|next| next == line) } else { rest.next() == Some(line) };
        assert!(is_there, "{example}\ndoes not print\n{line}\nbut\n{printed}");
        may_skip = line == "…";
    }
    assert!(may_skip || rest.next().is_none(), "{example}\nprints more:\n{printed}");
}

#[test]
#[cfg(unix)]
fn every_example_prints_what_its_page_shows() {
    let docs = std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("docs"))
        .unwrap()
        .map(|entry| format!("docs/{}", entry.unwrap().file_name().display()));
    let mut examples = 0;
    for name in docs.filter(|name| name.ends_with(".md")).chain(["README.md".into()]) {
        let (text, folder) = (page(&name), folder_with(&[]));
        let blocks: Vec<(&str, &str)> =
            text.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap()).collect();
        for (index, &(info, body)) in blocks.iter().enumerate() {
            if let Some((_, file)) = info.split_once(' ') {
                std::fs::write(folder.path().join(file), body).unwrap();
            } else if info == "scribe" {
                let printed = command_in(folder.path(), &[], body.as_bytes()).ok();
                blocks
                    .get(index + 1)
                    .filter(|next| next.0 == "text")
                    .into_iter()
                    .for_each(|(_, shown)| assert_shown(shown, &printed, body));
                examples += 1;
            }
            for (line, shown) in
                body.split("$ ").skip(1).filter(|_| info == "console").map(|part| part.split_once('\n').unwrap())
            {
                let path =
                    format!("{}:{}", Path::new(TAKILTUM).parent().unwrap().display(), std::env::var("PATH").unwrap());
                let ran = Command::new("sh")
                    .args(["-c", &format!("{line} 2>&1")])
                    .env("PATH", path)
                    .current_dir(&folder)
                    .output()
                    .unwrap();
                assert_shown(shown, &String::from_utf8_lossy(&ran.stdout), line);
                examples += 1;
            }
        }
    }
    assert!(examples >= 20, "{examples}");
}

#[test]
fn the_reference_pages_leave_nothing_out() {
    let (language, programs, search) = (page("docs/language.md"), page("docs/programs.md"), page("docs/search.md"));
    let names = Session::new(Default::default()).names();
    for word in Session::keywords().map(String::from).chain(names) {
        assert!(language.contains(&word), "{word}");
    }
    bundled::programs()
        .for_each(|program| assert!(programs.contains(&format!("`{}`", program.name)), "{}", program.name));
    for kind in Kind::ALL {
        assert!(
            search.contains(&format!("| `{}` | {} |", kind.name(), kind.cost(1).hundredths() / 100 - 4)),
            "{}",
            kind.name()
        );
    }
}
