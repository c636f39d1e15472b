//! `check` on 1,000 and on 10,000 generated tablets of 25 lines, each with one planted error.

mod common;

use common::{TAKILTUM, measure};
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

fn main() {
    let [small, large] = [1000, 10_000].map(|count| {
        let (folder, mut random) = (tempfile::tempdir().expect("a temporary folder"), fastrand::Rng::with_seed(322));
        for index in 0..count {
            std::fs::write(folder.path().join(format!("{index:06}.atf")), tablet(index, &mut random))
                .expect("the folder is writable");
        }
        let run = measure(&[TAKILTUM, "check", folder.path().to_str().expect("a plain path")]).expect("the check runs");
        let text = String::from_utf8_lossy(&run.output);
        assert_eq!(
            text.matches("Checked 25 of 25 lines: 1 finding.").count(),
            count,
            "{}",
            text.lines().last().unwrap_or("")
        );
        println!("{count} tablets: {:.2} s, {:.0} MB", run.seconds, run.megabytes);
        run
    });
    println!(
        "ten times the tablets: {:.1} times the time, {:.1} times the memory",
        large.seconds / small.seconds,
        large.megabytes / small.megabytes
    );
}
