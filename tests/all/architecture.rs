//! The shape that docs/architecture.md promises: folders in order, and no files that import each other.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

/// Each of these may use only those before it.
const ORDER: &str = "input number measure syntax tablet slip report bundled compile machine run explain check fit render session prompt";

fn sources(folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.ends_with("tests") {
            continue;
        }
        if path.is_dir() {
            files.extend(sources(&path));
        } else if !path.ends_with("tests.rs") {
            files.push(path);
        }
    }
    files
}

/// A file's code, without its comments and its tests.
fn code(file: &Path) -> String {
    let text = fs::read_to_string(file).unwrap();
    let text = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
    text.lines().filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n")
}

/// The names that follow `prefix`, such as `a` in `super::a::B`, and `a` and `C` in `super::{a, C}`.
fn names_after(prefix: &str, code: &str) -> BTreeSet<String> {
    let first_word = |text: &str| text.trim_start().chars().take_while(|c| c.is_alphanumeric() || *c == '_').collect();
    let mut names = BTreeSet::new();
    for rest in code.split(prefix).skip(1) {
        match rest.strip_prefix('{') {
            Some(list) => names.extend(list.split('}').next().unwrap().split(',').map(first_word)),
            None => names.extend([first_word(rest)]),
        }
    }
    names.remove("");
    names
}

/// The files of its own folder that a file imports.
fn imports(file: &Path) -> BTreeSet<PathBuf> {
    let (folder, code) = (file.parent().unwrap(), code(file));
    let mut imported = BTreeSet::new();
    if file.ends_with("mod.rs") {
        for sibling in sources(folder) {
            if code.contains(&format!("use {}::", sibling.file_stem().unwrap().display())) {
                imported.insert(sibling);
            }
        }
        return imported;
    }
    for name in names_after("super::", &code) {
        let sibling = folder.join(format!("{name}.rs"));
        if sibling.exists() {
            imported.insert(sibling);
        } else if name != "super" && !folder.join(&name).exists() {
            imported.insert(folder.join("mod.rs"));
        }
    }
    imported
}

#[test]
fn each_folder_uses_only_those_before_it() {
    let order: Vec<&str> = ORDER.split_whitespace().collect();
    let mut faults = Vec::new();
    for file in sources(Path::new("src")) {
        let top = Path::new(file.iter().nth(1).unwrap()).file_stem().unwrap().to_str().unwrap();
        if ["lib", "main", "cli"].contains(&top) {
            continue;
        }
        let position = order.iter().position(|name| *name == top).expect("every folder has its place in the order");
        for name in names_after("crate::", &code(&file)) {
            if !order[..=position].contains(&name.as_str()) {
                faults.push(format!("{} uses {name}", file.display()));
            }
        }
    }
    assert_eq!(faults, Vec::<String>::new());
}

#[test]
fn no_files_import_each_other() {
    let mut left: BTreeMap<PathBuf, BTreeSet<PathBuf>> = BTreeMap::new();
    for file in sources(Path::new("src")) {
        left.insert(file.clone(), imports(&file));
    }
    assert!(left[Path::new("src/machine/machine.rs")].contains(Path::new("src/machine/state.rs")));
    // A file that imports nothing that is left, or that nothing left imports, is in no ring.
    loop {
        let before = left.clone();
        left.retain(|file, imported| {
            imported.iter().any(|other| before.contains_key(other))
                && before.values().any(|others| others.contains(file))
        });
        if left.len() == before.len() {
            break;
        }
    }
    assert!(left.is_empty(), "these files are in a ring: {:#?}", left.keys());
}

/// The files under `folder` whose code has `words`.
fn files_with(words: &str, folder: &str) -> BTreeSet<String> {
    let files = sources(Path::new(folder)).into_iter().filter(|file| code(file).contains(words));
    files.map(|file| file.strip_prefix(folder).unwrap().display().to_string()).collect()
}

#[test]
fn the_search_for_odds_knows_nothing_of_chance() {
    assert_eq!(Vec::from_iter(files_with("chance::", "src/explain")), ["judgement.rs", "weigh/hypothesis.rs"]);
}

#[test]
fn only_the_judge_makes_a_finding_or_a_doubt() {
    for making in ["Finding::new(", "(Doubt {"] {
        assert_eq!(Vec::from_iter(files_with(making, "src/check")), ["assess/mod.rs"], "{making}");
    }
}
