//! The editor's brackets that are open at a point in a line.

use crate::tablet::model::sign::State;

#[derive(Default)]
pub(crate) struct Brackets {
    pub restored: bool,
    pub perhaps: bool,
    /// Inside `<(…)>`, which the scribe left out on purpose.
    implied: bool,
    damaged: bool,
    omitted: bool,
    surplus: bool,
}

impl Brackets {
    /// A square bracket that closes before any opens was opened on the broken edge.
    pub fn at_start_of(line: &str) -> Brackets {
        let restored = line.find(']').is_some_and(|close| !line[..close].contains('['));
        Brackets { restored, ..Brackets::default() }
    }

    pub fn take(&mut self, mark: &str) {
        match mark {
            "[" => self.restored = true,
            "]" => self.restored = false,
            "<<" | "«" | "⟨⟨" | "‹‹" => self.surplus = true,
            ">>" | "»" | "⟩⟩" | "››" => self.surplus = false,
            "<(" | "⟨(" => self.implied = true,
            ")>" | ")⟩" => self.implied = false,
            "<" | "⟨" | "‹" | "\u{2329}" | "\u{3008}" => self.omitted = true,
            ">" | "⟩" | "›" | "\u{232A}" | "\u{3009}" => self.omitted = false,
            "⸢" | "⌈" | "˹" | "⌜" | "⸤" | "⌞" => self.damaged = true,
            "⸣" | "⌉" | "˺" | "⌝" | "⸥" | "⌟" => self.damaged = false,
            _ => {}
        }
    }

    /// Takes the brackets that stand inside a sign or a gloss.
    pub fn take_within(&mut self, text: &str) {
        for character in text.chars() {
            if !matches!(character, '<' | '>') {
                self.take(character.encode_utf8(&mut [0; 4]));
            }
        }
    }

    /// The state of a numeral that stands here with these flags.
    pub fn state(&self, flags: &str) -> State {
        if self.omitted {
            State::Omitted
        } else if self.restored || self.implied {
            State::Restored
        } else if self.surplus {
            State::Surplus
        } else if flags.contains('!') {
            State::Emended
        } else if self.damaged || flags.contains(['#', '?']) {
            State::Damaged
        } else {
            State::Clear
        }
    }
}
