//! The spellings of one word.

use unicode_normalization::UnicodeNormalization;

const ACUTE: char = '\u{301}';
const GRAVE: char = '\u{300}';

/// A word as it is looked up, so that `GÍN`, `gin₂` and `gin2` are one, and so are `MA.NA` and `ma-na`.
pub(crate) fn plain_name(word: &str) -> String {
    if word.bytes().all(|byte| byte.is_ascii_lowercase() && !b"jz".contains(&byte)) {
        return word.into();
    }
    let mut signs = Vec::new();
    for sign in word.trim_start_matches('$').to_lowercase().split(['-', '.']) {
        let mut letters = String::new();
        let mut index = String::new();
        for letter in sign.nfd() {
            match letter {
                ACUTE => index = "2".into(),
                GRAVE => index = "3".into(),
                '₀'..='₉' => index.extend(letter.nfkc()),
                '0'..='9' => index.push(letter),
                '\'' | '’' => letters.push('ʾ'),
                'ŋ' | 'j' => letters.push('g'),
                // The marks of ĝ, g̃ and ḫ.
                '\u{302}' | '\u{303}' if letters.ends_with('g') => {}
                '\u{32E}' => {}
                _ => letters.push(letter),
            }
        }
        let letters: String = letters.nfc().collect();
        signs.push(letters.replace("sz", "š").replace("s,", "ṣ").replace("t,", "ṭ") + &index);
    }
    signs.join("-")
}

/// A plain name as it is typed with no diacritics, where `sh` may stand for š too.
pub(crate) fn without_diacritics(plain: &str) -> String {
    plain.nfd().filter(char::is_ascii).collect::<String>().replace("sh", "s")
}

/// A transliteration as CDLI types it.
pub(super) fn in_ascii(text: &str) -> String {
    let mut ascii = String::new();
    for letter in text.chars() {
        match letter {
            'š' => ascii += "sz",
            'Š' => ascii += "SZ",
            'ŋ' => ascii.push('g'),
            'ʾ' => ascii.push('\''),
            _ => ascii.extend(letter.nfkd().filter(char::is_ascii)),
        }
    }
    ascii
}
