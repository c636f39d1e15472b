//! What a newcomer types first. Each line works, or its hint gives a line that does, and that line is run.

use takiltum::{Options, Source};

use crate::common::*;

/// Every attempt follows these lines.
const BEFORE: &str = "let side = 0;30\ntake 9\n";

/// What is typed, the line that is offered for it, and the column's value after that line.
const STEPS: &[(&str, &str, &str)] = &[
    ("square root", "root it", "3"),
    ("sqrt", "root it", "3"),
    ("Take the square root.", "root it", "3"),
    ("extract its square root", "root it", "3"),
    ("take the square root of 2 24", "take root(2 24)", "12"),
    ("reciprocal", "invert it", "0;06 40"),
    ("take its reciprocal", "invert it", "0;06 40"),
    ("find the reciprocal of 8", "take igi 8", "0;07 30"),
    ("detach the igi of 1;20", "take igi 1;20", "0;45"),
    ("invert 5", "take igi 5", "0;12"),
    ("break off half of 1", "take 1 / 2", "0;30"),
    ("break off half", "halve it", "4;30"),
    ("break it in half", "halve it", "4;30"),
    ("halve 1 + 2", "take (1 + 2) / 2", "1;30"),
    ("take half of it", "halve it", "4;30"),
    ("truncate it to 3 places", "take cut(it, 3)", "9"),
    ("round 1 / 7 to 2 places", "take round(1 / 7, 2)", "0;08 34"),
    ("double 45", "take 2 * 45", "1 30"),
    ("square 0;30", "take 0;30^2", "0;15"),
    ("square the result", "square it", "1 21"),
    ("multiply it by itself", "square it", "1 21"),
    ("cube it", "multiply it by it^2", "12 09"),
    ("append 0;45", "add 0;45", "9;45"),
    ("Append 0;45 to half of 1.", "take 1 / 2 + 0;45", "1;15"),
    ("to 0;45 you append", "add 0;45", "9;45"),
    ("add 3 to 4", "take 4 + 3", "7"),
    ("add 3 and 4", "take 3 + 4", "7"),
    ("add one", "add 1", "10"),
    ("add thirteen", "add 13", "22"),
    ("take twenty-five", "take 25", "25"),
    ("take twenty-five times two", "take 25 * 2", "50"),
    ("add a hundred and twenty five", "add 2 05", "134"),
    ("add .25", "add 0;15", "9¼"),
    ("multiply by .5", "multiply by 0;30", "4½"),
    ("add the side", "add side", "9;30"),
    ("add 1.", "add 1", "10"),
    ("then add 1", "add 1", "10"),
    ("increase it by 2", "add 2 to it", "11"),
    ("take away 4", "subtract 4", "5"),
    ("tear out 0;30 from 1", "take 1 - 0;30", "0;30"),
    ("subtract 2 + 1 from 10", "take 10 - (2 + 1)", "7"),
    ("subtract the result from 10", "subtract it from 10", "1"),
    ("multiply 3 by 4", "take 3 * 4", "12"),
    ("You multiply 0;30 and 0;30.", "take 0;30 * 0;30", "0;15"),
    ("make 3 and 5 hold", "take 3 * 5", "15"),
    ("multiply with 2", "multiply it by 2", "18"),
    ("multiply 2", "multiply it by 2", "18"),
    ("times 2", "multiply it by 2", "18"),
    ("multiply by the reciprocal of 3", "multiply it by igi 3", "3"),
    ("multipy by 2", "multiply by 2", "18"),
    ("multiply lfet by 2", "multiply left by 2", "18"),
    ("divide 10 by 2 times 2", "take 10 / (2 * 2)", "2;30"),
    ("raise 2 to the power of 5", "take 2^5", "32"),
    ("put down 1 40", "take 1 40", "100"),
    ("start with two thirds", "take ⅔", "0;40"),
    ("take 1; 30", "take 1;30", "1½"),
    ("You take away 0;30 from inside 1", "take 1 - 0;30", "0;30"),
    ("it = it + 1", "take it + 1", "10"),
    ("take sqrt(16) + 1", "take root(16) + 1", "5"),
    ("take 12 / half of 6", "take 12 / (6 / 2)", "4"),
];

