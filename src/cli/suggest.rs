//! The command to type in place of one that cannot be done, made of the user's own words.

use std::path::Path;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{CommandFactory, Parser, ValueEnum};
use takiltum::report::command_line;
use takiltum::{Error, Options, Remedy, bundled};

use super::arguments::{Arguments, Command, FormatName};

const TABLET_ENDINGS: [&str; 6] = ["atf", "csv", "tsv", "xlsx", "xls", "json"];

/// Other words for a command.
const SYNONYMS: &[(&str, &[&str])] = &[
    ("eval", &["calc", "calculate", "compute", "evaluate"]),
    ("run", &["replay", "execute", "open", "load"]),
    ("check", &["verify", "validate", "recompute"]),
    ("explain", &["search"]),
    ("list", &["ls", "programs", "examples", "show", "print"]),
    ("--version", &["version", "-v"]),
    ("", &["repl", "prompt", "interactive", "start"]),
];

/// The error for arguments that cannot be read, if there is a command to offer.
pub fn for_unread(words: &[String], cause: &clap::Error) -> Option<Error> {
    let (message, mended) = match cause.kind() {
        ErrorKind::InvalidSubcommand => {
            let word = context(cause, ContextKind::InvalidSubcommand)?;
            (format!("`{word}` is not a command"), with_command(words, word, cause)?)
        }
        ErrorKind::UnknownArgument => {
            let word = context(cause, ContextKind::InvalidArg)?;
            (format!("`{word}` cannot stand here"), with_flag(words, word, context(cause, ContextKind::SuggestedArg))?)
        }
        _ => return None,
    };
    match Arguments::try_parse_from(["takiltum".to_owned()].iter().chain(&mended)) {
        Err(cause) if cause.use_stderr() => None,
        _ => Some(Error::new(message).with_hint(hint(&mended))),
    }
}

/// The error for a command that was given what another command takes, such as a tablet to `run`.
pub fn for_wrong_command(words: &[String], arguments: &Arguments) -> Option<Error> {
    // Words after a script are no question, as they would be after a number.
    if let Some(Command::Explain { script, rest, .. }) = &arguments.command
        && let Some(word) = rest.first()
        && is_script(script.to_str()?)
    {
        let mended = with_flag(words, word, None)?;
        return Some(Error::new(format!("`{word}` cannot stand here")).with_hint(hint(&mended)));
    }
    let (used, given) = match arguments.command.as_ref()? {
        Command::Run { script } => ("run", script.to_str()?),
        Command::Explain { script, .. } => ("explain", script.to_str()?),
        Command::Eval { expression, rest } if rest.is_empty() => ("eval", expression.as_str()),
        Command::Check { files, .. } if files.len() == 1 => ("check", files[0].to_str()?),
        _ => return None,
    };
    let mut mended = words.to_vec();
    let at = words.iter().position(|word| word == used)?;
    let is_bundled_tablet = bundled::tablets().any(|tablet| tablet.name == given);
    let (command, what) = match used {
        "run" | "explain" if is_tablet(given) && Path::new(given).is_dir() => ("check", "a folder of tablets"),
        "run" | "explain" | "eval" if is_tablet(given) => ("check", "a tablet"),
        "eval" | "check" if is_script(given) && !(used == "check" && is_bundled_tablet) => ("run", "a script"),
        "run" if !Path::new(given).exists() && evaluates(given) => ("eval", "an expression"),
        _ => return None,
    };
    let wants_search = words.iter().any(|word| ["--explain", "--slips", "--row", "--column"].contains(&word.as_str()));
    mended[at] = if used == "check" && wants_search { "explain" } else { command }.into();
    mended.retain(|word| word != "--explain");
    if used == "explain" {
        mended.push("--explain".into());
    }
    Some(Error::new(format!("`{given}` looks like {what}, and `{used}` is not for that")).with_hint(hint(&mended)))
}

fn context(cause: &clap::Error, kind: ContextKind) -> Option<&str> {
    match cause.get(kind)? {
        ContextValue::String(word) => Some(word),
        ContextValue::Strings(words) => words.last().map(String::as_str),
        _ => None,
    }
}

