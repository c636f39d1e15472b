//! What the words of a problem mean, from `data/vocabulary.txt` and from a user's files.

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use crate::bundled;
use crate::input::{Error, Result, Source, Span, nearest};
use crate::measure::{plain_name, without_diacritics};
use crate::number::Number;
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
    /// `LA₂`, which subtracts after "from", and elsewhere stands inside a number such as "20 less 1".
    Less,
    Exceed,
    Halve,
    Double,
    /// `TAB`, which doubles in old texts and adds in late ones.
    AddOrDouble,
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
    /// A word such as "hundred", which multiplies the number before it.
    Scale(Number),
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
    /// It opens a statement.
    If,
    /// It ends a sentence and computes nothing, as "keep it in your head" does.
    Pause,
    End,
    Noun(String),
    /// A verb of the statement, in the first person, with the name of the number that it leads to.
    Stated(String),
    /// It points back to an earlier verb, as in "30, which you have squared".
    Did(Box<Meaning>),
}

const PLAIN: [(&str, Meaning); 31] = [
    ("multiply", Meaning::Multiply),
    ("square", Meaning::Square),
    ("detach", Meaning::Detach),
    ("add", Meaning::Add),
    ("heap", Meaning::Heap),
    ("subtract", Meaning::Subtract),
    ("less", Meaning::Less),
    ("add or double", Meaning::AddOrDouble),
    ("if", Meaning::If),
    ("pause", Meaning::Pause),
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
const LAST_SIGNS: [&str; 14] = ["ma", "e", "bi", "šu", "su", "am3", "am", "ka", "a", "ta", "še3", "se3", "se", "kam"];
const PRONOUNS: [&str; 4] = ["šunuti", "šinati", "šu", "ši"];
const BARE_PRONOUNS: [&str; 4] = ["sunuti", "sinati", "su", "si"];

#[derive(Default)]
pub(in crate::check) struct Vocabulary {
    by_signs: FxHashMap<String, Meaning>,
    by_sound: FxHashMap<String, Meaning>,
    /// The same words, as a text with no diacritics has them. Signs are here with their indices and without.
    by_bare_signs: FxHashMap<String, Meaning>,
    by_bare_sound: FxHashMap<String, Meaning>,
}

/// How a whole text is typed, which decides how freely its words are matched.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Typing {
    /// It has no small letters, so that capitals do not mark logograms.
    pub is_in_capitals: bool,
    /// It has no š, so that an s may stand for one.
    pub is_bare: bool,
}

impl Typing {
    pub fn of<'w>(words: impl Iterator<Item = &'w str>) -> Typing {
        let mut spelling = Typing { is_in_capitals: true, is_bare: true };
        for word in words {
            if word.contains(|letter: char| letter.is_lowercase() && letter != 'x') {
                spelling.is_in_capitals = false;
            }
            if spelling.is_bare && plain_name(word).contains('š') {
                spelling.is_bare = false;
            }
        }
        spelling
    }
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
        "scale" => number().filter(Number::is_whole).map(Meaning::Scale),
        "did" => meaning_named(value).map(|verb| Meaning::Did(Box::new(verb))),
        "stated" if is_name && value != "it" => Some(Meaning::Stated(value.into())),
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
                let bare = without_diacritics(&plain_name(spelling));
                let without_indices = bare.replace(|letter: char| letter.is_ascii_digit(), "");
                self.by_bare_signs.entry(without_indices).or_insert(meaning.clone());
                self.by_bare_signs.insert(bare, meaning.clone());
                self.by_signs.insert(plain_name(spelling), meaning.clone());
            } else {
                self.by_bare_sound.insert(sound_of(&without_diacritics(&plain_name(spelling))), meaning.clone());
                self.by_sound.insert(sound_of(spelling), meaning.clone());
            }
        }
        Ok(())
    }

    /// The meaning of a word that has no editor's marks. An exact spelling goes before a loose one.
    pub(super) fn meaning(&self, word: &str, spelling: Typing) -> Option<&Meaning> {
        let plain = plain_name(word);
        let bare = if spelling.is_bare { without_diacritics(&plain) } else { String::new() };
        // With no diacritics, `sum-ma` is more often "if" than the logogram for "give".
        let is_whole_word = self.by_bare_sound.contains_key(&sound_of(&bare)) && word.contains(char::is_lowercase);
        let without_ma = plain.strip_suffix("-ma").filter(|_| !is_whole_word).unwrap_or("");
        if let Some(meaning) = self.by_signs.get(&plain).or(self.by_signs.get(without_ma)) {
            return Some(meaning);
        }
        // Capitals mark a logogram, unless they are all that the text has, or hyphens part the word's syllables.
        let is_logogram = word.contains(char::is_uppercase)
            && !word.contains(char::is_lowercase)
            && (word.contains('.') || !(spelling.is_in_capitals || word.contains('-')));
        if !is_logogram {
            let by_sound = find_by_sound(&self.by_sound, &sound_of(word), &PRONOUNS)
                .or_else(|| find_by_sound(&self.by_bare_sound, &sound_of(&bare), &BARE_PRONOUNS));
            if by_sound.is_some() {
                return by_sound;
            }
        }
        let by_bare_signs = || self.by_bare_signs.get(&bare).or_else(|| find_by_stem(&self.by_bare_signs, &bare));
        find_by_stem(&self.by_signs, &plain).or_else(by_bare_signs)
    }
}

/// The meaning of a logogram that has endings after it.
fn find_by_stem<'v>(meanings: &'v FxHashMap<String, Meaning>, word: &str) -> Option<&'v Meaning> {
    let mut stem = word;
    while let Some((shorter, last)) = stem.rsplit_once('-')
        && LAST_SIGNS.contains(&last)
    {
        stem = shorter;
        if let Some(meaning) = meanings.get(stem) {
            return Some(meaning);
        }
    }
    None
}

fn find_by_sound<'v>(meanings: &'v FxHashMap<String, Meaning>, sound: &str, pronouns: &[&str]) -> Option<&'v Meaning> {
    let stem = sound.strip_suffix("ma").unwrap_or(sound);
    // In `mi-nu-um-ma` one m is the word's own.
    let mut forms = vec![sound.to_owned(), stem.to_owned()];
    if stem.len() < sound.len() {
        forms.push(format!("{stem}m"));
    }
    forms.extend(pronouns.iter().filter_map(|pronoun| stem.strip_suffix(pronoun)).map(String::from));
    forms.retain(|form| form == sound || form.chars().count() > 1);
    forms.iter().find_map(|form| meanings.get(form))
}
