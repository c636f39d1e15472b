//! How often each kind of slip happens, and the file that says so.

use std::sync::LazyLock;

use super::cost::Cost;
use super::kind::Kind;
use crate::input::{Error, Options, Result, Source, Span, nearest};

const BUNDLED_RATES: &str = include_str!("../../data/rates.txt");

/// The names in the file of the two figures that are no kind of slip.
pub(crate) const BLIND_ERROR: &str = "blind-error";
pub(crate) const BLIND_SHARE: &str = "blind-share";

/// However well the catalogue has done, so much of the prior is left for what it lacks.
pub(crate) const LEAST_BLIND_SHARE: f64 = 0.2;

/// The most that a file's rates may add up to. With the bundled rates of the kinds that it does not list, a site then
/// still leaves room for no slip at four times those rates.
const MOST_IN_ALL: f64 = 0.2;

/// A figure for each kind of slip.
pub(crate) type ByKind = [f64; Kind::ALL.len()];

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Rates {
    /// The probability of each kind, at a site that admits it.
    of_kind: ByKind,
    /// The same as bits, so that the search can add them.
    bits: [Cost; Kind::ALL.len()],
    /// The probability that a cell is spoilt by a blind error.
    pub blind_error: f64,
    /// The probability, before its reading is looked at, that a wrong cell is wrong by a blind error.
    pub blind_share: f64,
}

static BUNDLED: LazyLock<Rates> = LazyLock::new(|| {
    let none = Rates::new([0.0; Kind::ALL.len()], 0.0, LEAST_BLIND_SHARE);
    none.changed_by(&Source::new("the bundled rates", BUNDLED_RATES)).expect("a test reads the bundled rates")
});

impl Rates {
    pub fn new(of_kind: ByKind, blind_error: f64, blind_share: f64) -> Rates {
        Rates { of_kind, bits: of_kind.map(Cost::of_probability), blind_error, blind_share }
    }

    /// The user's rates, or else the bundled ones.
    pub fn of(options: &Options) -> Result<Rates> {
        match &options.rates {
            Some(path) => BUNDLED.changed_by(&Source::open_in(&*options.files, path, &options.limits)?),
            None => Ok(BUNDLED.clone()),
        }
    }

    pub fn of_kind(&self, kind: Kind) -> f64 {
        self.of_kind[kind as usize]
    }

    /// The probability of one slip: its kind's rate, shared among that kind's outcomes as their costs say.
    pub fn probability(&self, kind: Kind, cost: Cost) -> f64 {
        self.of_kind(kind) * cost.less(kind.cost(1)).probability()
    }

    /// The same as bits.
    #[inline]
    pub fn rarity(&self, kind: Kind, cost: Cost) -> Cost {
        self.bits[kind as usize] + cost.less(kind.cost(1))
    }

    /// No slip is commoner than this.
    pub fn least_rarity(&self) -> Cost {
        self.bits.iter().copied().min().unwrap_or_default()
    }

    /// The probability of any slip at a site that is so far open to each kind.
    pub fn of_any(&self, exposure: &ByKind) -> f64 {
        self.of_kind.iter().zip(exposure).map(|(rate, exposure)| rate * exposure).sum()
    }

    /// These rates, with those that a file gives in their place.
    fn changed_by(&self, file: &Source) -> Result<Rates> {
        let Rates { mut of_kind, mut blind_error, mut blind_share, .. } = *self;
        let mut given: Vec<String> = Vec::new();
        let mut given_in_all = 0.0;
        let mut start = 0;
        for line in file.text().split_inclusive('\n') {
            let words = line.split('#').next().unwrap_or("").trim_end();
            let span = Span::new(0, start, start + words.len());
            start += line.len();
            let Some((name, rate)) = read_line(words).map_err(|error| error.at(file, span))? else { continue };
            if given.contains(&name) {
                let error = Error::new(format!("`{name}` is given twice")).with_hint("keep one of the two lines");
                return Err(error.at(file, span));
            }
            match Kind::named(&name) {
                Some(kind) => {
                    of_kind[kind as usize] = rate;
                    given_in_all += rate;
                }
                None if name == BLIND_ERROR => blind_error = rate,
                None => blind_share = rate,
            }
            given.push(name);
        }
        if given.is_empty() {
            return Err(Error::new(format!("{} gives no rate", file.name()))
                .with_hint("`takiltum list rates.txt` prints the bundled file, to start from"));
        }
        let in_all: f64 = of_kind.iter().sum();
        if given_in_all > MOST_IN_ALL || in_all == 0.0 {
            return Err(Error::new(format!("the rates of {} add up to {in_all:.2}", file.name())).with_hint(format!(
                "each is a probability at one step or value, and together they must be above 0 and at most {MOST_IN_ALL}"
            )));
        }
        Ok(Rates::new(of_kind, blind_error, blind_share))
    }
}

/// A known name and its figure, or `None` for an empty line.
fn read_line(line: &str) -> Result<Option<(String, f64)>> {
    let is_gap = |letter: char| letter.is_whitespace() || "=:;,\"".contains(letter);
    let line = line.trim_matches(is_gap);
    if line.is_empty() {
        return Ok(None);
    }
    let (name, figure) = line.split_once(is_gap).unwrap_or((line, ""));
    let name = name.to_lowercase().replace(|letter: char| !letter.is_alphanumeric(), "-");
    let names = || Kind::ALL.iter().map(|kind| kind.name()).chain([BLIND_ERROR, BLIND_SHARE]);
    if !names().any(|known| known == name) {
        let hint = match nearest(&name, names()) {
            Some(near) => format!("did you mean `{near}`?"),
            None => "`takiltum list rates.txt` prints the bundled file, with every name".into(),
        };
        return Err(Error::new(format!("`{name}` is not a kind of slip")).with_hint(hint));
    }
    let figure = figure.trim_matches(is_gap);
    let Some(rate) = figure
        .replacen("0,", "0.", usize::from(figure.starts_with("0,")))
        .parse()
        .ok()
        .filter(|rate| (0.0..1.0).contains(rate))
    else {
        return Err(Error::new(format!("`{name}` needs a probability, and has `{figure}`"))
            .with_hint("write a decimal below 1, such as 0.0005 for once in 2,000"));
    };
    if name == BLIND_SHARE && rate < LEAST_BLIND_SHARE {
        return Err(Error::new("a blind error has at least a fifth of the prior").with_hint("write 0.2 or more"));
    }
    if name == BLIND_ERROR && !(rate > 0.0 && rate <= MOST_IN_ALL) {
        return Err(Error::new(format!("the rate of blind errors must be above 0 and at most {MOST_IN_ALL}")));
    }
    Ok(Some((name, rate)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_has_a_bundled_rate() {
        for &kind in Kind::ALL {
            assert!(BUNDLED.of_kind(kind) > 0.0, "data/rates.txt has no rate for {}", kind.name());
        }
    }
}
