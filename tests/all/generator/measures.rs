//! Metrological tables and lists, in DCCMT's notation or CDLI's. Its units and spellings are its own.

use fastrand::Rng;

use super::tables::floating;
use super::{Generated, Planted, slipped, spaced};

#[derive(Clone, Copy, PartialEq)]
enum Written {
    Word,
    Sign,
    Large,
}
use Written::*;

/// Its name, its size in the smallest unit, how it is written, and its fractions in sixths.
type Unit = (&'static str, u128, Written, &'static [u128]);

struct Series {
    units: Vec<Unit>,
    /// The size whose number is 1.
    one: u128,
    goods: &'static str,
    /// Each step, and the size up to which it goes.
    steps: Vec<(u128, u128)>,
}

fn series(random: &mut Rng) -> Series {
    const ALL: &[u128] = &[2, 3, 4, 5];
    let lengths = vec![
        ("danna", 648_000, Word, &[3, 4, 5][..]),
        ("UŠ", 21_600, Word, &[]),
        ("ninda", 360, Word, &[3]),
        ("kuš₃", 30, Word, ALL),
        ("šu-si", 1, Word, &[]),
    ];
    match random.u8(..6) {
        0 => {
            let steps = vec![
                (1, 30),
                (5, 60),
                (30, 360),
                (180, 3600),
                (3600, 14_400),
                (1800, 21_600),
                (3600, 43_200),
                (21_600, 648_000),
            ];
            Series { units: lengths, one: 360, goods: "", steps }
        }
        1 => Series {
            units: lengths,
            one: 30,
            goods: "",
            steps: vec![(1, 10), (5, 20), (10, 40), (5, 50), (10, 60), (30, 360), (180, 3600)],
        },
        2 => Series {
            units: vec![
                ("gu₂", 648_000, Large, &[]),
                ("ma-na", 10_800, Word, ALL),
                ("gin₂", 180, Word, ALL),
                ("še", 1, Word, &[]),
            ],
            one: 180,
            goods: "ku₃-babbar",
            steps: vec![
                (1, 30),
                (30, 360),
                (180, 3600),
                (1800, 21_600),
                (10_800, 324_000),
                (108_000, 1_296_000),
                (648_000, 12_960_000),
            ],
        },
        3 => Series {
            units: vec![
                ("bur₃", 108_000, Sign, &[]),
                ("eše₃", 36_000, Sign, &[]),
                ("iku", 6000, Sign, &[3]),
                ("sar", 60, Word, ALL),
                ("gin₂", 1, Word, &[]),
            ],
            one: 60,
            goods: "a-šag₄",
            steps: vec![
                (1, 20),
                (10, 120),
                (60, 1200),
                (600, 6000),
                (3000, 36_000),
                (6000, 108_000),
                (36_000, 216_000),
                (108_000, 972_000),
            ],
        },
        period => {
            // One text of capacities in six has the gur of 240 sila.
            let gur = if period == 4 && random.u8(..3) == 0 { 14_400 } else { 18_000 };
            Series {
                units: vec![
                    ("gur", gur, Large, &[]),
                    ("barig", 3600, Sign, &[]),
                    ("ban₂", 600, Sign, &[]),
                    ("sila₃", 60, Word, ALL),
                    ("gin₂", 1, Word, &[]),
                ],
                one: 60,
                goods: "še",
                steps: vec![
                    (1, 20),
                    (10, 120),
                    (60, 1200),
                    (600, gur),
                    (3600, 2 * gur),
                    (gur, 20 * gur),
                    (10 * gur, 120 * gur),
                ],
            }
        }
    }
}

fn wedges(count: u128, one: &str) -> Vec<String> {
    let signs = [(count / 60, "geš₂"), (count % 60 / 10, "u"), (count % 10, one)];
    signs.iter().filter(|(count, _)| *count > 0).map(|(count, sign)| format!("{count}({sign})")).collect()
}

fn in_cdli(text: &str) -> String {
    text.replace('š', "sz").replace('Š', "SZ").replace('₂', "2").replace('₃', "3").replace('₄', "4")
}

impl Series {
    fn sizes(&self) -> Vec<u128> {
        let mut sizes = vec![1];
        for &(step, last) in &self.steps {
            while sizes[sizes.len() - 1] < last {
                sizes.push(sizes[sizes.len() - 1] + step);
            }
        }
        sizes
    }

    fn number(&self, size: u128) -> u128 {
        floating(size * 216_000 / self.one)
    }

