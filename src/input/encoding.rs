//! Turns a file's bytes into text, in whichever encoding it was saved.

use encoding_rs::{Encoding, MACINTOSH, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::error::{Error, Result};

/// What stands in the text for a byte that is no character.
pub(crate) const BAD_BYTE: char = char::REPLACEMENT_CHARACTER;

/// A warning names no more lines than this.
const MOST_LINES_NAMED: usize = 5;

pub(crate) struct Decoded {
    pub text: String,
    /// The code page that was assumed, where the file is not Unicode.
    pub code_page: Option<&'static str>,
}

impl Decoded {
    fn unicode(text: impl Into<String>) -> Decoded {
        Decoded { text: text.into(), code_page: None }
    }

    /// What the user should know of how the file was read.
    pub fn warning(&self, file: &str) -> Option<Error> {
        if let Some(code_page) = self.code_page {
            let message = format!(
                "{file} is not in Unicode, and was read as {code_page}; \
                 if that is wrong, so are its accented letters and such signs as « » … ½"
            );
            return Some(Error::warning(message).with_hint("save it as UTF-8"));
        }
        let spoilt = self.text.lines().enumerate().filter(|(_, line)| line.contains(BAD_BYTE));
        let numbers: Vec<String> = spoilt.map(|(index, _)| (index + 1).to_string()).collect();
        let lines = match numbers.len() {
            0 => return None,
            1 => format!("line {}", numbers[0]),
            2..=MOST_LINES_NAMED => format!("lines {}", numbers.join(", ")),
            all => format!("lines {} and {} more", numbers[..MOST_LINES_NAMED].join(", "), all - MOST_LINES_NAMED),
        };
        let message = format!("{file}, {lines}: a byte is no character of Unicode, and is shown as {BAD_BYTE}");
        Some(Error::warning(message).with_hint("type that character again"))
    }
}

pub(crate) fn decode(bytes: &[u8], name: &str) -> Result<Decoded> {
    let decoded = if bytes.starts_with(&[0xFF, 0xFE, 0, 0]) {
        Decoded::unicode(utf32(bytes, u32::from_le_bytes))
    } else if bytes.starts_with(&[0, 0, 0xFE, 0xFF]) {
        Decoded::unicode(utf32(bytes, u32::from_be_bytes))
    } else if let Some(encoding) = unicode_encoding(bytes) {
        let (text, _) = encoding.decode_with_bom_removal(bytes);
        Decoded::unicode(text)
    } else {
        legacy(bytes)
    };
    let text = decoded.text.trim_end_matches(['\0', '\u{1A}']);
    if text.contains('\0') || text.starts_with("{\\rtf") || text.starts_with("%PDF") {
        return Err(Error::new(format!("{name} is not a plain text file")).with_hint("save it as plain text, in UTF-8"));
    }
    Ok(Decoded { text: tidy(text), ..decoded })
}

fn utf32(bytes: &[u8], word: fn([u8; 4]) -> u32) -> String {
    let (words, _) = bytes.as_chunks::<4>();
    words.iter().map(|bytes| char::from_u32(word(*bytes)).unwrap_or('\0')).collect()
}

fn unicode_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    // In UTF-16, every other byte of a digit or a plain letter is zero.
    let start = &bytes[..bytes.len().min(2000)];
    let has_zeros =
        |offset: usize| start.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count() > start.len() / 4;
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        Some(encoding)
    } else if has_zeros(1) {
        Some(UTF_16LE)
    } else if has_zeros(0) {
        Some(UTF_16BE)
    } else if is_mostly_utf8(bytes) {
        Some(UTF_8)
    } else {
        None
    }
}

/// A code page's letters seldom make a character of UTF-8 by chance, so each that is found outweighs two bad bytes.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    if str::from_utf8(bytes).is_ok() {
        return true;
    }
    let mut good = 0;
    let mut bad = 0;
    for chunk in bytes.utf8_chunks() {
        good += chunk.valid().chars().filter(|letter| !letter.is_ascii()).count();
        bad += usize::from(!chunk.invalid().is_empty());
    }
    good * 2 >= bad
}

/// The file in the code page that makes it most like a transliteration.
fn legacy(bytes: &[u8]) -> Decoded {
    let (mac, _) = MACINTOSH.decode_without_bom_handling(bytes);
    let (windows, _) = WINDOWS_1252.decode_without_bom_handling(bytes);
    if likeness(&mac) > likeness(&windows) {
        Decoded { text: mac.into(), code_page: Some("Mac Roman") }
    } else {
        Decoded { text: windows.into(), code_page: Some("Windows-1252") }
    }
}

fn likeness(text: &str) -> usize {
    let mut total = 0;
    let mut before = ' ';
    let mut letters = text.chars().peekable();
    while let Some(letter) = letters.next() {
        if !letter.is_ascii() {
            total += weight(before, letter, letters.peek().copied().unwrap_or(' '));
        }
        before = letter;
    }
    total
}

/// 2 for a letter or sign that an edition would have between these neighbours, and 1 for one that it might.
fn weight(before: char, letter: char, after: char) -> usize {
    let in_word = before.is_ascii_alphabetic() || after.is_ascii_alphabetic();
    let is_expected = match letter {
        'á' | 'à' | 'é' | 'è' | 'í' | 'ì' | 'ú' | 'ù' | 'š' => in_word || before == '-' || after == '-',
        'Á' | 'À' | 'É' | 'È' | 'Í' | 'Ì' | 'Ú' | 'Ù' | 'Š' => {
            !before.is_ascii_lowercase() && (before.is_ascii_uppercase() || after.is_ascii_alphabetic())
        }
        '\u{A0}' | '²' | '³' => true,
        '…' | '×' | '½' | '–' | '—' => !in_word,
        '«' | '“' | '„' => !before.is_alphabetic(),
        '»' | '”' => !after.is_alphabetic(),
        '’' => before.is_alphanumeric() && (after == 's' || !before.is_alphabetic()),
        _ => false,
    };
    if is_expected {
        2
    } else {
        usize::from((in_word && "âêîôûäöüßç’‘…".contains(letter)) || (!in_word && "†‡§°éú".contains(letter)))
    }
}

/// One kind of line end and of digit, and none of the marks that have no width and no meaning.
pub(crate) fn tidy(text: &str) -> String {
    if text.is_ascii() && !text.contains(['\r', '\u{C}']) {
        return text.into();
    }
    let mut tidied = String::with_capacity(text.len());
    for letter in text.replace("\r\n", "\n").chars() {
        match letter {
            '０'..='９' => tidied.push(char::from(b'0' + (letter as u32 - '０' as u32) as u8)),
            '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' | '\u{C}' => tidied.push('\n'),
            '\u{FEFF}' | '\u{200B}' | '\u{2060}' | '\u{AD}' | '\u{200E}' | '\u{200F}' => {}
            _ => tidied.push(letter),
        }
    }
    tidied
}
