//! The search of the whole of Plimpton 322, on one thread and on two and against the plain search, and of a long product.
//! `DEEP=1` adds three slips, and `weigh`. `RELEASE` is the path of another build of the command, to be timed beside this.

mod common;

use std::time::Instant;

use common::{TAKILTUM, measure};
use takiltum::{Number, Options, Search, bundled};

/// The least seconds that a search takes in so many runs, and the explanations that it finds.
fn timed(search: &Search, threads: usize, runs: usize) -> (f64, String) {
    let script = bundled::program("plimpton322").expect("the main job is bundled").source();
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().expect("threads can be started");
    let run = |_| {
        let started = Instant::now();
        let report = pool.install(|| takiltum::explain(&script, search, &Options::default())).expect("the search runs");
        let seconds = started.elapsed().as_secs_f64();
        let explanations: Vec<_> = report.findings.iter().map(|finding| &finding.explanations).collect();
        (seconds, serde_json::to_string(&explanations).expect("a report serialises"))
    };
    (0..runs).map(run).min_by(|a, b| a.0.total_cmp(&b.0)).expect("it ran at least once")
}

fn against_plain() {
    let mut search = Search::default();
    search.row = Some("2".into());
    search.column = Some("III".into());
    let (tuned, found) = timed(&search, 1, 5);
    search.plain = true;
    let (plain, all) = timed(&search, 1, 1);
    assert!(found == all, "the searches disagree");
    println!("2-III at two slips, on one thread: {tuned:.2} s, {:.0} times as fast as the plain search", plain / tuned);
}

fn whole_tablet(slips: usize) {
    let mut search = Search::default();
    search.slips = slips;
    let [(one, alone), (two, shared)] = [1, 2].map(|threads| timed(&search, threads, if slips > 2 { 2 } else { 9 }));
    assert!(alone == shared, "threads change the result");
    println!("{slips} slips: two threads are {:.2} times as fast as one", one / two);

    let depth = slips.to_string();
    let of = |command: &str| measure(&[command, "explain", "plimpton322", "--slips", &depth]).expect("the search runs");
    let ours = of(TAKILTUM);
    assert!(String::from_utf8_lossy(&ours.output).contains("one wedge too many"), "row 9 is not explained");
    println!("{slips} slips: {:.2} s, {:.0} MB", ours.seconds, ours.megabytes);
    if let Ok(release) = std::env::var("RELEASE") {
        let theirs = of(&release).seconds;
        println!("{slips} slips: {:.1} times as fast as the release, which takes {theirs:.2} s", theirs / ours.seconds);
    }
}

/// The time and memory of a job, with its time under the release if there is one.
fn job(name: &str, arguments: &[&str]) -> f64 {
    let of = |command: &str| measure(&[&[command], arguments].concat());
    let ours = of(TAKILTUM).expect("the job runs");
    print!("{name}: {:.2} s, {:.0} MB", ours.seconds, ours.megabytes);
    match std::env::var("RELEASE").ok().and_then(|release| of(&release)) {
        Some(theirs) => println!("; {:.1} times as fast as the release", theirs.seconds / ours.seconds),
        None => println!(),
    }
    ours.seconds
}

/// A product of ten places by ten, with one partial product a place off and then one wedge too many.
fn long_question() {
    let [a, b]: [Number; 2] = ["9 37 55 52 49 05 17 08 32 49", "29 31 42 25 51 14 07 32 02 58"]
        .map(|text| text.parse().expect("it is a number"));
    let sixty = |power: usize| (0..power).fold(Number::ONE, |number, _| &number * &Number::from(60));
    let partial = &Number::from(49) * &b;
    let clay = &(&(&a * &b) + &(&partial * &(&sixty(4) - &sixty(5)))) + &sixty(17);
    let question = job("a question on ten places by ten", &["explain", &format!("{clay} for {a} * {b}")]);
    let tablet = measure(&[TAKILTUM, "explain", "plimpton322"]).expect("the search runs").seconds;
    println!("that is {:.1} times as long as the whole of Plimpton 322", question / tablet);
}

/// Two ways to square numbers of three places, on a table in which every fifth square is one too great.
fn weigh_squares(rows: i64) -> f64 {
    let folder = tempfile::tempdir().expect("a folder can be made");
    let mut table = String::from("side,square\n");
    for side in 20_001..=20_000 + rows {
        table += &format!("{},{}\n", Number::from(side), Number::from(side * side + i64::from(side % 5 == 2)));
    }
    let write = |name: &str, text: &str| {
        let path = folder.path().join(name);
        std::fs::write(&path, text).expect("a file can be written");
        path.display().to_string()
    };
    write("squares.csv", &table);
    let script = |name: &str, steps: &str| {
        let rows = format!("for n in range(20001, {})\ncopy n\n{steps}\ncopy it\nnext row\nend", 20_000 + rows);
        write(name, &format!("{rows}\ncompare with \"squares.csv\""))
    };
    let scripts =
        [script("plain.scribe", "take n\nsquare it"), script("around.scribe", "take (n - 1) * (n + 1)\nadd 1")];
    job(&format!("weigh on {rows} rows"), &["weigh", &scripts[0], &scripts[1]])
}

fn main() {
    against_plain();
    whole_tablet(2);
    long_question();
    if std::env::var_os("DEEP").is_some() {
        whole_tablet(3);
        println!("1,500 rows take {:.0} times as long as 15", weigh_squares(1500) / weigh_squares(15));
        job("weigh two long procedures", &["weigh", "benches/jobs/one-root.scribe", "benches/jobs/two-roots.scribe"]);
    }
}
