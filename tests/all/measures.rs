//! Measures in scripts, and `takiltum measure`. The amounts were worked out with Python's fractions.

use crate::common::*;

pub fn value(expression: &str, flags: &[&str]) -> String {
    command(&[&["eval", expression], flags].concat()).ok().lines().next().unwrap().to_owned()
}

#[test]
fn worked_cases_come_out_exactly() {
    let cases = [
        ("1 šu-si", "1 ninda / 360", "10"),
        ("1/2 ninda 4 kuš3", "10 kuš", "50"),
        ("2/3 danna 3 UŠ", "1380 ninda", "23"),
        ("1(aš) 1(barig) 2(ban2) še", "380 sila", "6 20"),
        ("1(geš2) 2(u) 1(aš) 2(barig) 3(ban2) 2(diš) 1/2(diš) sila3 še gur", "48905 sila / 2", "6 47 32 30"),
        ("igi 6-ŋal2 giŋ4 10 še", "40 še", "13 20"),
        ("1 giŋ4 igi 4-ŋal2", "1 gin 45 še", "1 15"),
        ("1(šar2) 1(burʾu) GAN2", "126000 sar", "35"),
        ("read_off(7 30, 3 iku)", "450 sar", "7 30"),
        ("(2 šu-si)^2", "1/3 še", "6 40"),
        ("(9(geš2) ninda)^2", "2(šar2) 4(buru) 2(bur3)", "1 21"),
        ("(1(šar2) 5(geš2) ninda la2 2 kuš3)^2", "547513201 sar / 36", "1 10 24 38 20 01 40"),
        ("1(iku) GAN2 / 1 07 1/2 ninda", "1 ninda 5 kuš3 23 1/3 šu-si", "1 28 53 20"),
        ("capacity_of(1 sar, 5)", "60 gur", "5"),
        ("volume_of(72 gur, 6)", "1 sar", "1"),
        ("1 sar of volume / (15 šu-si * 10 šu-si * 5 šu-si) * 1 brick", "7 sar 12 gin", "7 12"),
        ("3 15 ninda * (0;20 ninda + 0;15 ninda) / 2 * 2 kuš", "1(iku) 13 2/3 sar 5 gin2", "1 53 45"),
        ("3(iku) 30 sar / 1 bur * 50 gur", "9 gur 5(ban2)", "45 50"),
        ("5 1/3 ma-na * 3⅓", "17 2/3 ma-na 6 2/3 gin2", "17 46 40"),
        ("root(1 iku)", "10 ninda", "10"),
        ("cube_root(12 sar)", "1 ninda", "1"),
        ("sum([1 gur, 2 barig, 3 sila])", "423 sila", "7 03"),
    ];
    for (question, answer, floating) in cases {
        report(&format!("let m = {question}\nexpect m = {answer}\nexpect look_up(m) = {floating}"));
    }
    report("measures \"sargonic-240\"\nexpect 70 * 1 gur 1 barig = 87 gur 2(barig) and look_up(1 gur) = 4");
}

#[test]
fn a_unit_is_read_in_any_spelling() {
    for spellings in [
        "1 kuš₃|1 kusz3|1 kùš|1 KUŠ₃|1 kuš|1 cubit|1 ammatu|30 fingers|30 ŠU.SI|3(u) szu-si|1/12 nindan|2(u) la2 1(disz) kusz3 - 18 kuš",
        "1 ma-na|1 MA.NA|60 gín|60 giŋ₄|60 shekels|1(geš₂) gin2|1/60 gú",
        "1 bur|1(bur₃)|1 būru|3 èše|18 iku|36(ubu)|1/10 bur'u|1/10 bur’u",
        "1 barig|1 barig(a)|6 bán|6(ban2) še|1/5 gur",
    ] {
        let spellings: Vec<&str> = spellings.split('|').collect();
        for spelling in &spellings[1..] {
            report(&format!("expect {} = {spelling}", spellings[0]));
        }
    }
}

#[test]
fn a_measure_prints_as_the_tables_spell_it() {
    assert_eq!(value("50 še", &[]), "igi 4-gal₂ gin₂ 5 še");
    assert_eq!(value("10 kuš", &[]), "1/2 ninda 4 kuš₃");
    assert_eq!(value("380 sila", &[]), "1(aš) 1(barig) 2(ban₂) gur");
    assert_eq!(value("460 sar", &["--units", "ascii"]), "4(iku) 1/2(iku) GAN2 10 sar");
    assert_eq!(value("2 ban 3 sila", &["--units", "cuneiform"]), "𒑐 𒐈 𒋡");
    assert_eq!(value("3 ninda", &["--units", "metric"]), "18 m");
    assert_eq!(value("in_metric(1 šu-si)", &[]), "about 1.67 cm");
    assert_eq!(value("1 gur", &["--measures", "neo-babylonian", "--units", "metric"]), "180 l");
}

