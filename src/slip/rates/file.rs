//! Reads a file of rates. Whatever it does not give stays as it is bundled.

use std::sync::LazyLock;

use super::ground::Ground;
use super::name::RateName;
use super::set::{LEAST_BLIND_SHARE, Rates};
use crate::input::{Error, Options, Result, Source, Span, nearest};

const BUNDLED_RATES: &str = include_str!("../../../data/rates.txt");

/// The most that a file's rates may add up to. With the bundled rates of the kinds that it does not list, a site then
/// still leaves room for no slip at four times those rates.
const MOST_IN_ALL: f64 = 0.2;

static BUNDLED: LazyLock<Rates> = LazyLock::new(|| {
    let none = Rates::from_fn(|name| if let RateName::Way(_) = name { 0.5 } else { 0.0 });
    none.changed_by(&Source::new("the bundled rates", BUNDLED_RATES)).expect("a test reads the bundled rates")
});

enum RateLine {
    Rate(RateName, f64),
    Sample(RateName, Ground),
}

impl Rates {
    /// The user's rates, or else the bundled ones.
    pub fn of(options: &Options) -> Result<Rates> {
        match &options.rates {
            Some(path) => BUNDLED.changed_by(&Source::open_in(&*options.files, path, &options.limits)?),
            None => Ok(Rates::bundled()),
        }
    }

    pub fn bundled() -> Rates {
        BUNDLED.clone()
    }

    /// These rates, with those that a file gives in their place.
    fn changed_by(&self, file: &Source) -> Result<Rates> {
        let mut given = [None; RateName::COUNT];
        let mut grounds: Vec<Option<Ground>> = RateName::all().map(|name| self.ground(name).cloned()).collect();
        let mut start = 0;
        for line in file.text().split_inclusive('\n') {
            let is_sample = line.trim_start().starts_with(Ground::MARK);
            let words = if is_sample { line } else { line.split('#').next().unwrap_or("") }.trim_end();
            let span = Span::new(0, start, start + words.len());
            start += line.len();
            let read = if is_sample { read_sample(words) } else { read_line(words) };
            match read.map_err(|error| error.at(file, span))? {
                Some(RateLine::Rate(name, _)) if given[name.index()].is_some() => {
                    let error = Error::new(format!("`{}` is given twice", name.word()));
                    return Err(error.with_hint("keep one of the two lines").at(file, span));
                }
                Some(RateLine::Rate(name, rate)) => given[name.index()] = Some(rate),
                Some(RateLine::Sample(name, ground)) => grounds[name.index()] = Some(ground),
                None => {}
            }
        }
        if given.iter().all(Option::is_none) {
            return Err(Error::new(format!("{} gives no rate", file.name()))
                .with_hint("`takiltum list rates.txt` prints the bundled file, to start from"));
        }
        let rates = Rates::from_fn(|name| given[name.index()].unwrap_or(self.named(name)));
        let kinds = || RateName::all().filter(|name| matches!(name, RateName::Kind(_)));
        let given_in_all: f64 = kinds().filter_map(|name| given[name.index()]).sum();
        let in_all: f64 = kinds().map(|name| rates.named(name)).sum();
        if given_in_all > MOST_IN_ALL || in_all == 0.0 {
            return Err(Error::new(format!("the rates of {} add up to {in_all:.2}", file.name())).with_hint(format!(
                "each is a probability at one step or value, and together they must be above 0 and at most {MOST_IN_ALL}"
            )));
        }
        Ok(rates.resting_on(grounds))
    }
}

fn is_gap(letter: char) -> bool {
    letter.is_whitespace() || "=:;,\"".contains(letter)
}

/// `None` for an empty line.
fn read_line(line: &str) -> Result<Option<RateLine>> {
    let line = line.trim_matches(is_gap);
    if line.is_empty() {
        return Ok(None);
    }
    let (first, rest) = line.split_once(is_gap).unwrap_or((line, ""));
    let name = read_name(first)?;
    Ok(Some(RateLine::Rate(name, read_rate(name, rest.trim_matches(is_gap))?)))
}

/// With no rate's name after its mark, the line is a comment like any other.
fn read_sample(line: &str) -> Result<Option<RateLine>> {
    let mut words = line.split(is_gap).filter(|word| !word.is_empty()).skip(1);
    let Some(Ok(name)) = words.next().map(read_name) else { return Ok(None) };
    Ok(Some(RateLine::Sample(name, Ground::read(words)?)))
}

fn read_name(word: &str) -> Result<RateName> {
    let word = word.to_lowercase().replace(|letter: char| !letter.is_alphanumeric(), "-");
    RateName::all().find(|name| name.word() == word).ok_or_else(|| {
        let hint = match nearest(&word, RateName::all().map(RateName::word)) {
            Some(near) => format!("did you mean `{near}`?"),
            None => "`takiltum list rates.txt` prints the bundled file, with every name".into(),
        };
        Error::new(format!("`{word}` is not a kind of slip")).with_hint(hint)
    })
}

fn read_rate(name: RateName, figure: &str) -> Result<f64> {
    let with_point = figure.replacen("0,", "0.", usize::from(figure.starts_with("0,")));
    let Some(rate) = with_point.parse().ok().filter(|rate| (0.0..1.0).contains(rate)) else {
        return Err(Error::new(format!("`{}` needs a probability, and has `{figure}`", name.word()))
            .with_hint("write a decimal below 1, such as 0.0005 for once in 2,000"));
    };
    match name {
        RateName::BlindShare if rate < LEAST_BLIND_SHARE => {
            Err(Error::new("a blind error has at least a fifth of the prior").with_hint("write 0.2 or more"))
        }
        RateName::BlindError if rate == 0.0 || rate > MOST_IN_ALL => {
            Err(Error::new(format!("the rate of blind errors must be above 0 and at most {MOST_IN_ALL}")))
        }
        RateName::Way(_) if rate == 0.0 => Err(Error::new("each way of a blind error must have a weight above 0")),
        _ => Ok(rate),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::slip::kind::Kind;

    #[test]
    fn every_name_has_a_bundled_rate_that_was_fitted() {
        for name in RateName::all() {
            assert!(BUNDLED.ground(name).is_some(), "data/rates.txt has no fitted rate for {}", name.word());
        }
    }

    #[test]
    fn a_rate_that_is_set_by_hand_rests_on_nothing() {
        let rates = BUNDLED.changed_by(&Source::new("mine", "wedge-miscount 0.0123")).unwrap();
        assert!(rates.ground(RateName::Kind(Kind::WedgeMiscount)).is_none());
        assert!(rates.ground(RateName::Kind(Kind::ZeroDropped)).is_some());
    }
}
