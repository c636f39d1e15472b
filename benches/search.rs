//! The search against the plain search, on one thread and on two, and on the whole tablet.
//! `DEEP=1` adds the whole tablet at three slips.

mod common;

use std::time::Instant;

use common::{TAKILTUM, measure};
use takiltum::{Options, Search, bundled};

/// The seconds that a search for 2-III takes, and what it finds.
fn search(plain: bool, threads: usize) -> (f64, String) {
    let mut search = Search::default();
    (search.row, search.column, search.plain) = (Some("2".into()), Some("III".into()), plain);
    let script = bundled::program("plimpton322").expect("the main job is bundled").source();
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().expect("threads can be started");
    let run = |_| {
        let started = Instant::now();
        let report =
            pool.install(|| takiltum::explain(&script, &search, &Options::default())).expect("the search runs");
        (
            started.elapsed().as_secs_f64(),
            serde_json::to_string(&report.findings[1].explanations).expect("a report serialises"),
        )
    };
    (0..if plain { 1 } else { 7 }).map(run).min_by(|a, b| a.0.total_cmp(&b.0)).expect("it ran at least once")
}

fn main() {
    let [plain, one, two] = [(true, 1), (false, 1), (false, 2)].map(|(plain, threads)| search(plain, threads));
    assert!(plain.1 == one.1 && one.1 == two.1, "the searches disagree");
    println!("2-III at two slips: plain {:.2} s, one thread {:.2} s, two threads {:.2} s", plain.0, one.0, two.0);
    println!(
        "one thread against plain: {:.1} times; two threads against one: {:.2} times",
        plain.0 / one.0,
        one.0 / two.0
    );
    for slips in ["2", "3"].into_iter().take(if std::env::var_os("DEEP").is_some() { 2 } else { 1 }) {
        let whole = measure(&[TAKILTUM, "explain", "plimpton322", "--slips", slips]).expect("the search runs");
        assert_eq!(String::from_utf8_lossy(&whole.output).matches("was exhaustive").count(), 7);
        println!("the whole tablet at {slips} slips: {:.1} s, {:.0} MB", whole.seconds, whole.megabytes);
    }
}
