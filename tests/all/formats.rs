//! One table, saved in many ways, through both `check` and `compare with`.

use rust_xlsxwriter::{ExcelDateTime, Format, Workbook, Worksheet};

use crate::common::*;

const CLEAN: &str = "factor,product\n1,13\n2,26\n5,1 05\n6,1 19\n7,1 31\n10,2 10\n";
const SCRIPT: &str = "for n in [1, 2, 5, 6, 7, 10]\ncopy n\ncopy 13 * n\nnext row\nend\ncompare with \"FILE\"";

fn both_ways(name: &str, bytes: &[u8]) -> [Ran; 2] {
    let folder = folder_with(&[(name, bytes), ("s.scribe", SCRIPT.replace("FILE", name).as_bytes())]);
    [["check", name], ["run", "s.scribe"]]
        .map(|[verb, file]| command_in(folder.path(), &[verb, file, "--format", "json"], b""))
}

#[track_caller]
fn assert_same(name: &str, bytes: &[u8]) {
    for json in both_ways(name, bytes).map(Ran::json) {
        let found: Vec<_> = json["findings"]
            .as_array()
            .unwrap()
            .iter()
            .map(|finding| ["inscribed", "computed"].map(|field| finding[field].as_str().unwrap()))
            .collect();
        assert_eq!(found, [["1 19", "1 18"]], "{}", String::from_utf8_lossy(bytes));
        assert!(
            json["output"][0]["checked"]["unchecked"].as_array().is_none_or(Vec::is_empty),
            "{}",
            String::from_utf8_lossy(bytes)
        );
    }
}

#[test]
fn a_sheet_reads_the_same_however_it_was_saved() {
    let texts = [
        CLEAN.into(),
        format!("\u{FEFF}{}", CLEAN.replace('\n', "\r\n")),
        CLEAN.replace(',', ";"),
        CLEAN.replace(',', "\t"),
        format!("sep=;\n{}", CLEAN.replace(',', ";").replace(' ', ",")),
        format!("The table of 13,\n,\n{}\n\n,\n", CLEAN.to_uppercase()),
        CLEAN.replace(' ', "\u{A0}"),
        CLEAN.replace(' ', ":"),
        CLEAN.replace(' ', "."),
        CLEAN.replace(' ', ";"),
        CLEAN.replace("1 05", "𒁹 𒐊").replace("26", "２６"),
        CLEAN.replace("1 05", "\"1,05\"").replace("1 31", "'1 31"),
        CLEAN.replace('\n', ",see the copy\n"),
    ];
    texts.iter().for_each(|text| assert_same("t.csv", text.as_bytes()));
    assert_same("t.csv", &utf16(&CLEAN.replace(',', "\t")));
    assert_same("t.csv", &CLEAN.bytes().map(|byte| if byte == b' ' { 0xA0 } else { byte }).collect::<Vec<u8>>());
    assert_same("t.txt", CLEAN.replace(',', "    ").as_bytes());
    assert_same("t.txt", format!("```\n{}```\n", CLEAN.replace(',', " | ")).as_bytes());
}

#[test]
fn a_transliteration_reads_the_same_in_each_spelling() {
    let unicode = "&X1 = t\n#atf: use unicode\n@obverse\n1. 13 a-ra₂ 1 13\n2. a-ra₂ 2 26\n3. a-ra₂ 5 1.05\n4. a-ra₂ 6 1.18!(19)\n5. a-ra₂ 7 ⸢1⸣.[31]\n6. a-ra₂ 10 2.10#\n";
    assert_same("t.atf", unicode.as_bytes());
    assert_same("t.txt", &utf16(&unicode.replace("a-ra₂", "A.RA2").replace('\n', "\r\n")));
    let pasted = "13 × 1 = 13\n13 × 2 = 26\n13 × 5 = 1,05\n13 × 6 = 1,19\n13 × 7 = 1,31\n";
    assert!(piped(pasted, &["check", "-"]).ok().contains("Checked 5 of 5 lines: 1 finding"));
    let reversed: String =
        CLEAN.lines().map(|line| line.split(',').rev().collect::<Vec<_>>().join(",") + "\n").collect();
    assert!(piped(&reversed, &["check", "-"]).ok().contains("product 1 19 for 1 18"));
}

fn workbook(change: impl FnOnce(&mut Worksheet)) -> Vec<u8> {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    for (row, line) in (0..).zip(CLEAN.lines()) {
        for (column, cell) in (0..).zip(line.split(',')) {
            cell.parse::<f64>()
                .map(|number| sheet.write(row, column, number).map(drop))
                .unwrap_or_else(|_| sheet.write(row, column, cell).map(drop))
                .unwrap();
        }
    }
    change(sheet);
    book.save_to_buffer().unwrap()
}

#[test]
fn what_a_spreadsheet_has_changed_is_recovered_or_named() {
    assert_same("t.xlsx", &workbook(|_| {}));
    let time = ExcelDateTime::from_hms(1, 5, 0).unwrap();
    assert_same(
        "t.xlsx",
        &workbook(|sheet| {
            _ = sheet.write_datetime_with_format(3, 1, &time, &Format::new().set_num_format("h:mm")).unwrap()
        }),
    );

    let mangled = [
        ("t.xlsx", workbook(|sheet| _ = sheet.write(6, 1, 2.1).unwrap()), "B7"),
        ("t.csv", CLEAN.replace(' ', ".").replace("2.10", "2.1").into_bytes(), "B7"),
        ("t.csv", CLEAN.replace("1 05", "05-Jan").into_bytes(), "B4"),
        ("t.csv", CLEAN.replace("1 31", "\"1 31").into_bytes(), "quotation mark"),
    ];
    for (name, bytes, place) in mangled {
        let [checked, compared] = both_ways(name, &bytes);
        assert!(checked.err.contains(place), "{}", checked.err);
        assert_eq!(checked.json()["findings"].as_array().unwrap().len(), 1);
        compared.refused(place);
    }
}
