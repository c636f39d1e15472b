//! Makes a system of a file's lines. Where two say the same thing, the later holds.

use rustc_hash::FxHashMap;

use super::file::{Declaration, Draft, EQUATION};
use super::names::{plain_name, without_diacritics};
use super::quantity::Quantity;
use super::system::{Counter, Fraction, Scale, SchoolTable, System, Unit};
use crate::input::{Result, Spelling};
use crate::number::Number;

/// No unit is defined through more others than this, unless it is through itself.
const LONGEST_CHAIN: usize = 40;

pub(super) fn build(draft: &Draft<'_>) -> Result<System> {
    let mut system = System {
        name: draft.name.into(),
        title: draft.title.unwrap_or(draft.name).into(),
        is_bundled: true,
        spelling: Spelling::default(),
        scales: Vec::new(),
        tables: Vec::new(),
        counters: Vec::new(),
        multipliers: Vec::new(),
        spellings: FxHashMap::default(),
        cuneiform: FxHashMap::default(),
    };
    for line in &draft.lines {
        add_words(&mut system, line)?;
    }
    add_bare_spellings(&mut system);
    for quantity in Quantity::ALL {
        let lines: Vec<&Declaration<'_>> =
            draft.lines.iter().filter(|line| line.quantities.contains(&quantity)).collect();
        let builder = ScaleBuilder::new(&system, quantity, &lines);
        if !builder.equations.is_empty() {
            let (scale, tables) = builder.build(&lines)?;
            system.scales.push(scale);
            system.tables.extend(tables);
        }
    }
    Ok(system)
}

fn add_words(system: &mut System, line: &Declaration<'_>) -> Result<()> {
    // A user may give a known unit a new size under any of its spellings.
    let name = system.names_for(line.subject).first().map_or(line.subject, String::as_str).to_owned();
    match line.keyword {
        EQUATION => add_spelling(system, line.subject, &name),
        "marker" => add_spelling(system, line.items[0], line.items[0]),
        "spelt" => {
            for word in &line.items {
                add_spelling(system, word, &name);
            }
        }
        "cuneiform" => {
            system.cuneiform.insert(name, line.items.iter().map(|&sign| sign.into()).collect());
        }
        "counts" | "multiplies" => {
            add_spelling(system, line.subject, &name);
            let counter = Counter { name, value: factor(line.items[0], line)? };
            let all = if line.keyword == "counts" { &mut system.counters } else { &mut system.multipliers };
            all.retain(|known| known.name != counter.name);
            all.push(counter);
            all.sort_by(|a, b| a.value.cmp(&b.value));
        }
        _ => {}
    }
    Ok(())
}

/// Lets `kus3` stand for kuš₃. A spelling that is already another unit's, as `sar` is, stays that.
fn add_bare_spellings(system: &mut System) {
    let mut spellings: Vec<(String, Vec<String>)> = system.spellings.clone().into_iter().collect();
    spellings.sort();
    for (plain, names) in spellings {
        system.spellings.entry(plain.replace(['š', 'ṣ'], "s").replace('ṭ', "t")).or_insert(names);
    }
}

fn add_spelling(system: &mut System, word: &str, name: &str) {
    let names = system.spellings.entry(plain_name(word)).or_default();
    if names.iter().all(|known| known != name) {
        names.push(name.into());
    }
}

/// `240`, `1/60` or `60 2/3`, in base ten.
fn factor(text: &str, line: &Declaration<'_>) -> Result<Number> {
    let whole = |digits: &str| digits.parse::<u32>().ok().map(|number| Number::from(i64::from(number)));
    let fraction = |text: &str| {
        let (top, bottom) = text.split_once('/')?;
        whole(top)?.checked_div(&whole(bottom)?)
    };
    let value = match text.split_whitespace().collect::<Vec<&str>>()[..] {
        [only] => whole(only).or_else(|| fraction(only)),
        [first, second] => whole(first).zip(fraction(second)).map(|(whole, fraction)| &whole + &fraction),
        _ => None,
    };
    match value {
        Some(value) if !value.is_zero() => Ok(value),
        _ => Err(line.refuse(format!("`{text}` is not a factor"), "write it in base ten, like 240, 1/60 or 60 2/3")),
    }
}

/// `240 sila`, as a factor and a name.
fn so_many<'t>(text: &'t str, line: &Declaration<'_>) -> Result<(Number, &'t str)> {
    let Some((count, name)) = text.rsplit_once(char::is_whitespace) else {
        return Err(line.refuse(format!("`{text}` is not a number and a unit"), "write it like `240 sila`"));
    };
    Ok((factor(count.trim(), line)?, name))
}

struct ScaleBuilder<'b> {
    system: &'b System,
    quantity: Quantity,
    /// Each unit's name, and the line that defines it.
    equations: Vec<(&'b str, &'b Declaration<'b>)>,
}

