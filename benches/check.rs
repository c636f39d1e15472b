//! `check` on generated tables and worked problems, each with one planted error, and on ten times as many.

mod common;

use common::{Measure, TAKILTUM, measure};
use takiltum::{Notation, Number};

fn spelt(number: &Number) -> String {
    number.floating().expect("a whole number's places end").spell(Notation::Dots)
}

fn tablet(index: usize, random: &mut fastrand::Rng) -> String {
    let regular = (2..).map(Number::from).filter(Number::is_regular);
    let (head, wrong) = (random.i64(1..600) * 6 + 1, random.usize(3..22));
    let line = |(line, n): (usize, Number)| {
        let (words, result) = match index % 3 {
            0 => (format!("{} a-ra₂ {}", spelt(&head.into()), spelt(&n)), &n * &head.into()),
            1 => (format!("{0} a-ra₂ {0}", spelt(&n)), &n * &n),
            _ => (format!("igi {}-bi", spelt(&n)), n.reciprocal().expect("it is regular")),
        };
        let result = &result.floating().expect("its places end") + &i64::from(line == wrong).into();
        format!("{}. {words} , {}\n", line + 1, spelt(&result))
    };
    let numbers: Vec<Number> =
        if index % 3 == 2 { regular.take(25).collect() } else { (1..=25).map(Number::from).collect() };
    format!(
        "&X{index:06} = generated\n@tablet\n@obverse\n{}",
        numbers.into_iter().enumerate().map(line).collect::<String>()
    )
}

/// A number exceeds its reciprocal by so much: four steps, and a wrong last result.
fn problem(first_line: usize, random: &mut fastrand::Rng) -> String {
    let half = random.i64(2..29) * 60 + 7;
    let root = half + random.i64(1..29) * 60 + 4;
    let [excess, square, area, sum, wrong, half, root] =
        [2 * half, half * half, root * root - half * half, root * root, root + half + 1, half, root]
            .map(|number| spelt(&number.into()));
    let lines = [
        format!("{area} A.ŠA₃ US₂ UGU SAG {excess} DIRI"),
        format!("ZA.E 1/2 {excess} he-pe₂ {half} ta-mar {half} NIGIN {square} ta-mar"),
        format!("{square} a-na {area} DAH {sum} ta-mar"),
        format!("{half} a-na {root} DAH {wrong} ta-mar"),
        "ne-pe₂-šum".into(),
    ];
    lines.iter().zip(first_line..).map(|(line, number)| format!("{number}. {line}\n")).collect()
}

/// Checks a folder of these files, whose report must say some words so many times.
fn timed(files: &[String], words: &str, count: usize) -> Measure {
    let folder = tempfile::tempdir().expect("a temporary folder");
    for (index, text) in files.iter().enumerate() {
        std::fs::write(folder.path().join(format!("{index:06}.atf")), text).expect("the folder is writable");
    }
    let run = measure(&[TAKILTUM, "check", folder.path().to_str().expect("a plain path")]).expect("the check runs");
    assert_eq!(String::from_utf8_lossy(&run.output).matches(words).count(), count);
    run
}

fn at_two_sizes(what: &str, check: impl Fn(usize, &mut fastrand::Rng) -> Measure) {
    let [small, large] = [1000, 10_000].map(|count| {
        let run = check(count, &mut fastrand::Rng::with_seed(322));
        println!("{count} {what}: {:.2} s, {:.0} MB", run.seconds, run.megabytes);
        run
    });
    println!(
        "ten times the {what}: {:.1} times the time, {:.1} times the memory",
        large.seconds / small.seconds,
        large.megabytes / small.megabytes
    );
}

fn main() {
    at_two_sizes("tablets", |count, random| {
        let files: Vec<String> = (0..count).map(|index| tablet(index, random)).collect();
        timed(&files, "Checked 25 of 25 lines: 1 finding.", count)
    });
    at_two_sizes("problems in one text", |count, random| {
        let problems: String = (0..count).map(|index| problem(5 * index + 1, random)).collect();
        timed(&[format!("&X1 = generated\n{problems}")], "with 3 of 4 stated results confirmed", count)
    });
}
