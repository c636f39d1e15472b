//! `compare with … exactly`, and `compare with … lines`.

use crate::common::*;

/// The findings of numbers that are copied, one to a row, and compared exactly with these cells.
fn wrong(cells: &[&str], copied: &[&str]) -> Vec<String> {
    let copies: Vec<String> = copied.iter().map(|number| format!("copy {number}")).collect();
    let script =
        format!("tablet t\narc\n{}\nend\n{}\ncompare with t exactly", cells.join("\n"), copies.join("\nnext row\n"));
    findings(&report(&script))
}

#[test]
fn the_semicolon_and_the_sign_count() {
    assert_eq!(wrong(&["0;30", "-2;10"], &["30", "-2;10"]), ["1/arc: 0;30 for 30"]);
    assert_eq!(wrong(&["-2;10"], &["2;10"]), ["1/arc: -2;10 for 2;10"]);
    assert_eq!(wrong(&["2;10"], &["-2;10"]), ["1/arc: 2;10 for -2;10"]);
    assert_eq!(wrong(&["2 00"], &["2"]), ["1/arc: 2 00 for 2"]);
    assert_eq!(wrong(&["0;00 30"], &["0;30"]), ["1/arc: 0;00 30 for 0;30"]);
    let right = ["2 00", "120", "0;00 30", "1;30 00", "−0;05", "0", "1,12;15"];
    assert!(wrong(&right, &["120", "2 00", "1 / 120", "1;30", "-0;05", "0", "1 12;15"]).is_empty());
}

#[test]
fn a_column_with_no_header_is_not_cut_at_its_semicolons() {
    let script = "tablet t\n0;30\n-2;10\nend\ncopy 0;30\nnext row\ncopy -2;10\ncompare with t exactly";
    assert!(findings(&report(script)).is_empty());
}

#[test]
fn a_break_hides_only_what_it_covers() {
    assert!(
        wrong(&["[...] 20;30", "12;[...]", "1;x 30", "-[2];10"], &["7 20;30", "12;05 07", "1;44 30", "-2;10"])
            .is_empty()
    );
    assert_eq!(wrong(&["[...] 20;30"], &["7;20 30"]).len(), 1);
    assert_eq!(wrong(&["12;[...]"], &["12 05;07"]).len(), 1);
    assert_eq!(wrong(&["1;x 30"], &["1 44;30"]).len(), 1);
    let restored = output("tablet t\narc\n[1 00];30\nend\ncopy 1;30\ncompare with t exactly");
    assert!(restored.contains("The restoration differs"), "{restored}");
}

#[test]
fn a_floating_comparison_beside_an_exact_one_is_as_it_was() {
    report(
        "tablet t\narc\n0;30\nend\ncopy 30\ncompare with t\nexpect findings() = 0\ncompare with t exactly\nexpect findings() = 1",
    );
    piped("tablet t\narc\n-2;10\nend\ncopy -2;10\ncompare with t", &[]).refused("exactly");
    piped("copy -2;10", &[]).refused("is negative");
}

#[test]
fn every_format_of_tablet_has_its_signs() {
    let files: [(&str, &[u8]); 3] = [
        ("t.csv", b"-0;30,1;15\n-2;10,-3\n"),
        ("u.atf", b"&X1\n1. -0;30 & 1;15\n2. -2;10 & -3\n"),
        ("v.atf", b"&X1\n1. -0;30 1;15\n2. -2;10 -3\n"),
    ];
    let folder = folder_with(&files);
    for (name, _) in files {
        let script = format!("copy -0;30\ncopy 1;15\nnext row\ncopy -2;10\ncopy 3\ncompare with \"{name}\" exactly");
        let told = command_in(folder.path(), &["run", "-", "--format", "json"], script.as_bytes()).json();
        let found = told["findings"].as_array().unwrap();
        assert_eq!(
            (found.len(), &found[0]["inscribed"], &found[0]["computed"]),
            (1, &"-3".into(), &"3".into()),
            "{name}"
        );
    }
}

#[test]
fn hypotheses_cells_and_the_search_know_that_the_tablet_is_exact() {
    let script = "tablet t\narc\n0;30\n-2;20\nend\ncopy 30\nnext row\ncopy -2;10\ncompare with t exactly\n";
    let tried = report(&format!("{script}expect t[2, arc] = -2;20\nhypothesis \"H\" on t row 1\ncopy 30\nend"));
    assert_eq!(tried.hypotheses[0].verdict.word(), "fails");
    let told = piped(script, &["explain", "-"]).ok().replace('\n', " ");
    assert!(told.contains("its size or its sign is wrong") && told.contains("wrote 2 10 as 2 20"), "{told}");
    let json = piped(script, &["explain", "-", "--format", "json"]).json();
    let replay = report(json["findings"][1]["explanations"][0]["script"].as_str().unwrap());
    assert_eq!(replay.hypotheses[0].verdict.word(), "explains");
}

const TWO_TABLES: &str = "&X1\n@obverse\n1. igi 2-bi 30\n2. igi 3-bi 21\n3′. igi 4-bi 15\n@reverse\n1. 7 & 7 & 49\n2. 8 & 8 & 1.04\n3. 9 & 9 & 1.21\n4. 10 & 10 & 1.40\n";

fn part(rows: &str, lines: &str) -> Ran {
    let folder = folder_with(&[("t.atf", TWO_TABLES.as_bytes())]);
    command_in(folder.path(), &["run", "-"], format!("{rows}\ncompare with \"t.atf\" lines {lines}").as_bytes())
}

#[test]
fn part_of_a_text_has_its_own_columns() {
    let reciprocals = "for n in [2, 3, 4]\ncopy n\ncopy igi n\nnext row\nend";
    let told = part(reciprocals, "\"obverse 1\" to \"Obverse 3'\"").ok();
    assert!(told.contains("1 finding in 3 rows of X1: obverse 2-II.") && !told.contains("missing"), "{told}");
    let squares = "for n in [8, 9]\ncopy n\ncopy n\ncopy n^2\nnext row\nend";
    assert!(part(squares, "\"reverse 2\" to 3").ok().contains("No findings in 2 rows"));
    part(squares, "2 to 3").refused("more than one line “2”");
    part(squares, "\"reverse 2\" to \"reverse 9\"").refused("no line “reverse 9”");
    part(squares, "\"reverse 3\" to \"reverse 2\"").refused("comes before");
}