impl<'b> ScaleBuilder<'b> {
    fn new(system: &'b System, quantity: Quantity, lines: &[&'b Declaration<'b>]) -> ScaleBuilder<'b> {
        let mut equations: Vec<(&str, &Declaration<'_>)> = Vec::new();
        for &line in lines {
            if line.keyword == EQUATION {
                let names = system.names_for(line.subject);
                let known = equations.iter().position(|(name, _)| names.iter().any(|other| other == name));
                match known {
                    Some(index) => equations[index].1 = line,
                    None => equations.push((&names[0], line)),
                }
            } else if line.keyword == "without" {
                let is_named =
                    |name: &str, item: &str| item == "all" || system.names_for(item).iter().any(|n| n == name);
                equations.retain(|(name, _)| !line.items.iter().any(|item| is_named(name, item)));
            }
        }
        ScaleBuilder { system, quantity, equations }
    }

    fn size_of(&self, word: &str, user: &Declaration<'_>, depth: usize) -> Result<Number> {
        if word == self.quantity.metric_unit() {
            return Ok(Number::ONE);
        }
        let names = self.system.names_for(word);
        let Some((_, line)) = self.equations.iter().find(|(name, _)| names.iter().any(|other| other == name)) else {
            let known: Vec<&str> = self.equations.iter().map(|(name, _)| *name).collect();
            let message = format!("`{word}` is not a unit of {}", self.quantity.name());
            return Err(user.refuse(message, format!("those are {}", known.join(", "))));
        };
        if depth > LONGEST_CHAIN {
            let message = format!("`{}` is defined through itself", line.subject);
            return Err(line.refuse(message, "give it in terms of a unit that does not depend on it"));
        }
        if line.items[0].contains(['×', '*']) {
            return self.product_of_lengths(line);
        }
        let (count, other) = so_many(line.items[0], line)?;
        Ok(&count * &self.size_of(other, line, depth + 1)?)
    }

    fn product_of_lengths(&self, line: &Declaration<'_>) -> Result<Number> {
        let words: Vec<&str> = line.items[0].split(['×', '*']).map(str::trim).collect();
        if self.quantity.dimensions() != Some(words.len() as i32) {
            let message = format!("{} lengths do not make {}", words.len(), self.quantity.with_article());
            return Err(line.refuse(message, "two make an area, and three a volume"));
        }
        let mut size = Number::ONE;
        for word in words {
            let lengths = self.system.scale(Quantity::Length);
            let Some(unit) = lengths.and_then(|scale| scale.unit(self.system.names_for(word))) else {
                return Err(line.refuse(format!("`{word}` is not a unit of length"), ""));
            };
            size = &size * &unit.size;
        }
        Ok(size)
    }

    fn build(&self, lines: &[&Declaration<'_>]) -> Result<(Scale, Vec<SchoolTable>)> {
        let mut scale =
            Scale { quantity: self.quantity, units: Vec::new(), marker: None, goods: Vec::new(), metric: Vec::new() };
        for (name, line) in &self.equations {
            scale.units.push(Unit {
                name: (*name).into(),
                size: self.size_of(name, line, 0)?,
                is_written: false,
                is_sign: false,
                is_large: false,
                is_closing: false,
                fractions: Vec::new(),
            });
        }
        scale.units.sort_by(|a, b| b.size.cmp(&a.size));
        let mut tables = Vec::new();
        for line in lines {
            self.describe(&mut scale, &mut tables, line)?;
        }
        if scale.written_units().next().is_none() {
            let message = format!("no unit of {} is left to write with", self.quantity.name());
            return Err(self.equations[0].1.refuse(message, "name them in a line such as `writes: gur, sila`"));
        }
        Ok((scale, tables))
    }

    fn describe(&self, scale: &mut Scale, tables: &mut Vec<SchoolTable>, line: &Declaration<'_>) -> Result<()> {
        if let Some(word) = line.items.iter().find(|word| self.system.names_for(word).is_empty())
            && ["writes", "signs", "large", "closing"].contains(&line.keyword)
        {
            return Err(line.refuse(format!("`{word}` is not a unit"), "define it first, as in `lidga = 4 barig`"));
        }
        for unit in &mut scale.units {
            let is_listed = line.items.iter().any(|word| self.system.names_for(word).contains(&unit.name));
            match line.keyword {
                "writes" => unit.is_written = is_listed,
                "signs" => unit.is_sign = is_listed,
                "large" => unit.is_large = is_listed,
                "closing" => unit.is_closing = is_listed,
                "fractions" if self.system.names_for(line.subject).contains(&unit.name) => {
                    unit.fractions = fractions(line)?;
                }
                _ => {}
            }
        }
        match line.keyword {
            "marker" => scale.marker = Some(line.items[0].into()),
            "goods" => {
                for word in line.items.iter().map(|word| plain_name(word)) {
                    scale.goods.extend([without_diacritics(&word), word]);
                }
            }
            "metric" => scale.metric = metric_units(line)?,
            "table" => {
                let unit = self.size_of(line.items[0], line, 0)?;
                tables.retain(|table| table.name != line.subject);
                tables.push(SchoolTable {
                    name: line.subject.into(),
                    quantity: self.quantity,
                    unit,
                    steps: Vec::new(),
                    sizes: Default::default(),
                });
            }
            "steps" => match tables.iter_mut().find(|table| table.name == line.subject) {
                Some(table) => table.steps.extend(line.items.iter().map(|&step| step.into())),
                None => return Err(line.refuse(format!("there is no table called `{}`", line.subject), "")),
            },
            _ => {}
        }
        Ok(())
    }
}

fn fractions(line: &Declaration<'_>) -> Result<Vec<Fraction>> {
    let mut fractions = Vec::new();
    for item in &line.items {
        let fraction = match item.strip_prefix("igi ") {
            Some(divisor) => Fraction { value: factor(&format!("1/{}", divisor.trim()), line)?, is_igi: true },
            None => Fraction { value: factor(item, line)?, is_igi: false },
        };
        if fraction.value >= Number::ONE {
            return Err(line.refuse(format!("`{item}` is not less than one"), "a fraction looks like `2/3` or `igi 6`"));
        }
        fractions.push(fraction);
    }
    fractions.sort_by(|a, b| a.value.cmp(&b.value));
    Ok(fractions)
}

fn metric_units(line: &Declaration<'_>) -> Result<Vec<Counter>> {
    let mut units = Vec::new();
    for item in &line.items {
        let (value, name) = so_many(item, line)?;
        units.push(Counter { name: name.into(), value });
    }
    units.sort_by(|a, b| a.value.cmp(&b.value));
    Ok(units)
}