    fn spell(&self, size: u128, is_cdli: bool, names_goods: bool) -> String {
        let (mut words, mut rest, mut last) = (Vec::new(), size, None);
        for &(name, unit, written, fractions) in &self.units {
            let whole = rest / unit;
            let sixths = fractions.iter().rfind(|&&sixths| sixths * unit <= rest % unit * 6).copied().unwrap_or(0);
            rest -= whole * unit + sixths * unit / 6;
            let fraction = ["", "", "1/3", "1/2", "2/3", "5/6"][sixths as usize];
            match written {
                Sign if whole > 0 => words.push(format!("{whole}({name})")),
                Large => words.extend(wedges(whole, "aš")),
                Word if is_cdli => words.extend(wedges(whole, "diš")),
                Word if whole > 0 => words.push(whole.to_string()),
                _ => {}
            }
            match written {
                _ if sixths == 0 => {}
                Sign => words.push(format!("{fraction}({name})")),
                _ => words.push(if is_cdli { format!("{fraction}(diš)") } else { fraction.into() }),
            }
            match written {
                _ if whole + sixths == 0 => {}
                Large if name == "gur" => last = Some(name),
                Word | Large => words.push(name.into()),
                Sign if self.goods == "a-šag₄" && rest < 3000 => words.push("GAN₂".into()),
                Sign => {}
            }
        }
        words.extend(last.map(String::from));
        if names_goods && !self.goods.is_empty() {
            words.push(self.goods.into());
        }
        if is_cdli { in_cdli(&words.join(" ")) } else { words.join(" ") }
    }
}

fn typed_number(number: u128, is_cdli: bool) -> String {
    let places = super::tables::places(number);
    if !is_cdli || places.contains(&0) || places.windows(2).any(|pair| pair[0] % 10 == 0 && pair[1] < 10) {
        return format!(", {}", spaced(number).replace(' ', "."));
    }
    in_cdli(&places.iter().flat_map(|&place| wedges(place.into(), "diš")).collect::<Vec<_>>().join(" "))
}

/// `None` if the slip that was drawn cannot be made.
fn text(random: &mut Rng, is_spoilt: bool) -> Option<Generated> {
    let (is_cdli, is_list) = (random.bool(), random.u8(..4) == 0);
    let sections = random.usize(1..4);
    let spoilt_section = random.usize(..sections);
    let mut generated = Generated { atf: "&X000001 = generated\n@obverse\n".into(), error: None };
    let mut line = 0;
    let mut gur = None;
    for section in 0..sections {
        let series = series(random);
        if series.goods == "še" && *gur.get_or_insert(series.units[0].1) != series.units[0].1 {
            return None;
        }
        let (sizes, names_goods) = (series.sizes(), random.bool());
        let start = random.usize(..sizes.len() - 6);
        let end = sizes.len().min(start + random.usize(2..30));
        let has_slip = is_spoilt && section == spoilt_section;
        if has_slip && end - start < 6 {
            return None;
        }
        // Nothing can show that the first or the last line of a list is wrong.
        let spoilt = has_slip.then(|| random.usize(start + usize::from(is_list)..end - usize::from(is_list)));
        for index in start..end {
            line += 1;
            let mut measure = series.spell(sizes[index], is_cdli, names_goods);
            // A list of heights is one of lengths.
            let right =
                if is_list && series.one == 30 { floating(sizes[index] * 600) } else { series.number(sizes[index]) };
            let mut number = typed_number(right, is_cdli);
            if spoilt == Some(index) {
                let inscribed = if is_list || random.u8(..5) == 0 {
                    let other = index.checked_add_signed([-1, 1][random.usize(..2)] * random.isize(2..6))?;
                    measure = series.spell(*sizes.get(other)?, is_cdli, names_goods);
                    (series.number(sizes[other]) != right).then(|| measure.clone())?
                } else {
                    let wrong = slipped(right, random).filter(|&wrong| wrong != right)?;
                    number = typed_number(wrong, is_cdli);
                    spaced(wrong)
                };
                generated.error = Some(Planted { line, inscribed, right: spaced(right) });
            } else if spoilt.is_none_or(|spoilt| spoilt.abs_diff(index) > 2) {
                match random.u8(..30) {
                    0 => measure = "[...]".into(),
                    1 => number = if is_cdli { "[...]".into() } else { ", [...]".into() },
                    2 => measure = format!("[{measure}]"),
                    3 => {
                        generated.atf += "$ 1 line broken\n";
                        continue;
                    }
                    _ => {}
                }
            }
            generated.atf += &format!("{line}. {measure} {}\n", if is_list { "" } else { &number });
        }
        generated.atf += ["", "$ single ruling\n", "$ double ruling\n", "$ rest broken\n"][random.usize(..4)];
    }
    if random.bool() {
        generated.atf += &format!("{}. {{d}}nisaba za₃-mi₂\n", line + 1);
    }
    Some(generated)
}

fn drawn(seed: u64, is_spoilt: bool) -> Generated {
    let mut random = Rng::with_seed(seed);
    std::iter::repeat_with(|| text(&mut random, is_spoilt)).flatten().next().unwrap()
}

pub fn true_measures(seed: u64) -> Generated {
    drawn(seed, false)
}

pub fn spoilt_measures(seed: u64) -> Generated {
    drawn(seed, true)
}
