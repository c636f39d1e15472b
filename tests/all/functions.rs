//! The functions that take a number apart or round it, and the spelling with marks of size.

use takiltum::{Notation, Number};

use crate::common::*;

#[test]
fn each_function_gives_what_its_definition_says() {
    report(
        "expect digits(1 23 00 05) = [1, 23, 0, 5] and digits(2 00) = [2, 0] and digits(0;00 30) = [30] and digits(0) = [0]
        expect from_digits([1, 23, 0, 5]) = 1 23 00 05 and from_digits([0, 2, 0]) = 2 00
        expect round(1 / 7, 3) = 0;08 34 17 and round(1 / 7, 1) = 0;09 and round(-0;59 59, 1) = -1
        expect round(2;30, 0) = 3 and round(-2;30, 0) = -3 and round(0, 2) = 0
        expect 6 05;30 mod 6 00 = 5;30 and -1 mod 30 = 29 and 7 mod -3 = -2 and 1 + 2 * 7 mod 4 = 3
        expect factors(1 12) = [2, 2, 2, 3, 3] and factors(1) = [] and factors(1001 * 49) = [7, 7, 7, 11, 13]
        expect factors(1000003 * 999983) = [999983, 1000003]
        expect factors(7^50 * 13) = join([7 for n in range(1, 50)], [13])
        expect cube_root_to(2, 2) = 1;15 35 and cube_root_to(-2, 2) = -1;15 35 and cube_root_to(27, 3) = 3
        expect in_cuneiform(1 12) = \"𒁹 𒌋𒈫\"",
    );
}

#[test]
fn what_has_no_such_value_is_refused() {
    for (expression, words) in [
        ("digits(-5)", "is negative"),
        ("digits(1 / 7)", "never end"),
        ("from_digits([1, 60])", "1 00 cannot be one place"),
        ("from_digits([0;30])", "cannot be one place"),
        ("5 mod 0", "zero"),
        ("factors(0)", "no prime factors"),
        ("factors(1;30)", "not a whole number"),
        ("in_units(1 ninda, [\"sila\"])", "`sila` is no unit of a length"),
        ("in_units(1 ninda, [])", "no list of the units"),
    ] {
        command(&["eval", expression]).refused(words);
    }
    // 2^127 - 1 is a prime, which no trial division can show.
    command(&["eval", "factors(2^127 - 1)", "--max-steps", "100000"]).refused("limit");
}

#[test]
fn a_scripts_own_words_come_first() {
    report(
        "define round(n) = 7\ndefine digits(a, b) = 8\nlet mod = 4\nexpect round(1) + digits(1, 2) + 9 mod mod = 16",
    );
    report("define mod(a, b) = a + b\nexpect mod(5, 3) = 8 and 5 mod 3 = 8");
    report(
        "procedure reduce mod n\ntake 5\nend\nprocedure go mod(n)\nadd n\nend\nreduce mod n\ngo mod(2)\nexpect it = 7",
    );
    report(
        "procedure print working with partial products\ntake 3\nend\nprint working with partial products\nexpect it = 3",
    );
}

#[test]
fn a_measure_is_spelt_in_the_units_that_are_asked_for() {
    report(
        "measures \"sargonic\"
        let side = 3 kuš-numun 1 ŋiš-bad 1 zipah
        expect in_units(side, [\"kuš-numun\", \"ŋiš-bad\", \"zipah\"]) = \"3 kuš₃-numun 1 ŋiš-bad 1 zipah\"",
    );
    report(
        "expect in_units(1 ninda 1/2 kuš, [\"šu-si\", \"gi\"]) = \"2 gi 15 šu-si\"
        expect in_units(1 ninda 1/2 kuš, [\"cubit\"]) = \"12 1/2 kuš₃\"",
    );
}

const IN_DEGREES: [(&str, &str); 7] = [
    ("1 12;15", "1`12°15´"),
    ("0;45", "45´"),
    ("1 04", "1`4"),
    ("1 00 00", "1``"),
    ("1;00 15", "1°15´´"),
    ("-2;10", "-2°10´"),
    ("12", "12"),
];

#[test]
fn degrees_are_printed_and_read() {
    for (ours, theirs) in IN_DEGREES {
        let number: Number = ours.parse().unwrap();
        assert_eq!(number.spell(Notation::Degrees), theirs);
        assert_eq!(command(&["eval", "--notation", "degrees", theirs]).ok().trim(), theirs);
        let claim = format!("expect {theirs} = {ours}");
        assert_eq!(piped(&claim, &["run", "-", "--notation", "degrees"]).status, 0, "{claim}");
    }
    for typed in ["1°24′51″", "1°24'51\"", "1°24'51''", "1° 24´ 51´´", "1°24’51”"] {
        assert_eq!(command(&["eval", "--notation", "degrees", typed]).ok().trim(), "1°24´51´´", "{typed}");
    }
    command(&["eval", "--notation", "degrees", "30´3°"]).refused("from the greatest down");
    command(&["eval", "--notation", "degrees", "1°75´"]).refused("cannot be a place");
}

#[test]
fn without_its_flag_a_script_in_degrees_is_refused_and_a_tablet_is_read() {
    piped("take 1`12°15´", &[]).refused("write `1 12;15`, or use `--notation degrees`");
    command(&["eval", "45' * 2"]).refused("write `0;45`");
    let script = "tablet t\nI\n1`12°15´\n45´\nend\ncopy 1 12;15\nnext row\ncopy 0;45\ncompare with t";
    assert!(report(script).findings.is_empty());
    assert!(report(&format!("{script} exactly")).findings.is_empty());
    assert_eq!(report(&format!("{script} exactly").replace("copy 0;45", "copy 45")).findings.len(), 1);
}

#[test]
fn a_report_in_degrees_has_no_other_spelling() {
    let told = command(&["explain", "plimpton322", "--row", "9", "--notation", "degrees"]).ok();
    assert!(told.contains("9-II: 9`1 for 8`1") && told.contains("wrote 8`1 as 9`1") && !told.contains(";0"), "{told}");
    let marked = command(&["explain", "9 01 for 8 01", "--notation", "degrees", "--format", "markdown"]).ok();
    assert!(marked.contains("| **9**\\`1 | **8**\\`1 |"), "{marked}");
}

#[test]
fn latex_never_sets_a_mark_of_size_as_a_quotation_mark() {
    let latex = command(&["run", "long-square", "--notation", "degrees", "--format", "latex"]).ok();
    let bare = latex.replace("\\`{}", "").replace("{`}following{`}", "");
    assert_eq!(bare.lines().find(|line| line.contains('`')), None);
}
