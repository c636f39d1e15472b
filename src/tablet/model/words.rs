//! The few words that tables use, in all the spellings of the editions.

use unicode_normalization::UnicodeNormalization;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Word {
    /// `a-ra₂`, `GAM`, `:"`
    Times,
    /// `igi`, the reciprocal
    Igi,
    /// `nu`: there is no reciprocal
    Nu,
    /// `ib₂-si₈` and `ba-si₈`. Scribes use each for both square and cube roots.
    Root,
    /// Endings such as `-bi` and `-am₃`, which part numbers and say nothing more.
    Filler,
    /// Any word that no table uses.
    Other,
}

/// The signs of endings, as `plain_sign` gives them, and eBL's mark for a word that is left out.
const FILLERS: [&str; 12] = ["bi", "e", "am", "gal", "jal", "du", "ki", "kam", "ges", "jes", "da", "ø"];

/// A sign's name without its index, accents or case, so that `ŋal₂`, `GÁL` and `gal2` are one.
pub(crate) fn plain_sign(sign: &str) -> String {
    let letters: String = sign.nfd().filter(|c| c.is_alphabetic()).flat_map(char::to_lowercase).collect();
    // `sz` is how plain ASCII spells `š`.
    letters.replace('ŋ', "g").replace("sz", "s")
}

impl Word {
    /// The word made of these signs, each as `plain_sign` gives it.
    pub(in crate::tablet) fn of(signs: &[String]) -> Word {
        let stem: Vec<&str> = signs.iter().map(String::as_str).filter(|sign| !FILLERS.contains(sign)).collect();
        match stem[..] {
            [] => Word::Filler,
            ["a", "ra"] | ["ara" | "gam" | "times"] => Word::Times,
            ["igi"] => Word::Igi,
            ["nu"] => Word::Nu,
            ["si"] | ["ib" | "ba", "si" | "sa"] => Word::Root,
            _ => Word::Other,
        }
    }
}