fn ending(name: &str) -> String {
    Path::new(name).extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

fn is_tablet(name: &str) -> bool {
    let path = Path::new(name);
    path.exists() && TABLET_ENDINGS.contains(&ending(name).as_str())
        || path.is_dir() && bundled::program(name).is_none()
}

fn is_script(name: &str) -> bool {
    ending(name) == "scribe" || bundled::program(name).is_some() && !Path::new(name).exists()
}

fn evaluates(expression: &str) -> bool {
    takiltum::evaluate(expression, &Options::default()).is_ok()
}

fn synonym(word: &str) -> Option<String> {
    let word = word.to_lowercase();
    if Arguments::command().find_subcommand(&word).is_some() {
        return Some(word);
    }
    SYNONYMS.iter().find(|(_, others)| others.contains(&word.as_str())).map(|(command, _)| (*command).into())
}

/// The arguments with a command before this word, or in its place.
fn with_command(words: &[String], word: &str, cause: &clap::Error) -> Option<Vec<String>> {
    let at = words.iter().position(|other| other == word)?;
    let end = words[at..].iter().position(|word| is_flag(word)).map_or(words.len(), |length| at + length);
    let phrase = words[at..end].join(" ");
    let mut mended = words.to_vec();
    if is_script(word) {
        mended.insert(at, "run".into());
    } else if let Some(command) = synonym(word) {
        mended.splice(at..=at, command.split_whitespace().map(String::from));
    } else if Path::new(word).exists() || TABLET_ENDINGS.contains(&ending(word).as_str()) {
        mended.insert(at, "check".into());
    } else if phrase.contains("[...]") {
        mended.splice(at..end, ["restore".into(), phrase]);
    } else if let Some(expression) = as_expression(&phrase) {
        mended.splice(at..end, ["eval".into(), expression]);
    } else if let Some(near) = context(cause, ContextKind::SuggestedSubcommand) {
        mended[at] = near.into();
    } else {
        mended.splice(at..end, ["run".into(), bundled::nearest_program(&phrase)?.into()]);
    }
    Some(mended)
}

/// The words, or the one expression that their own error offers for them.
fn as_expression(words: &str) -> Option<String> {
    let Err(error) = takiltum::evaluate(words, &Options::default()) else { return Some(words.into()) };
    match error.remedies().next() {
        Some(Remedy::Write(offered)) if evaluates(offered) => Some(offered.clone()),
        _ => words.starts_with(|c: char| c.is_ascii_digit() || c == '(').then(|| words.into()),
    }
}

fn is_flag(word: &str) -> bool {
    word.starts_with("--") || word == "-o"
}

/// The arguments with this stray word made a flag, a flag's value, or a part of the word before it.
fn with_flag(words: &[String], word: &str, nearest_flag: Option<&str>) -> Option<Vec<String>> {
    let at = words.iter().rposition(|other| other == word)?;
    let bare = word.trim_start_matches('-');
    let command = words.first()?.as_str();
    let is_format = |name: &str| FormatName::from_str(name, true).is_ok();
    let mut mended = words.to_vec();
    if at == 0
        && let Some(command) = synonym(word).or(synonym(bare))
    {
        mended.splice(..1, command.split_whitespace().map(String::from));
    } else if is_format(bare) {
        mended.splice(at..=at, ["--format".into(), bare.into()]);
    } else if command == "run" && ["explain", "row", "column", "slips"].contains(&bare) {
        mended[0] = "explain".into();
        mended[at] = format!("--{bare}");
        mended.retain(|word| word != "--explain");
    } else if ["row", "column", "slips", "working", "places"].contains(&word) {
        mended[at] = format!("--{word}");
    } else if word.starts_with('-') {
        mended[at] = nearest_flag?.into();
    } else if command == "restore" || command == "run" {
        let end = words.iter().position(|word| is_flag(word)).unwrap_or(words.len());
        let phrase = words.get(1..end)?.join(" ");
        if command == "restore" {
            mended.splice(1..end, [phrase]);
        } else if is_format(&ending(word)) && !Path::new(word).exists() {
            mended.insert(at, "--output".into());
        } else {
            mended.splice(1..end, [bundled::program(&phrase.to_lowercase().replace(' ', ""))?.name.into()]);
        }
    } else if command == "explain" && word.parse::<u32>().is_ok() {
        mended.insert(at, "--row".into());
    } else {
        return None;
    }
    Some(mended)
}

fn hint(words: &[String]) -> String {
    format!("type `{}`", command_line(words))
}
