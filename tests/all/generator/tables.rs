//! The school's tables, whole or in fragments.

use fastrand::Rng;

/// The heads of the standard series of multiplication tables, in its order.
const HEADS: [u128; 40] = [
    50, 48, 45, 160_000, 40, 36, 30, 25, 24, 1350, 20, 18, 1000, 16, 15, 750, 12, 10, 9, 500, 8, 450, 432, 7, 400, 6,
    5, 270, 4, 225, 200, 3, 150, 144, 135, 2, 100, 90, 80, 75,
];

const REGULARS: [u128; 27] =
    [2, 3, 4, 5, 6, 8, 9, 10, 12, 15, 16, 18, 20, 24, 25, 27, 30, 32, 36, 40, 45, 48, 50, 54, 60, 64, 81];

#[derive(Clone, Copy, PartialEq)]
pub enum Sort {
    Multiplication(u128),
    Reciprocals,
    Squares,
    SquareRoots,
    Cubes,
    CubeRoots,
    Powers(u128),
}

#[derive(Clone, Copy)]
pub enum Entry {
    Line {
        argument: u128,
        result: u128,
    },
    /// A line of which only a part survives.
    Damaged {
        argument: u128,
        result: u128,
    },
    /// A line that is numbered, and lost.
    Lost,
    /// Lines that are lost, and not numbered.
    Break,
    TwoThirds,
    ClosingSquare(u128),
    ClosingReciprocal(u128),
    Total(u128),
    CatchLine(u128),
}

pub struct Table {
    pub sort: Sort,
    pub entries: Vec<Entry>,
}

impl Sort {
    pub fn is_chain(self) -> bool {
        matches!(self, Sort::Powers(_))
    }
}

pub fn floating(mut number: u128) -> u128 {
    while number.is_multiple_of(60) {
        number /= 60;
    }
    number
}

pub fn places(number: u128) -> Vec<u8> {
    let mut rest = floating(number);
    let mut places = Vec::new();
    while rest > 0 {
        places.insert(0, (rest % 60) as u8);
        rest /= 60;
    }
    places
}

pub fn reciprocal(number: u128) -> u128 {
    floating(60u128.pow(12) / number)
}

fn lines(sort: Sort, random: &mut Rng) -> Vec<Entry> {
    let arguments: Vec<u128> = match sort {
        Sort::Multiplication(_) => (1..=20).chain([30, 40, 50]).collect(),
        Sort::Reciprocals => REGULARS.into(),
        Sort::Powers(_) => (1..=10).collect(),
        _ => (1..=[12, 20, 30, 60][random.usize(..4)]).collect(),
    };
    let start = [1, 7, 125][random.usize(..3)];
    let line = |argument: u128| {
        let result = match sort {
            Sort::Multiplication(head) => head * argument,
            Sort::Reciprocals => reciprocal(argument),
            Sort::Squares | Sort::SquareRoots => argument.pow(2),
            Sort::Cubes | Sort::CubeRoots => argument.pow(3),
            Sort::Powers(head) => start * head.pow(argument as u32),
        };
        Entry::Line { argument, result }
    };
    arguments.into_iter().map(line).collect()
}

fn add_conventions(table: &mut Table, has_start: bool, has_end: bool, random: &mut Rng) {
    let results = table.entries.iter().map(|entry| if let Entry::Line { result, .. } = entry { *result } else { 0 });
    let total: u128 = results.sum();
    match table.sort {
        Sort::Reciprocals if has_start && random.bool() => table.entries.insert(0, Entry::TwoThirds),
        Sort::Reciprocals => {}
        Sort::Multiplication(head) if has_end && random.bool() => {
            if random.bool() {
                table.entries.push(Entry::ClosingSquare(head));
                if head != 7 && random.bool() {
                    table.entries.push(Entry::ClosingReciprocal(head));
                }
            } else if let Some(next) = HEADS.iter().skip_while(|&&known| known != head).nth(1) {
                table.entries.push(Entry::CatchLine(*next));
            }
        }
        _ if table.entries.len() >= 3 && random.u8(..8) == 0 => table.entries.push(Entry::Total(total)),
        _ => {}
    }
}

fn damage(entries: &mut Vec<Entry>, random: &mut Rng) {
    if entries.len() > 8 && random.u8(..4) == 0 {
        let from = random.usize(1..entries.len() - 3);
        let to = random.usize(from + 1..entries.len() - 1);
        entries.splice(from..to, [Entry::Break]);
    }
    if random.u8(..3) == 0 {
        for entry in entries {
            match (*entry, random.u8(..12)) {
                (Entry::Line { .. }, 0) => *entry = Entry::Lost,
                (Entry::Line { argument, result }, 1 | 2) => *entry = Entry::Damaged { argument, result },
                _ => {}
            }
        }
    }
}

fn table(sort: Sort, random: &mut Rng) -> Table {
    let all = lines(sort, random);
    let count = match random.u8(..4) {
        0 => random.usize(1..=4),
        1 => random.usize(5..=all.len()),
        _ => all.len(),
    };
    let start = [0, all.len() - count, random.usize(0..=all.len() - count)][random.usize(..3)];
    let mut table = Table { sort, entries: all[start..start + count].to_vec() };
    add_conventions(&mut table, start == 0, start + count == all.len(), random);
    damage(&mut table.entries, random);
    if start > 0 && random.bool() {
        table.entries.insert(0, Entry::Break);
    }
    table
}

/// One to four tables. A multiplication table is most often followed by the next of the series.
pub fn several(random: &mut Rng) -> Vec<Table> {
    let mut head = random.usize(..HEADS.len());
    let mut tables = Vec::new();
    for _ in 0..[1, 2, 2, 3, 4][random.usize(..5)] {
        head = (head + if random.bool() { 1 } else { random.usize(1..HEADS.len()) }) % HEADS.len();
        let sort = match random.u8(..14) {
            0 | 1 => Sort::Reciprocals,
            2 | 3 => Sort::Squares,
            4 => Sort::SquareRoots,
            5 => [Sort::Cubes, Sort::CubeRoots][random.usize(..2)],
            6 => Sort::Powers([2, 2, 5, 9, 100][random.usize(..5)]),
            _ => Sort::Multiplication(HEADS[head]),
        };
        tables.push(table(sort, random));
    }
    tables
}