/// What is typed, the expression that is offered for it, and its value.
const VALUES: &[(&str, &str, &str)] = &[
    ("sqrt(4)", "root(4)", "2"),
    ("√9", "root(9)", "3"),
    ("twenty five", "25", "25"),
    (".5", "0;30", "0;30"),
    ("root 9", "root(9)", "3"),
    ("square root of 3 45", "root(3 45)", "15"),
    ("cube root of 27", "cube_root(27)", "3"),
    ("reciprocal of 8", "igi 8", "0;07 30"),
    ("reciprocal(8)", "igi 8", "0;07 30"),
    ("inverse(2 + 3)", "igi (2 + 3)", "0;12"),
    ("what is the reciprocal of 8?", "igi 8", "0;07 30"),
    ("igi of 8", "igi 8", "0;07 30"),
    ("igi 8 gál-bi", "igi 8", "0;07 30"),
    ("30⁻¹", "igi 30", "0;02"),
    ("3 times 4", "3 * 4", "12"),
    ("3 x 4", "3 * 4", "12"),
    ("3x4", "3 * 4", "12"),
    ("7 a-rá 8", "7 * 8", "56"),
    ("2(3 + 4)", "2 * (3 + 4)", "14"),
    ("1 plus 2 times 3", "1 + 2 * 3", "7"),
    ("10 minus 2 minus 3", "10 - 2 - 3", "5"),
    ("1 30 divided by 4", "1 30 / 4", "22;30"),
    ("2**10", "2^10", "17 04"),
    ("1 05 squared", "1 05^2", "1 10 25"),
    ("half of 1;30", "1;30 / 2", "0;45"),
    ("two thirds of 9", "9 * ⅔", "6"),
    ("the sum of 3 and 4", "3 + 4", "7"),
    ("2/3 of 9", "9 * 2 / 3", "6"),
    ("what is 3 times 4", "3 * 4", "12"),
    ("3 * 4 =", "3 * 4", "12"),
    ("calculate 3 * 4", "3 * 4", "12"),
    ("100 % 7", "100 mod 7", "2"),
    ("max(3, 4)", "largest([3, 4])", "4"),
    ("gcd(sqrt(16), 6)", "gcd(root(16), 6)", "2"),
    ("1;30 in decimal", "decimal(1;30, 6)", "1.500000"),
    ("convert 125 to sexagesimal", "125", "2 05"),
];

/// What is typed, the line that is offered, and lines after it that fail unless it did what was meant.
const OTHERS: &[(&str, &str, &str)] = &[
    ("x = 5", "let x = 5", "expect x = 5"),
    ("x = sqrt(4)", "let x = root(4)", "expect x = 2"),
    ("x := 5", "let x = 5", "expect x = 5"),
    ("let x be 5", "let x = 5", "expect x = 5"),
    ("set width to 1 05", "let width = 1 05", "expect width = 65"),
    ("The length is 30.", "let length = 30", "expect length = 30"),
    ("let r = sqrt(4)", "let r = root(4)", "expect r = 2"),
    ("call it area", "keep it as area", "expect area = 9"),
    ("keep as area", "keep it as area", "expect area = 9"),
    ("f(n) = n^2", "define f(n) = n^2", "expect f(3) = 9"),
    ("take 1, 2", "take 1 and 2", "expect right = 2"),
    ("take 3 and 4\nmultiply by 2", "multiply left by 2", "expect left = 6 and right = 4"),
    ("take 3 and 4\nswap them", "swap", "expect left = 4"),
    ("take 3 and 4\ndouble both columns", "double both", "expect right = 8"),
    ("raise 3 to 4", "take 3 * 4", "expect it = 12"),
    ("Halve 1: 0;30.", "take 1 / 2\nexpect it = 0;30", ""),
    ("Add 1, and you see 10.", "add 1\nexpect it matches 10", ""),
    ("halve it, square it", "halve it\nsquare it", "expect it = 20;15"),
    ("add 3 and 4 and then double", "take 3 + 4\ndouble", "expect it = 14"),
    ("take the reciprocal of 4 and multiply by 3", "take igi 4\nmultiply it by 3", "expect it = 0;45"),
    ("You put down 1, the projection.", "take 1\nkeep it as projection", "expect projection = 1"),
    ("copy 1 59 to 2", "copy 1 59 to II", "compare with plimpton322\nexpect findings() = 0"),
    ("expect side == 0;30", "expect side = 0;30", ""),
    ("3 times 4 is 12", "expect 3 * 4 matches 12", ""),
    ("print side", "show side", ""),
    ("print(side)", "show side", ""),
    ("say 'a side'", "say \"a side\"", ""),
    ("// a note", "# a note", ""),
    ("let a = floting(0;30)", "let a = floating(0;30)", "expect a = 30"),
    ("add sied", "add side", "expect it = 9;30"),
    ("copy 1 59 to column II", "copy 1 59 to II", "compare with plimpton322\nexpect findings() = 0"),
    ("copy 1 59 to II\ncompare to plimpton322", "compare with plimpton322", "expect matched_rows() = 1"),
    ("repeat 3", "repeat 3 times", "add 1\nend\nexpect it = 12"),
    ("for n in 1..3", "for n in range(1, 3)", "add n\nend\nexpect it = 15"),
    ("if side < 1:", "if side < 1", "add 1\nend\nexpect it = 10"),
];

