//! Types tables as an edition would, with or without their words.

use fastrand::Rng;

use super::tables::{Entry, Sort, Table, places, reciprocal};

const BETWEEN_TABLES: [&str; 6] = ["", "", "$ single ruling", "$ double ruling", "$ rest broken", "@column"];

const COLOPHONS: [&str; 4] =
    ["im-gid₂-da {d}suen-a-pil-urim₂", "iti sig₄-a u₄ 12-kam", "šu-nigin₂ 23 mu-bi-im", "{d}nisaba za₃-mi₂"];

pub struct Typed {
    pub atf: String,
    /// For each entry of each table, the number of its first line.
    pub lines: Vec<Vec<usize>>,
}

struct Habits {
    has_words: bool,
    /// Whether a multiplication table gives its head on every line, and not only on its first.
    repeats_head: bool,
    between_places: &'static str,
    between_numbers: &'static str,
}

impl Habits {
    fn number(&self, number: u128) -> String {
        let places = places(number);
        let later: String = places[1..].iter().map(|place| format!("{}{place:02}", self.between_places)).collect();
        format!("{}{later}", places[0])
    }

    fn line(&self, sort: Sort, argument: &str, result: &str, is_first: bool) -> String {
        let gap = self.between_numbers;
        match sort {
            Sort::Powers(head) if self.has_words => format!("a-ra₂ {}{gap}{result}", self.number(head)),
            Sort::Powers(_) => result.into(),
            Sort::SquareRoots | Sort::CubeRoots if !self.has_words => format!("{result}{gap}{argument}"),
            _ if !self.has_words => format!("{argument}{gap}{result}"),
            Sort::Multiplication(head) if is_first || self.repeats_head => {
                format!("{} a-ra₂ {argument}{gap}{result}", self.number(head))
            }
            Sort::Multiplication(_) => format!("a-ra₂ {argument}{gap}{result}"),
            Sort::Reciprocals => format!("igi {argument}-gal₂-bi {result}"),
            Sort::Squares => format!("{argument} a-ra₂ {argument}{gap}{result}"),
            Sort::Cubes => format!("{argument}{gap}{result}"),
            Sort::SquareRoots => format!("{result}-e {argument} ib₂-si₈"),
            Sort::CubeRoots => format!("{result}-e {argument} ba-si₈"),
        }
    }

    fn damaged(&self, sort: Sort, argument: u128, result: u128, random: &mut Rng) -> String {
        let [mut argument, mut result] = [argument, result].map(|number| self.number(number));
        match random.u8(..5) {
            0 => argument = format!("[{argument}]"),
            1 => argument = "[...]".into(),
            2 => result = format!("[{result}]"),
            3 => result = format!("{} [...]", result.split([' ', '.']).next().unwrap()),
            _ => result += "#",
        }
        self.line(sort, &argument, &result, false)
    }

    fn entry(&self, sort: Sort, entry: Entry, random: &mut Rng) -> Vec<String> {
        let gap = self.between_numbers;
        let line = |sort: Sort, argument: u128, result: u128, is_first: bool| {
            self.line(sort, &self.number(argument), &self.number(result), is_first)
        };
        vec![match entry {
            Entry::Line { argument, result } => line(sort, argument, result, argument == 1),
            Entry::Damaged { argument, result } => self.damaged(sort, argument, result, random),
            Entry::Lost => "[...]".into(),
            Entry::Break => "$ n lines broken".into(),
            Entry::TwoThirds if self.has_words => "1-da 2/3-bi 40-am₃".into(),
            Entry::TwoThirds => format!("1{gap}40"),
            Entry::ClosingSquare(head) if random.bool() => line(sort, head, head * head, random.bool()),
            Entry::ClosingSquare(head) => {
                let between = if self.has_words { " a-ra₂ " } else { gap };
                return vec![format!("{0}{between}{0}", self.number(head)), self.number(head * head)];
            }
            Entry::ClosingReciprocal(head) => line(Sort::Reciprocals, head, reciprocal(head), true),
            Entry::Total(total) if self.has_words && random.bool() => format!("šu-nigin₂ {}", self.number(total)),
            Entry::Total(total) => self.number(total),
            Entry::CatchLine(head) => line(Sort::Multiplication(head), 1, head, true),
        }]
    }
}

pub fn typed(tables: &[Table], random: &mut Rng) -> Typed {
    let between_places = [".", ".", " "][random.usize(..3)];
    let has_cells = between_places == " " || random.bool();
    let habits = Habits {
        has_words: random.bool(),
        repeats_head: random.u8(..3) == 0,
        between_places,
        between_numbers: if has_cells { " & " } else { " " },
    };
    let mut typed = Typed { atf: "&X000001 = generated\n@obverse\n".into(), lines: Vec::new() };
    let reverse_at = random.usize(3..60);
    let mut number = 1;
    for (index, table) in tables.iter().enumerate() {
        let between = if index == 0 { "" } else { BETWEEN_TABLES[random.usize(..BETWEEN_TABLES.len())] };
        typed.atf += &if between == "@column" { format!("@column {}\n", index + 1) } else { format!("{between}\n") };
        let mut firsts = Vec::new();
        for &entry in &table.entries {
            firsts.push(number);
            if number == reverse_at {
                typed.atf += "@reverse\n";
            }
            for line in habits.entry(table.sort, entry, random) {
                typed.atf += &if line.starts_with('$') { line + "\n" } else { format!("{number}. {line}\n") };
                number += 1;
            }
        }
        typed.lines.push(firsts);
    }
    if random.u8(..3) == 0 {
        typed.atf += &format!("$ single ruling\n{number}. {}\n", COLOPHONS[random.usize(..COLOPHONS.len())]);
    }
    typed
}
