//! Types a problem as an edition, a database or a word processor would.

use unicode_normalization::UnicodeNormalization;

use super::problems::{Sentences, Word};
use super::tables::places;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Spelling {
    Clean,
    Commas,
    Spaces,
    Capitals,
    NoDiacritics,
    Dashes,
    /// ASCII, with signs for numbers and logograms in lower case.
    Cdli,
}

impl Spelling {
    pub const ALL: [Spelling; 7] = [
        Spelling::Clean,
        Spelling::Commas,
        Spelling::Spaces,
        Spelling::Capitals,
        Spelling::NoDiacritics,
        Spelling::Dashes,
        Spelling::Cdli,
    ];

    fn word(self, word: &str) -> String {
        let in_ascii = |word: &str| word.nfkd().filter(char::is_ascii).collect::<String>();
        match self {
            Spelling::Capitals => word.to_uppercase(),
            Spelling::NoDiacritics => in_ascii(word),
            Spelling::Dashes => word.replace('-', "–"),
            Spelling::Cdli if word == "1/2" => "1/2(disz)".into(),
            Spelling::Cdli => in_ascii(
                &word.to_lowercase().replace('š', "sz").replace('ṣ', "s,").replace('ṭ', "t,").replace('.', "-"),
            ),
            _ => word.into(),
        }
    }

    fn number(self, number: u128) -> String {
        let places = places(number);
        let joint = match self {
            Spelling::Cdli => return places.iter().map(|&place| signs(place)).collect::<Vec<String>>().join(" "),
            Spelling::Commas => ',',
            Spelling::Spaces => ' ',
            _ => '.',
        };
        let later: String = places[1..].iter().map(|place| format!("{joint}{place:02}")).collect();
        format!("{}{later}", places[0])
    }

    /// The problem in ATF, with a sentence on each line. The statement is line 0.
    pub fn typed(self, sentences: &Sentences) -> String {
        let mut atf = String::from("&X1 = generated\n");
        for (line, sentence) in sentences.iter().enumerate() {
            atf += &format!("{line}.");
            for word in sentence {
                atf += &match word {
                    Word::Text(word) => format!(" {}", self.word(word)),
                    Word::Number { value, .. } => format!(" {}", self.number(*value)),
                };
            }
            atf.push('\n');
        }
        atf
    }
}

fn signs(place: u8) -> String {
    match (place / 10, place % 10) {
        (0, 0) => "00".into(),
        (0, units) => format!("{units}(disz)"),
        (tens, 0) => format!("{tens}(u)"),
        (tens, units) => format!("{tens}(u) {units}(disz)"),
    }
}