fn hint(script: &str) -> String {
    match takiltum::run(&Source::new("test", script), &Options::default()) {
        Ok(_) => "no error".into(),
        Err(error) => format!("{error}: {}", error.hint().unwrap_or("")),
    }
}

#[test]
fn each_line_is_offered_one_that_does_what_was_meant() {
    let mut attempts = Vec::new();
    attempts.extend(STEPS.iter().map(|(typed, offered, value)| (typed, offered, format!("expect it = {value}"))));
    attempts.extend(VALUES.iter().map(|(typed, offered, _)| (typed, offered, String::new())));
    attempts.extend(OTHERS.iter().map(|(typed, offered, after)| (typed, offered, after.to_string())));
    let mut faults = Vec::new();
    for (typed, offered, after) in attempts {
        let hint = hint(&format!("{BEFORE}{typed}"));
        if !hint.replace("`, and under it `", "\n").contains(&format!("write `{offered}`")) {
            faults.push(format!("{typed} → {hint}"));
        }
        let earlier = typed.rsplit_once('\n').map_or("", |(earlier, _)| earlier);
        report(&format!("{BEFORE}{earlier}\n{offered}\n{after}"));
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn eval_is_offered_an_expression_with_the_right_value() {
    let steps = [("multiply 3 by 4", "3 * 4", "12"), ("Break off half of 1.", "1 / 2", "0;30")];
    for (typed, offered, value) in VALUES.iter().chain(&steps) {
        command(&["eval", typed]).refused(&format!("write `{offered}`"));
        assert_eq!(command(&["eval", offered]).ok().trim(), *value, "{typed}");
    }
}

#[test]
fn a_hint_keeps_doubts_results_and_own_names() {
    assert!(hint("raise 3 to 4").ends_with("write `take 3 * 4` or `take 3^4`"));
    assert!(hint("multiply the length by the width").ends_with("write `take length * width`"));
    assert!(hint("30 instead of 15").ends_with("`multiply left by 30 instead of 15`"));
    assert!(hint("takiltum run row2").ends_with("outside any script or prompt: `takiltum run row2`"));
    assert!(hint("define half(n) = n / 3\nshow half(sqrt(9))").ends_with("write `show half(root(9))`"));
    assert!(hint("let half = 2\ntake 9\nappend the half").ends_with("write `add half`"));
    assert!(hint("let height = 2\nmultiply height by 6").ends_with("write `take height * 6`"));
    assert!(hint("work the row").ends_with("write `procedure work the row`, its steps, and `end`"));
    assert!(!hint(&format!("{}1", "1 plus ".repeat(500))).contains("write `1 +"));
}

/// What is typed, the command that is offered, and something that it prints.
const COMMANDS: &[(&[&str], &str, &str)] = &[
    (&["explain", "t.csv"], "check t.csv --explain", "wedge"),
    (&["explain", "t.atf", "--slips", "1"], "check t.atf --slips 1 --explain", "wedge"),
    (&["t.atf"], "check t.atf", "1 finding"),
    (&["run", "t.csv"], "check t.csv", "1 finding"),
    (&["verify", "t.csv"], "check t.csv", "1 finding"),
    (&["chek", "t.csv"], "check t.csv", "1 finding"),
    (&["check", "mine.scribe"], "run mine.scribe", "0;07 30"),
    (&["eval", "mine.scribe"], "run mine.scribe", "0;07 30"),
    (&["mine.scribe"], "run mine.scribe", "0;07 30"),
    (&["plimpton322"], "run plimpton322", "7 findings"),
    (&["run", "Plimpton", "322"], "run plimpton322", "7 findings"),
    (&["run", "mine.scribe", "--json"], "run mine.scribe --format json", "\"title\""),
    (&["run", "mine.scribe", "out.html"], "run mine.scribe --output out.html", ""),
    (&["run", "plimpton322", "--row", "9"], "explain plimpton322 --row 9", "wedge"),
    (&["explain", "plimpton322", "row", "9"], "explain plimpton322 --row 9", "wedge"),
    (&["igi 8"], "eval 'igi 8'", "0;07 30"),
    (&["igi", "8"], "eval 'igi 8'", "0;07 30"),
    (&["reciprocal", "of", "8"], "eval 'igi 8'", "0;07 30"),
    (&["run", "igi 8"], "eval 'igi 8'", "0;07 30"),
    (&["calc", "1/8"], "eval 1/8", "0;07 30"),
    (&["restore", "[...]", "26", "40"], "restore '[...] 26 40'", "44 26 40"),
    (&["--list"], "list", "gillings"),
    (&["version"], "--version", "takiltum"),
];

#[test]
fn each_command_is_offered_one_that_works() {
    let lines = (1..=12).map(|n| (n, if n == 5 { 21 } else { 4 * n }));
    let sheet: String = lines.clone().map(|(n, product)| format!("{n},{product}\n")).collect();
    let atf: String = lines.map(|(n, product)| format!("{n}. a-ra2 {n} {product}\n")).collect();
    let atf = format!("&P000001 = T\n@obverse\n{atf}");
    let folder = folder_with(&[("t.csv", sheet.as_bytes()), ("t.atf", atf.as_bytes()), ("mine.scribe", b"show igi 8")]);
    let mut faults = Vec::new();
    for (typed, offered, printed) in COMMANDS {
        let complaint = command_in(folder.path(), typed, b"").err;
        if !complaint.contains(&format!("type `takiltum {offered}`")) {
            faults.push(format!("{typed:?} → {complaint}"));
        }
        let (plain, quoted) = offered.split_once(" '").unwrap_or((offered, ""));
        let words: Vec<&str> = plain.split(' ').chain(quoted.strip_suffix('\'')).collect();
        let out = command_in(folder.path(), &words, b"").ok();
        if !out.contains(printed) {
            faults.push(format!("{offered} → {out}"));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn a_script_runs_whatever_its_file_is_called() {
    let folder = folder_with(&[("odd.csv", b"show igi 8")]);
    assert_eq!(command_in(folder.path(), &["run", "odd.csv"], b"").ok(), "0;07 30\n");
}

#[test]
fn a_sumerian_name_and_a_letter_for_a_digit_get_their_own_hints() {
    assert!(hint("let igi.bi = 5").ends_with("such as `igibi`"));
    assert!(hint("let square = 5").ends_with("such as `my_square`"));
    assert_eq!(hint("show 1;O5"), "the `O` in `1;O5` is a letter, and not the digit 0: write `1;05`");
    assert_eq!(hint("show 2 l5 30"), "the `l` in `l5` is a letter, and not the digit 1: write `15`");
    assert_eq!(hint("show 3O"), "the `O` in `3O` is a letter, and not the digit 0: write `30`");
    assert!(!hint("say \"1O\" 5").contains("letter"));
    assert_eq!(output("show 3 beru = 3 danna").lines().next(), Some("true"));
}

#[test]
fn a_file_that_is_not_there_is_named_with_its_folder() {
    let folder = folder_with(&[("t.atf", b"1. igi 2 30\n2. igi 3 20\n3. igi 4 15\n")]);
    let name = folder.path().file_name().unwrap().to_str().unwrap();
    let attempts: [&[&str]; 6] = [
        &["run", "absent"],
        &["check", "absent"],
        &["weigh", "absent", "pq"],
        &["run", "pq", "--rates", "absent"],
        &["transcribe", "t.atf", "-o", "absent/t.scribe"],
        &["fit", "absent"],
    ];
    for arguments in attempts {
        let said = command_in(folder.path(), arguments, b"").err.replace(['\n', ' ', '│'], "");
        assert!(said.contains("absent") && said.contains(name) && !said.contains("entity"), "{arguments:?}: {said}");
    }
}
