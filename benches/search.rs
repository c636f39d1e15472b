//! The search of the whole of Plimpton 322: beside an earlier release, on one thread and on two, and against the plain
//! search. `RELEASE` is the path of that release's command. `DEEP=1` adds three slips.

mod common;

use std::time::Instant;

use common::{TAKILTUM, measure};
use takiltum::{Options, Search, bundled};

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

fn main() {
    against_plain();
    whole_tablet(2);
    if std::env::var_os("DEEP").is_some() {
        whole_tablet(3);
    }
}
