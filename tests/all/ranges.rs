//! Reports give runs of lines and cells as ranges, and a range holds nothing that was not in the list.

use crate::common::*;

#[test]
fn unchecked_lines_are_given_as_ranges() {
    let mut atf = "&P000001 = T\n@obverse\n".to_owned();
    for n in 1..=12 {
        atf += &format!("{n}. a-ra2 {n} {}\n", 4 * n);
    }
    atf += "@reverse\n";
    for label in ["1", "2", "3", "4", "6", "7", "1'", "2'", "3'"] {
        atf += &format!("{label}. lugal-e\n");
    }
    let out = piped(&atf, &["check", "-"]).ok();
    assert!(out.contains("reverse 1 to reverse 4, reverse 6, reverse 7, reverse 1' to reverse 3'"), "{out}");
}

#[test]
fn rows_and_cells_of_a_comparison_are_given_as_ranges() {
    let out = output("copy 1 59 to II\ncompare with plimpton322");
    assert!(out.contains("Rows missing from the script: 2 to 15."), "{out}");
    let script = |labels: [&str; 5]| {
        let cells = ["1 | 7 | 11", "2 | 7 | 12", "3 | 7 | 14", "4 | 7 | 14", "5 | 5 | 15"];
        let rows: String = labels.iter().zip(cells).map(|(label, cells)| format!("{label} | {cells}\n")).collect();
        let steps = "for n in range(1, 5)\ncopy n\ncopy n\ncopy n + 10\nnext row\nend";
        output(&format!("tablet t\nrow | n | a | b\n{rows}end\n{steps}\ncompare with t"))
    };
    let out = script(["1", "2", "3", "4", "5"]);
    assert!(out.contains("5 findings in 5 rows of t: 1-a to 4-a, 3-b."), "{out}");
    let out = script(["1", "2", "3", "4", "2a"]);
    assert!(out.contains(": 1-a, 2-a, 3-a, 3-b, 4-a."), "{out}");
}
