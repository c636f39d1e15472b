//! The search: what it finds, that it agrees with the plain search, and that its scripts replay.

use takiltum::report::{Finding, Method, Verdict};
use takiltum::{Options, Report, Search, Source, bundled};

use crate::common::*;

fn searched(script: &str, set: impl FnOnce(&mut Search)) -> Report {
    let mut search = Search::default();
    set(&mut search);
    takiltum::explain(&Source::new("test", script), &search, &Options::default()).unwrap()
}

fn counted(script: &str, set: impl FnOnce(&mut Search)) -> Report {
    let (mut search, mut options) = (Search::default(), Options::default());
    set(&mut search);
    options.counts_chance = true;
    takiltum::explain(&Source::new("test", script), &search, &options).unwrap()
}

fn stories(finding: &Finding) -> Vec<String> {
    finding.explanations.iter().map(|told| kinds(&told.slips)).collect()
}

pub fn assert_replays(findings: &[Finding], each: usize) {
    for told in findings.iter().flat_map(|finding| finding.explanations.iter().take(each)) {
        let replayed = &report(&told.script).hypotheses[0];
        assert_eq!(
            (replayed.verdict, kinds(&replayed.slips)),
            (Verdict::Explains, kinds(&told.slips)),
            "{}",
            told.script
        );
    }
}

#[test]
fn plimpton_322_is_explained_without_the_literature() {
    let findings = searched(bundled::program("plimpton322").unwrap().text, |_| {}).findings;
    let first: Vec<String> = findings.iter().map(|finding| stories(finding).remove(0)).collect();
    assert_eq!(
        [0, 2, 3, 4].map(|index| &first[index]),
        ["places-merged", "places-merged", "wedge-miscount", "zero-dropped"]
    );
    assert!(!first[5].contains(' ') && !first[6].contains(' '));
    for slip in ["reciprocal-confused", "overshoot", "neighbour-row"] {
        assert!(stories(&findings[1]).contains(&format!("{slip} place-split")), "{slip}");
    }
    for finding in &findings {
        assert!(finding.search.as_ref().unwrap().exhaustive);
        assert!(finding.explanations.is_sorted_by(|a, b| a.share >= b.share));
        let shares: f64 = finding.explanations.iter().map(|told| told.share).sum();
        assert!((shares + finding.unexplained.unwrap() - 1.0).abs() < 1e-9);
        assert!(finding.explanations.iter().all(|told| told.chance.share() > 0.0 && told.chance.share() <= 1.0));
    }
    assert_replays(&findings, 25);
}

#[test]
fn gillings_is_found_however_his_procedure_is_written() {
    let start = "let p = 1 04\nlet q = 27\ncopy p^2 - q^2 to II\n";
    let ways = [
        "take (p + q)^2 and 2 * p * q\nsubtract right from left\ncopy left to III",
        "copy (p + q)^2 - 2 * p * q to III",
        "take (p + q)^2\nsubtract 2 * p * q from left\ncopy left to III",
        "define d(p, q) = (p + q)^2 - 2 * p * q\ncopy d(p, q) to III",
    ];
    for way in ways {
        let findings = searched(&format!("{start}{way}\ncompare with plimpton322"), |_| {}).findings;
        assert_eq!(stories(&findings[0])[0], "operand-truncated wrong-operation", "{way}");
        assert_replays(&findings, 10);
    }
}

#[test]
fn the_tuned_search_gives_what_the_plain_one_does_on_any_number_of_threads() {
    let cases = [
        ("I | II\n56 | 53", "take 37 20 and 1 10 40\nclear common factors\ncopy left\ncopy right"),
        ("I | II\n3 01 | 11", "take 1 30 and 5 30\ncopy left + right\nrepeat 1 times\ndouble both\nend\ncopy right"),
        ("n | p\n16 | 1 46 40\n17 | 1 52 20", "for n in [16, 17]\ncopy n\ncopy n * 6 40\nnext row\nend"),
        (
            "row | I\n1 | 1 21\n2 | 12 19\n3 | 1 50 51",
            "take 9\nrepeat 3 times\nmultiply left by 9\ncopy left\nnext row\nend",
        ),
        ("I | II\n7 | 22", "take 14 and 33\nhalve left\nmultiply right by 20\ncopy left\ncopy right"),
        ("row | I\n1 | [...] 19", "take 4 49\nroot left\ncopy left"),
    ];
    for (rows, steps) in cases {
        let script = format!("tablet t\n{rows}\nend\n{steps}\ncompare with t");
        let [plain, one, three] = [(true, 1), (false, 1), (false, 3)].map(|(plain, threads)| {
            let report = rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .unwrap()
                .install(|| counted(&script, |search| search.plain = plain));
            assert!(report.findings.iter().all(|finding| !finding.explanations.is_empty()), "{steps}");
            report
                .findings
                .iter()
                .flat_map(|finding| &finding.explanations)
                .map(|told| serde_json::to_string(told).unwrap())
                .collect::<Vec<_>>()
        });
        assert_eq!(plain.iter().zip(&one).find(|(a, b)| a != b), None);
        assert!(plain.len() == one.len() && one == three, "{steps}");
    }
}