#[test]
fn what_is_printed_reads_back() {
    let mut random = fastrand::Rng::with_seed(4657);
    for (system, units) in [
        (
            "old-babylonian",
            &["šu-si", "še of area", "še of volume", "še of bricks", "še of capacity", "še of weight"][..],
        ),
        ("neo-babylonian", &["šu-si", "akalu"]),
        ("fara", &["sila"]),
    ] {
        let mut amounts = Vec::new();
        for _ in 0..300 {
            let count = random.u64(1..60).pow(random.u32(1..5)) * [1, 30, 180, 10_800, 648_000][random.usize(..5)];
            amounts.push(format!(
                "{count} {} / {}",
                units[random.usize(..units.len())],
                [1, 1, 2, 4, 6, 7, -5][random.usize(..7)]
            ));
        }
        for spelling in ["", "in_ascii"] {
            let shows: String = amounts.iter().map(|amount| format!("say {spelling}({amount})\n")).collect();
            let printed = output(&format!("measures \"{system}\"\n{shows}"));
            let claims: String = amounts
                .iter()
                .zip(printed.lines())
                .map(|(amount, text)| format!("expect {text} = {amount}\n"))
                .collect();
            assert_eq!(report(&format!("measures \"{system}\"\n{claims}")).expectations, 300);
        }
    }
}

#[test]
fn nothing_is_guessed_or_rounded() {
    for (expression, words) in [
        ("1 ninda + 1 mina", "a length and the other a weight"),
        ("1 ninda < 1", "a length and the other a number"),
        ("1 gur * 1 gur", "a capacity times a capacity"),
        ("1 ninda / 1 sila", "a length cannot be divided by a capacity"),
        ("60 * 1 gin", "`of capacity` or `of weight`"),
        ("45 sar of volume / 10 gin", "an area or a volume"),
        ("1 sar / 1 ninda", "an area or a volume"),
        ("1 gur of area", "a capacity, and not an area"),
        ("root(2 sar)", "no exact side"),
        ("look_up(1 ninda / 7)", "never ends"),
        ("look_up(1 gur, \"height\")", "not a length"),
        ("5 ninda²", "its unit alone"),
        ("1 kuš 2 ninda", "out of order"),
        ("3 nindaa", "`ninda`"),
        ("1 lidga", "--measures"),
        ("1 ninda / 0", "zero"),
        ("ascending([1 gin, 1 sila, 1 mina])", "cannot be compared"),
    ] {
        command(&["eval", expression]).refused(words);
    }
    piped("take 5 ninda", &[]).refused("look_up");
    assert_eq!(value("1 kuš - 1 ninda", &[]), "-1/2 ninda 5 kuš₃");
}

#[test]
fn units_take_no_name_from_a_script() {
    report("let sar = 2\nlet gin = 3\nlet gal = 1\nexpect sar * gin = 6 and sar * 1 sar = 2 sar and igi 4-gal = -0;45");
    report(
        "procedure side of area\ntake 3\nend\nside of area\nexpect left = 3\ndefine look_up(n) = n\nexpect look_up(2) = 2",
    );
}

#[test]
fn a_user_adds_a_system_and_the_report_names_it() {
    let local = "called Ours\nkind capacity\ngur = 240 sila\njar = 3 ban\n";
    let script = "measures \"local.txt\"\nexpect 8 jar = 1 gur\nshow 300 sila";
    let folder = folder_with(&[
        ("local.txt", local.as_bytes()),
        ("a.scribe", script.as_bytes()),
        ("wide.txt", &utf16(&local.replace('\n', "\r\n"))),
    ]);
    let text = command_in(folder.path(), &["run", "a.scribe"], b"").ok();
    assert_eq!(text, "1(aš) 1(barig) gur\n\nMeasures: Ours, from local.txt.\n");
    let json =
        command_in(folder.path(), &["measure", "1 jar", "--measures", "wide.txt", "--format", "json"], b"").json();
    assert_eq!(json["measures"], "Ours, from wide.txt");
    for (lines, words) in [
        ("gur = 240 sila", "kind capacity"),
        ("kind capacity\ngur = 240 ninda", "not a unit of capacity"),
        ("kind capacity\nbarig = 1/5 gur", "through itself"),
        ("kind capacity\ngur = 0 sila", "not a factor"),
        ("kind liquids", "the kinds are"),
        ("", "no units"),
    ] {
        let folder = folder_with(&[("bad.txt", lines.as_bytes())]);
        command_in(folder.path(), &["eval", "1 gur", "--measures", "bad.txt"], b"").refused(words);
    }
    piped("measures \"fara\"\nmeasures \"lagash\"", &[]).refused("one system");
    command(&["eval", "1 gur", "--measures", "nippur"]).refused("sargonic");
}

#[test]
fn measure_converts_both_ways() {
    let table = command(&["measure", "1 kuš 2 šu-si", "--format", "csv"]).ok();
    for row in ["length table\",\"5 20", "height table\",\"1 04", "in šu-si\",\"32", "about 53.3 cm"] {
        assert!(table.contains(row), "{row} in {table}");
    }
    let text = command(&["measure", "7", "30"]).ok();
    for measure in
        ["7 1/2 ninda", "3 3/4 šu-si", "4(iku) 1/2(iku)", "22 1/2 še", "1(aš) 2(barig) 3(ban₂) gur", "7 1/2 ma-na"]
    {
        assert!(text.contains(measure), "{measure} in {text}");
    }
    command(&["measure", "1 / 7"]).refused("neither a measure nor a floating number");
}
