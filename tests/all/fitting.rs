//! `takiltum fit`: what goes into a fit, its trial, and the file that it writes.

use crate::common::*;

fn table_of(head: u32, spoil: impl Fn(u32, u32) -> u32) -> String {
    let line = |factor: u32| {
        let product = spoil(factor, head * factor);
        format!("{factor}. {head} a-ra2 {factor} {}.{}\n", product / 60, product % 60).replace(" 0.", " ")
    };
    (2..=19).map(line).collect()
}

#[test]
fn a_fit_raises_the_rate_of_what_scribes_did_and_reads_back() {
    let wedges = |factor: u32, product: u32| if factor % 6 == 5 { product + 1 } else { product };
    let text = |id: &str, head: u32| format!("&{id} = Tablet {id}\n{}", table_of(head, wedges));
    let folder = folder_with(&[("a.atf", text("P900001", 37).as_bytes()), ("b.atf", text("Q900002", 43).as_bytes())]);
    let file = command_in(folder.path(), &["fit", "a.atf", "b.atf", "a.atf"], b"").out;
    assert!(file.contains("3 errors in 18 lines") && file.contains("Plimpton 322: Q900002"), "{file}");
    assert_eq!(file.matches("\n# P900001 ").count(), 3);
    let rate = |name: &str| -> f64 {
        file.lines().find(|line| line.starts_with(name)).unwrap().split_whitespace().nth(1).unwrap().parse().unwrap()
    };
    // The catalogue gives the two the same cost.
    assert!(rate("wedge-miscount") > 1.3 * rate("places-merged") && rate("blind-share") >= 0.2);
    command_in(folder.path(), &["fit", "a.atf", "b.atf", "a.atf", "--output", "mine.rates"], b"");
    assert_eq!(std::fs::read_to_string(folder.path().join("mine.rates")).unwrap(), file);
    command_in(folder.path(), &["check", "a.atf", "--explain", "--rates", "mine.rates"], b"").ok();
    command_in(folder.path(), &["fit", "a.atf", "--output", "a.atf"], b"").refused("one of this run's inputs");
    command_in(folder.path(), &["fit", "b.atf", "plimpton322"], b"").refused("no line to fit");
    command_in(folder.path(), &["fit", "missing.atf"], b"").refused("missing.atf");
}

/// Tablets whose every third product has one wedge too many. They are of the heads 37, 38 and so on.
fn tablets(count: u32) -> tempfile::TempDir {
    let folder = folder_with(&[]);
    for head in 37..37 + count {
        let spoil = |factor: u32, product: u32| product + u32::from(factor % 6 == 5 && product % 10 < 9);
        let text = format!("&P9000{head} = Tablet {head}\n{}", table_of(head, spoil));
        std::fs::write(folder.path().join(format!("t {head}.atf")), text).unwrap();
    }
    folder
}

#[test]
#[cfg(unix)]
fn the_command_in_a_files_head_writes_that_file() {
    let folder = tablets(2);
    let first = command_in(folder.path(), &["fit", "t 37.atf", "t 38.atf", "--notation", "dots", "-o", "r.txt"], b"");
    assert_eq!(first.status, 0, "{}", first.err);
    let file = std::fs::read_to_string(folder.path().join("r.txt")).unwrap();
    let line = file.lines().find_map(|line| line.strip_prefix("#   takiltum ")).unwrap();
    let mut shell = std::process::Command::new("sh");
    let again = shell.args(["-c", &format!("'{TAKILTUM}' {line}")]).current_dir(&folder).output().unwrap();
    assert_eq!(String::from_utf8(again.stdout).unwrap(), file);
}

#[test]
fn an_error_counts_once_and_an_unread_file_is_a_warning() {
    let table = table_of(37, |factor, product| product + u32::from(factor == 5));
    let [a, b] = ["P900001", "P900002"].map(|id| format!("&{id} = A\n{table}"));
    let folder = folder_with(&[("a.atf", a.as_bytes()), ("b.atf", b.as_bytes())]);
    let ran = command_in(folder.path(), &["fit", "a.atf", "b.atf", "missing.atf"], b"");
    assert!(ran.out.contains("1 error in 36 lines") && ran.out.contains("the same error again: 1"), "{}", ran.out);
    assert!(ran.out.contains("nearly all prior") && ran.err.contains("nearly all prior"), "{}", ran.err);
    assert!(ran.status == 0 && ran.err.contains("missing.atf"), "{}", ran.err);
    let many = command_in(tablets(5).path(), &["fit", "."], b"").ok();
    assert!(!many.contains("nearly all prior"), "{many}");
}

