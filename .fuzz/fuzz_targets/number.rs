//! Any text is refused or is a number that reads back in every notation.
#![no_main]

use takiltum::{Notation, Number};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(number) = Number::read(text, Some(Notation::Dots)) else { return };
    for &notation in Notation::ALL {
        let spelt = number.spell(notation);
        assert!(spelt.contains('…') || Number::read(&spelt, Some(notation)) == Ok(number.clone()));
    }
});
