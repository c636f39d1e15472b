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
    for text in texts {
        assert_same("t.csv", text.as_bytes());
    }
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
            match cell.parse::<f64>() {
                Ok(number) => sheet.write(row, column, number).unwrap(),
                Err(_) => sheet.write(row, column, cell).unwrap(),
            };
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

/// The row of the only finding, which must be 1 19 for 1 18.
#[track_caller]
fn row_found(name: &str, bytes: &[u8]) -> String {
    let [checked, _] = both_ways(name, bytes);
    let json = checked.json();
    let findings = json["findings"].as_array().unwrap();
    assert_eq!(findings.len(), 1, "{}", String::from_utf8_lossy(bytes));
    assert_eq!([&findings[0]["inscribed"], &findings[0]["computed"]], ["1 19", "1 18"]);
    findings[0]["row"].as_str().unwrap().into()
}

#[test]
fn a_ditto_mark_repeats_what_is_above() {
    for mark in ["\"", "〃", "''", "”", "„", "do.", "Ditto", "id."] {
        for delimiter in [",", ", ", "\t", ";", " | ", "   "] {
            let table = "head,n,product\n13,1,13\nD,2,26\nD,5,1 05\nD,6,1 19\nD,7,1 31\n";
            let table = table.replace(',', delimiter).replace('D', mark);
            assert_eq!(row_found("t.txt", table.as_bytes()), "4");
        }
    }
    assert_eq!(row_found("t.txt", b"13 a-ra 1 13\n\" 2 26\n\" 6 1.19\n\" 7 1.31\n"), "3");
    assert_eq!(row_found("t.csv", b"13,1,13\n\"\"\"\",2,26\n\"\"\"\",6,1 19\n\"\"\"\",7,1 31\n"), "3");
    assert_eq!(row_found("t.txt", "13 × 1 = 13\n\" × 2 = 26\n\" \" 6 = 1 19\n\" × 7 = 1 31\n".as_bytes()), "3");
}

#[test]
fn a_lost_row_keeps_its_number() {
    for lost in ["x,x", "[...],[...]", "?,?", "-,-", "--,--", "—,—", "[...]"] {
        for delimiter in [",", "\t"] {
            for table in [CLEAN.replace("1,13", lost), CLEAN.replace("2,26", lost)] {
                let table = table.replace(',', delimiter);
                assert_eq!(row_found("t.txt", table.as_bytes()), "4", "{table}");
                assert_eq!(row_found("t.txt", table.split_once('\n').unwrap().1.as_bytes()), "4", "{table}");
            }
        }
    }
    let markdown = CLEAN.replace("product\n1,13", "product\n---,---\n---,---").replace(',', " | ");
    assert_eq!(row_found("t.txt", markdown.as_bytes()), "4");
}

#[test]
fn columns_are_found_as_people_set_them() {
    assert_same("t.csv", CLEAN.replace(",1 05", ", \"1,05\"").as_bytes());
    assert_same("t.txt", b" 1     13\n 2     26\n 5   1  5\n 6   1 19\n 7   1 31\n10   2 10\n");
    assert_same(
        "t.txt",
        b"#   n   product\n1   1   13\n2   2   26\n3   5   1 05\n4   6   1 19\n5   7   1 31\n6   10  2 10\n",
    );
    assert_same("t.csv", b"a,1,13\ne,2,26\nx,5,1 05\ne,6,1 19\n,7,1 31\nb,10,2 10\n");
}

#[test]
fn a_cell_with_two_readings_is_named() {
    for mark in [" (3)", "(3)", " [3]", "[3]", " (a)"] {
        let table = CLEAN.replace("1 31", &format!("1 31{mark}"));
        assert_eq!(row_found("t.csv", table.as_bytes()), "4");
        let [_, compared] = both_ways("t.csv", table.as_bytes());
        compared.refused("1 31 with a footnote");
    }
    let [_, compared] = both_ways("t.txt", b"1  13\n2  26\n5  1  5\n6  1 19\n7  1 31\n10  2 10\n");
    compared.refused("one number or two");
}

#[test]
fn a_number_format_is_read_as_shown_or_named() {
    let formatted = |value: f64, format: &str| {
        workbook(|sheet| {
            sheet.write_with_format(3, 1, value, &Format::new().set_num_format(format)).unwrap();
        })
    };
    for format in ["0\\ 00", "#\" \"00", "00\\:00", "0\\.00", "0\\ 00\\ 00"] {
        assert_same("t.xlsx", &formatted(105.0, format));
    }
    for (value, format) in [(105.0, "[<100]0;0\\ 00"), (65000.0, "0,"), (1.05, "0.0"), (65.0, ";;;")] {
        let [_, compared] = both_ways("t.xlsx", &formatted(value, format));
        compared.refused("B4");
    }
}

#[test]
fn an_encoding_is_told_by_its_letters() {
    let table = "1. 13 a-R 1 13\n2. a-R 2 26\n3. a-R 6 1.19\n4. a-R 7 1.31\n";
    let with = |sign: &[u8]| table.split('R').map(str::as_bytes).collect::<Vec<_>>().join(sign);
    let stray = [b"# caf\xE9\n".to_vec(), with("ra₂".as_bytes())].concat();
    for (bytes, warning) in [(with(b"r\x87"), "Mac Roman"), (with(b"r\xE1"), "Windows-1252"), (stray, "line 1: a byte")]
    {
        assert_eq!(row_found("t.atf", &bytes), "3");
        assert!(both_ways("t.atf", &bytes)[0].err.contains(warning));
    }
}

#[test]
fn a_column_that_a_spreadsheet_has_spoilt_is_no_column_of_remarks() {
    let [checked, _] = both_ways("t.csv", b"n,product\n5,05-Jan\n6,18-Jan\n7,31-Jan\n");
    assert!(checked.err.contains("cell B2"), "{}", checked.err);
}