#[test]
fn chance_is_the_share_of_readings_that_separate_searches_reach_as_cheaply() {
    let best = |clay: u8| {
        let report = searched(
            &format!("tablet t\nrow | I\n1 | {clay}\nend\ntake 14\ndouble left\ncopy left\ncompare with t"),
            |search| search.slips = 1,
        );
        report.findings[0].explanations.iter().min_by_key(|told| told.cost).unwrap().clone()
    };
    let all: Vec<_> = (1..60).filter(|clay| *clay != 28).map(best).collect();
    for told in &all {
        assert_eq!(
            (told.chance.reached as usize, told.chance.readings.to_string()),
            (all.iter().filter(|other| other.cost <= told.cost).count(), "58".into())
        );
    }
}

#[test]
fn a_hypothesis_gets_the_figure_that_the_search_gives_its_account() {
    let steps = "take 0;48 06 and 1;16 54\nclear common factors\ncopy right to III\ncopy left to II";
    let report = searched(
        &format!(
            "{steps}\ncompare with plimpton322\nhypothesis \"h\" on plimpton322 row 9\n{steps} misreading 8 as 9\nend"
        ),
        |_| {},
    );
    assert_eq!(
        report.hypotheses[0].chance.as_ref().unwrap().ratio(),
        report.findings[0].explanations[0].chance.ratio()
    );
}

#[test]
fn one_slip_accounts_for_the_lines_that_follow_from_it() {
    // 9 × 1 49 21 is 16 24 09. With a carry lost it is 16 23 09, and the powers go on from that.
    let tablet = "tablet t\nrow | I\n1 | 12 09\n2 | 1 49 21\n3 | 16 23 09\n4 | 2 27 28 21\n5 | 22 07 15 09\n6 | 3 19 05 17 21\nend\n";
    let ways = [
        "take 1 21\nrepeat 6 times\nmultiply left by 9\ncopy left\nnext row\nend",
        "take 12 09\nrepeat 6 times\ncopy left\nmultiply left by 9\nnext row\nend",
        "let x = 12 09\nrepeat 6 times\ncopy x\nlet x = x * 9\nnext row\nend",
    ];
    for way in ways {
        let findings = searched(&format!("{tablet}{way}\ncompare with t"), |search| search.slips = 1).findings;
        let rank = stories(&findings[0]).iter().position(|story| story == "carry-lost").expect(way);
        assert!(rank < 3 && findings[0].explanations[rank].covers == ["4-I", "5-I"], "{way}");
        assert_eq!(findings[2].search.as_ref().unwrap().follows_from.as_deref(), Some("3-I"));
        assert_eq!(
            (stories(&findings[3])[0].as_str(), findings[3].search.as_ref().unwrap().starts_from.as_deref()),
            ("wedge-miscount", Some("3-I"))
        );
        assert_replays(&findings, 10);
    }
}

#[test]
fn a_search_says_what_it_covered_and_what_it_dropped() {
    let script = "tablet t\nrow | I\n1 | 17 43 02 58 31\nend\ntake 8\nwhile left ≠ 1\nhalve left\nend\ncopy left\ncompare with t";
    let text = piped(script, &["explain", "-", "--slips", "1"]).ok();
    assert!(
        text.contains("No account of up to 1 slip reaches the clay")
            && text.replace('\n', " ").contains("kinds of slip, and tried no others"),
        "{text}"
    );
    assert!(searched(script, |search| search.slips = 1).findings[0].search.as_ref().unwrap().dropped > 0);
}

#[test]
fn three_slips_reach_what_two_cannot_and_a_sampled_chance_is_marked() {
    let script = "tablet t\nrow | I\n1 | 12 22 33 45\nend\ncopy 11 23 33 44\ncompare with t";
    assert!(searched(script, |_| {}).findings[0].explanations.is_empty());
    let told = &counted(script, |search| search.slips = 3).findings[0].explanations[0];
    assert_eq!(
        (kinds(&told.slips).as_str(), told.chance.method),
        ("wedge-miscount wedge-miscount wedge-miscount", Method::Estimated)
    );
}

#[test]
fn an_interrupted_search_says_so_and_gives_what_it_has() {
    let (options, mut search) = (Options::default(), Search::default());
    let interrupt = options.interrupt.clone();
    search.slips = 3;
    search.progress = Some(std::sync::Arc::new(move |_, _| interrupt.raise()));
    let findings =
        takiltum::explain(&bundled::program("plimpton322").unwrap().source(), &search, &options).unwrap().findings;
    assert!(findings.iter().all(|finding| !finding.search.as_ref().unwrap().exhaustive));
    assert_eq!(
        (stories(&findings[3])[0].as_str(), findings[3].explanations[0].chance.method),
        ("wedge-miscount", Method::AtLeast)
    );
}

#[test]
fn what_cannot_be_searched_is_refused() {
    command(&["explain", "plimpton322", "--slips", "5"]).refused("past the limit of 20,000,000,000");
    command(&["explain", "plimpton322", "--max-search", "1000"]).refused("needs about");
    command(&["explain", "plimpton322", "--row", "3"]).refused("the findings are 2-I, 2-III");
    command(&["explain", "ybc7289"]).refused("there is no comparison");
}
