//! What the words of a problem mean, from `data/vocabulary.txt` and from a user's files.

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use crate::bundled;
use crate::error::{Error, Result, nearest};
use crate::measure::plain_name;
use crate::number::Number;
use crate::source::{Source, Span};
use crate::syntax::is_reserved;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Meaning {
    Multiply,
    /// To square one number, or to make a rectangle of two.
    Square,
    /// To detach a reciprocal.
    Detach,
    Add,
    /// To add any number of terms.
    Heap,
    Subtract,
    Exceed,
    Halve,
    Double,
    Times(Number),
    Take,
    Put,
    Give,
    Result,
    Root,
    Igi,
    /// The `gal₂` of `igi 7-gal₂`.
    Part,
    Half,
    Fraction(Number),
    Number(Number),
    To,
    By,
    From,
    Over,
    And,
    Which,
    What,
    Not,
    /// It opens the working.
    You,
    End,
    Noun(String),
}

const PLAIN: [(&str, Meaning); 27] = [
    ("multiply", Meaning::Multiply),
    ("square", Meaning::Square),
    ("detach", Meaning::Detach),
    ("add", Meaning::Add),
    ("heap", Meaning::Heap),
    ("subtract", Meaning::Subtract),
    ("exceed", Meaning::Exceed),
    ("halve", Meaning::Halve),
    ("double", Meaning::Double),
    ("take", Meaning::Take),
    ("put", Meaning::Put),
    ("give", Meaning::Give),
    ("result", Meaning::Result),
    ("root", Meaning::Root),
    ("igi", Meaning::Igi),
    ("part", Meaning::Part),
    ("half", Meaning::Half),
    ("to", Meaning::To),
    ("by", Meaning::By),
    ("from", Meaning::From),
    ("over", Meaning::Over),
    ("and", Meaning::And),
    ("which", Meaning::Which),
    ("what", Meaning::What),
    ("not", Meaning::Not),
    ("you", Meaning::You),
    ("end", Meaning::End),
];

/// The signs that may follow a logogram, and the pronouns that may end an Akkadian word.
const LAST_SIGNS: [&str; 10] = ["ma", "e", "bi", "šu", "am3", "ka", "a", "ta", "še3", "kam"];
const PRONOUNS: [&str; 4] = ["šunuti", "šinati", "šu", "ši"];

#[derive(Default)]
pub(in crate::check) struct Vocabulary {
    by_signs: FxHashMap<String, Meaning>,
    by_sound: FxHashMap<String, Meaning>,
}

/// What all the spellings of an Akkadian word share: no indices, no doubled letters, and one letter for those that
/// the script does not keep apart.
fn sound_of(word: &str) -> String {
    let mut sound = String::new();
    for letter in
        plain_name(word).replace('š', "$").nfd().filter(|letter| letter.is_ascii_alphabetic() || *letter == '$')
    {
        let letter = match letter {
            '$' => 'š',
            'b' => 'p',
            'z' => 's',
            'q' => 'k',
            other => other,
        };
        if !sound.ends_with(letter) {
            sound.push(letter);
        }
    }
    sound
}

fn meaning_named(name: &str) -> Option<Meaning> {
    let (word, value) = name.split_once(' ').map_or((name, ""), |(word, value)| (word, value.trim()));
    let number = || {
        let (top, bottom) = value.split_once('/').unwrap_or((value, "1"));
        top.parse::<Number>().ok()?.checked_div(&bottom.parse().ok()?).filter(|number| number.sign() > 0)
    };
    let is_name = !value.is_empty() && value.chars().all(|letter| letter.is_ascii_lowercase()) && !is_reserved(value);
    match word {
        "times" => number().filter(Number::terminates).map(Meaning::Times),
        "fraction" => number().filter(|fraction| *fraction < Number::ONE).map(Meaning::Fraction),
        "number" => number().filter(Number::terminates).map(Meaning::Number),
        "noun" if is_name && value != "it" => Some(Meaning::Noun(value.into())),
        _ => PLAIN.into_iter().find(|(known, _)| *known == name).map(|(_, meaning)| meaning),
    }
}

impl Vocabulary {
    /// The bundled words, and then those of each file. A later line overrules an earlier.
    pub fn load(files: &[Source]) -> Result<Vocabulary> {
        let mut vocabulary = Vocabulary::default();
        for source in std::iter::once(&Source::new("vocabulary.txt", bundled::VOCABULARY)).chain(files) {
            let mut start = 0;
            for line in source.text().split_inclusive('\n') {
                let span = Span::new(0, start, start + line.trim_end().len());
                start += line.len();
                vocabulary.add(line.split('#').next().unwrap_or("").trim()).map_err(|error| error.at(source, span))?;
            }
        }
        Ok(vocabulary)
    }

    fn add(&mut self, line: &str) -> Result<()> {
        if line.is_empty() {
            return Ok(());
        }
        let Some((name, spellings)) = line.split_once(':') else {
            return Err(Error::new("this line has no colon").with_hint("write it like `multiply: ta-na-aš-ši, IL₂`"));
        };
        let name = name.trim().to_lowercase();
        let Some(meaning) = meaning_named(&name) else {
            let hint = match nearest(&name, PLAIN.iter().map(|(known, _)| *known)) {
                Some(near) => format!("did you mean `{near}`?"),
                None => "`takiltum list vocabulary.txt` shows every meaning".into(),
            };
            return Err(Error::new(format!("`{name}` is not a meaning that a word can have")).with_hint(hint));
        };
        for spelling in spellings.split(',').map(str::trim).filter(|spelling| !spelling.is_empty()) {
            if spelling.contains(char::is_whitespace) {
                return Err(
                    Error::new(format!("`{spelling}` is not one word")).with_hint("put a comma between two spellings")
                );
            }
            if spelling.contains(['-', '.']) || spelling.contains(char::is_uppercase) {
                self.by_signs.insert(plain_name(spelling), meaning.clone());
            } else {
                self.by_sound.insert(sound_of(spelling), meaning.clone());
            }
        }
        Ok(())
    }

    /// The meaning of a word that has no editor's marks.
    pub(super) fn meaning(&self, word: &str) -> Option<&Meaning> {
        let plain = plain_name(word);
        if let Some(meaning) = self.by_signs.get(&plain) {
            return Some(meaning);
        }
        if !word.contains(char::is_uppercase)
            && let Some(meaning) = self.meaning_by_sound(&sound_of(word))
        {
            return Some(meaning);
        }
        let mut stem = plain.as_str();
        while let Some((shorter, last)) = stem.rsplit_once('-')
            && LAST_SIGNS.contains(&last)
        {
            stem = shorter;
            if let Some(meaning) = self.by_signs.get(stem) {
                return Some(meaning);
            }
        }
        None
    }

    fn meaning_by_sound(&self, sound: &str) -> Option<&Meaning> {
        let stem = sound.strip_suffix("ma").unwrap_or(sound);
        // In `mi-nu-um-ma` one m is the word's own.
        let mut forms = vec![sound.to_owned(), stem.to_owned()];
        if stem.len() < sound.len() {
            forms.push(format!("{stem}m"));
        }
        forms.extend(PRONOUNS.iter().filter_map(|pronoun| stem.strip_suffix(pronoun)).map(String::from));
        forms.retain(|form| form == sound || form.chars().count() > 1);
        forms.iter().find_map(|form| self.by_sound.get(form))
    }
}