#[test]
fn only_marked_errors_can_be_taken() {
    let table = table_of(37, |factor, product| product + u32::from(factor == 5)).replace("6.47", "6.47!(48)");
    let folder = folder_with(&[("a.atf", format!("&P900001 = A\n{table}").as_bytes())]);
    assert!(command_in(folder.path(), &["fit", "a.atf"], b"").out.contains("2 errors in 18 lines"));
    let marked = command_in(folder.path(), &["fit", "a.atf", "--marked"], b"").out;
    for said in ["1 error in 18 lines", "since no editor marks them: 1", "as a multiple of", "fit a.atf --marked"] {
        assert!(marked.contains(said), "{said}: {marked}");
    }
}

#[test]
fn a_script_is_fitted_to_as_a_text_is() {
    let script =
        "tablet t\nsquare\n49\n1 05\n[...]\n1 40\nend\nfor n in range(7, 10)\ncopy n^2\nnext row\nend\ncompare with t";
    let folder = folder_with(&[("s.scribe", script.as_bytes()), ("none.scribe", b"copy 1")]);
    let ran = command_in(folder.path(), &["fit", "s.scribe", "none.scribe", "pq"], b"");
    assert!(ran.out.contains("1 error in 3 lines") && ran.out.contains("1 05 for 1 04"), "{}{}", ran.out, ran.err);
    assert!(ran.out.contains("Plimpton 322: plimpton322") && ran.err.contains("no comparison"), "{}", ran.err);
}

#[test]
fn a_trial_finds_a_habit_that_the_other_tablets_share() {
    let folder = tablets(5);
    let told = command_in(folder.path(), &["fit", ".", "--trial"], b"").ok();
    let figures = |start: &str| -> Vec<f64> {
        let line = told.lines().find_map(|line| line.strip_prefix(start)).expect(&told);
        line.split_whitespace().map(|word| word.parse().unwrap()).collect()
    };
    let [_, left_out, blind, _] = figures("all: mean surprise")[..] else { panic!("{told}") };
    assert!(left_out < blind && figures("wedge-miscount")[2] > 0.0, "{told}");
    command_in(folder.path(), &["fit", "t 37.atf", "--trial"], b"").refused("two tablets or more");
}

#[test]
fn a_released_file_of_rates_loads_and_its_slips_have_no_sample() {
    let released =
        "wedge-miscount       0.00305      # 11.87 in  3,660: one wedge too many or too few\nblind-share 0.329\n";
    let damaged = "wedge-miscount 0.003\n#% wedge-miscount 0.003 4 100 1 2 3\n";
    let folder = folder_with(&[("old.txt", released.as_bytes()), ("cut.txt", damaged.as_bytes())]);
    let ask =
        |more: &[&str]| command_in(folder.path(), &[&["explain", "9 01 for 8 01", "--rates"], more].concat(), b"");
    let json = ask(&["old.txt", "--format", "json"]).json();
    assert!(json["findings"][0]["explanations"][0]["slips"][0]["seen"].is_null());
    assert!(json["colophon"]["errors_behind_rates"].is_null());
    assert!(ask(&["old.txt"]).ok().replace("\n    ", "").contains("the file of rates gives no sample for"));
    ask(&["cut.txt"]).refused("damaged");
}

/// When this fails because the rates have changed, raise the version in Cargo.toml and CITATION.cff, fit again, and add a
/// line here.
#[test]
fn the_version_moves_whenever_a_bundled_rate_does() {
    const RELEASED: &[(&str, &str)] = &[("0.1.1", "ec2ce72c0c14f781")];
    let figures: String = takiltum::bundled::RATES.lines().filter_map(|line| line.split('#').next()).collect();
    let folder = folder_with(&[("figures.scribe", format!("# {}", figures.trim()).as_bytes())]);
    let json = command_in(folder.path(), &["run", "figures.scribe", "--format", "json"], b"").json();
    let digest = &json["colophon"]["inputs"][0]["sha256"].as_str().unwrap()[..16];
    let version = env!("CARGO_PKG_VERSION");
    assert_eq!(RELEASED.iter().find(|(known, _)| *known == version), Some(&(version, digest)));
    assert!(include_str!("../../CITATION.cff").contains(&format!("\nversion: {version}\n")));
}
