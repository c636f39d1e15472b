//! Slips inside a long multiplication: planted by a multiplication of our own, and then sought, told and replayed.

use fastrand::Rng;
use takiltum::report::{Explanation, Verdict};
use takiltum::{Options, Search, Source};

use crate::common::*;
use crate::rates::setting;

/// A number's places, the last first.
type Places = Vec<i64>;

fn spelt(places: &[i64]) -> String {
    let start = places.iter().position(|&place| place > 0).unwrap_or(0);
    spelt_in_full(&places[start..])
}

fn spelt_in_full(places: &[i64]) -> String {
    let mut texts: Vec<String> =
        places.iter().rev().skip_while(|&&place| place == 0).map(|place| format!("{place:02}")).collect();
    texts[0] = texts[0].trim_start_matches('0').into();
    texts.join(" ")
}

/// A line of a stack, with its last place in the column `column`.
#[derive(Clone)]
struct Line {
    places: Places,
    column: usize,
}

/// One place times a number. `tamper` is given each place's index, and may change its small product or its carry.
fn times_place(factor: i64, number: &[i64], tamper: impl Fn(usize, &mut i64, bool)) -> Places {
    let mut line = Vec::new();
    let mut carry = 0;
    for (index, &place) in number.iter().enumerate() {
        let mut read = place;
        tamper(index, &mut read, false);
        let total = factor * read + carry;
        line.push(total % 60);
        carry = total / 60;
        tamper(index, &mut carry, true);
    }
    line.push(carry);
    line
}

fn added(lines: &[Line]) -> Places {
    let mut columns = vec![0; 20];
    for line in lines {
        for (index, place) in line.places.iter().enumerate() {
            columns[line.column + index] += place;
        }
    }
    for index in 0..columns.len() - 1 {
        columns[index + 1] += columns[index] / 60;
        columns[index] %= 60;
    }
    columns
}

/// The partial products, from the bottom up. A column is kept free on the right.
fn stack(parted: &[i64], whole: &[i64]) -> Vec<Line> {
    let line =
        |(index, &factor): (usize, &i64)| Line { places: times_place(factor, whole, |_, _, _| {}), column: index + 1 };
    parted.iter().enumerate().map(line).collect()
}

#[derive(Clone, Copy, Debug)]
enum Sort {
    Shifted,
    LeftOut,
    CountedTwice,
    ShiftedOnward,
    TableLine,
    CarryLost,
    CarryAdded,
    Blocks,
}

const SORTS: [(Sort, &str); 8] = [
    (Sort::Shifted, "place-misaligned"),
    (Sort::LeftOut, "term-lost"),
    (Sort::CountedTwice, "term-repeated"),
    (Sort::ShiftedOnward, "partials-shifted"),
    (Sort::TableLine, "neighbour-product"),
    (Sort::CarryLost, "carry-lost"),
    (Sort::CarryAdded, "carry-added"),
    (Sort::Blocks, "blocks-misjoined"),
];

struct Planted {
    clay: Places,
    /// The index of the place whose partial product has the slip.
    line: usize,
}

fn plant(sort: Sort, parted: &[i64], whole: &[i64], random: &mut Rng) -> Option<Planted> {
    let mut lines = stack(parted, whole);
    let line = random.usize(..parted.len());
    let place = random.usize(..whole.len());
    let is_right = random.bool();
    let moved = |column: usize| if is_right { column - 1 } else { column + 1 };
    let retold = |is_of_carry: bool, change: &dyn Fn(i64) -> i64| {
        times_place(parted[line], whole, |index, number, is_carry| {
            if index == place && is_carry == is_of_carry {
                *number = change(*number);
            }
        })
    };
    let is_top = line + 1 == parted.len();
    match sort {
        _ if parted[line] == 0 => return None,
        Sort::Shifted => lines[line].column = moved(lines[line].column),
        Sort::LeftOut => drop(lines.remove(line)),
        Sort::CountedTwice => lines.push(lines[line].clone()),
        Sort::ShiftedOnward | Sort::Blocks if is_top => return None,
        Sort::ShiftedOnward if line == 0 => return None,
        Sort::ShiftedOnward => lines[..=line].iter_mut().for_each(|below| below.column = moved(below.column)),
        Sort::Blocks => {
            let block =
                |places: &[i64], column: usize| Line { places: added(&stack(places, whole))[1..13].into(), column };
            lines = vec![block(&parted[..=line], moved(1)), block(&parted[line + 1..], line + 2)];
        }
        Sort::TableLine if whole[place] < 2 => return None,
        Sort::TableLine => lines[line].places = retold(false, &|read| if is_right { read - 1 } else { read + 1 }),
        Sort::CarryLost => lines[line].places = retold(true, &|_| 0),
        Sort::CarryAdded if place + 1 == whole.len() => return None,
        Sort::CarryAdded => lines[line].places = retold(true, &|carry| carry + 1),
    }
    let clay = added(&lines);
    if spelt(&clay) == spelt(&added(&stack(parted, whole))) { None } else { Some(Planted { clay, line }) }
}

/// Three to six places, of which neither end is empty.
fn factor(random: &mut Rng) -> Places {
    let length = random.usize(3..=6);
    (0..length).map(|index| random.i64(i64::from(index == 0 || index == length - 1)..60)).collect()
}

/// Whether an explanation is the planted slip, in words that name its partial product.
fn tells(told: &Explanation, (sort, kind): (Sort, &str), parted: &[i64], whole: &[i64], line: usize) -> bool {
    let [slip] = &told.slips[..] else { return false };
    let sentence = told.sentence.to_string();
    if let Sort::Blocks = sort {
        // Three places are not worked in blocks, but the sentence of the same arithmetic names them.
        let blocks = format!("the blocks {} and {}", spelt_in_full(&parted[line + 1..]), spelt(&parted[..=line]));
        return sentence.contains(&blocks) && sentence.contains("partial product");
    }
    let (factor, whole) = (parted[line].to_string(), spelt(whole));
    // Where several lines could have had the slip, they are listed.
    let listed =
        sentence.split(&format!("partial product of {whole} by ")).nth(1).and_then(|rest| rest.split(", or ").next());
    let is_listed = listed.is_some_and(|list| list.split([' ', ',']).any(|word| word == factor));
    slip.kind.unwrap().name() == kind
        && (sentence.contains(&format!("partial product {factor} × {whole}")) || is_listed)
}

/// `PRODUCTS=100 cargo test --test all long_products -- --nocapture` gives the figures of docs/trials.md.
#[test]
fn a_planted_slip_is_among_the_first_three_and_its_partial_product_is_named() {
    let each = setting("PRODUCTS", 10);
    let mut random = Rng::with_seed(setting("SEED", 21));
    let options = Options::default();
    let mut high_in_all = 0;
    for sort in SORTS {
        let (mut count, mut high) = (0, 0);
        while count < each {
            let first = factor(&mut random);
            let second = if count % 2 == 0 { first.clone() } else { factor(&mut random) };
            let (parted, whole) = if random.bool() { (&first, &second) } else { (&second, &first) };
            let Some(Planted { clay, line }) = plant(sort.0, parted, whole, &mut random) else { continue };
            count += 1;
            let meant = if first == second {
                format!("({})^2", spelt(&first))
            } else {
                format!("{} * {}", spelt(&first), spelt(&second))
            };
            let question = format!("{} for {meant}", spelt(&clay));
            let script = takiltum::question(&question, &options).unwrap();
            let report = takiltum::explain(&script, &Search::default(), &options).unwrap();
            let explanations = &report.findings[0].explanations;
            let rank = explanations.iter().position(|told| tells(told, sort, parted, whole, line));
            let rank =
                rank.unwrap_or_else(|| panic!("{question}: no explanation names {sort:?} in line {}", parted[line]));
            let replay = takiltum::run(&Source::new("replay", &explanations[rank].script), &options).unwrap();
            assert_eq!(replay.hypotheses[0].verdict, Verdict::Explains, "{question}");
            high += u64::from(rank < 3);
        }
        println!("{}: {high} of {count} among the first three", sort.1);
        high_in_all += high;
    }
    assert!(high_in_all * 100 >= 95 * each * SORTS.len() as u64, "{high_in_all}");
}

/// As the multiplication above gives it.
const STACK: &str = "\
1 23 46 02 30 × 1 23 46 02 30
 1 × │ 1 23 46 02 30
23 × │   32 06 38 57 30
46 × │    1 04 13 17 55 00
 2 × │          2 47 32 05 00
30 × │            41 53 01 15 00
     │ 1 56 56 58 14 50 06 15 00
";

#[test]
fn a_product_is_set_out_wherever_it_is_worked() {
    let side = [30, 2, 46, 23, 1];
    assert_eq!(spelt(&added(&stack(&side, &side))), "1 56 56 58 14 50 06 15");
    for script in [
        "take 1;23 46 02 30\nsquare it",
        "take 2 and 1 23 46 02 30\nmultiply right by right",
        "let y = 1 23 46 02 30\nlet area = y * y",
        "define area(n) = n^2\ncopy area(1 23 46 02 30)",
        "take (1 23 46 02 30)^2\nhalve it",
        "tablet t\nI\n5\nend\ncopy (1 23 46 02 30)^2\ncompare with t",
    ] {
        let flagged = piped(script, &["run", "-", "--partials"]).ok();
        assert_eq!(flagged.matches(STACK).count(), 1, "{script}\n{flagged}");
        assert!(!output(script).contains("46 × │"), "{script}");
        let asked = output(
            &script
                .replace("compare with t", "")
                .chars()
                .chain("\nprint working with partial products".chars())
                .collect::<String>(),
        );
        assert_eq!(asked.matches(STACK).count(), 1, "{script}\n{asked}");
    }
    assert!(command(&["eval", "(1 23 46 02 30)^2", "--partials"]).ok().contains(STACK));
}

#[test]
fn a_factor_of_one_place_has_no_stack_and_a_vast_product_is_counted() {
    assert!(!command(&["eval", "1 23 46 * 7", "--partials"]).ok().contains('│'));
    let vast = piped("take 7^100\nsquare it", &["run", "-", "--partials"]).ok();
    assert!(vast.contains("Not set out, for being too long or too many: 1 product."), "{vast}");
}

#[test]
fn every_format_has_the_marked_stack() {
    let question = "1 56 56 55 30 05 33 20 for (1 23 46 02 30)^2";
    let of = |format: &str| command(&["explain", question, "--format", format]);
    assert!(of("text").ok().contains("   >  2 × │             2 47 32 05 00   one place too far right\n"));
    assert!(of("markdown").ok().contains("\n>  2 × │             2 47 32 05 00   one place too far right\n"));
    assert!(
        of("latex").ok().contains("$\\triangleright$ & 2 $\\times$ &  &  &  &  & 2 & 47 & 32 & 05 & 00 & one place")
    );
    assert!(of("html").ok().contains("<tr class=\"parting\"><td class=\"by\">2 ×</td>"));
    let line = &of("json").json()["findings"][0]["explanations"][0]["slips"][0]["product"]["lines"][3];
    let expected = r#"{"factor": "2", "product": "2 47 32 05 00", "position": 0, "slip": "one place too far right"}"#;
    assert_eq!(*line, serde_json::from_str::<serde_json::Value>(expected).unwrap());
}

#[test]
fn stories_that_are_the_same_arithmetic_are_said_to_be() {
    // 1 23 00 46 02 × 7 11, which is also 1 23 46 02 × 7 11 with its last two lines a place to the right.
    let clay = spelt(&added(&stack(&[2, 46, 0, 23, 1], &[11, 7])));
    let report = command(&["explain", &format!("{clay} for 1 23 46 02 * 7 11"), "--format", "json"]).json();
    let told = report["findings"][0]["explanations"].as_array().unwrap();
    let of_kind = |kind: &str| {
        told[..3].iter().find(|told| told["slips"][0]["kind"] == kind).unwrap()["sentence"].as_str().unwrap()
    };
    assert!(of_kind("zero-inserted").contains("used 1 23 00 46 02 instead of 1 23 46 02"));
    for (kind, other) in
        [("partials-shifted", "the blocks 1 23 and 46 02"), ("blocks-misjoined", "the partial products from 46 on")]
    {
        let (_, same) = of_kind(kind).split_once("the same arithmetic as").unwrap();
        assert!(same.contains(other) && same.contains("1 23 00 46 02 taken for 1 23 46 02"), "{same}");
    }
}

#[test]
fn a_mark_that_names_no_one_slip_is_refused() {
    let tried =
        |step: &str| piped(&format!("hypothesis \"H\" on plimpton322 row 1\ntake 7 11 07\n{step}\ncopy it\nend"), &[]);
    tried("square it with the partial product 9 left out").refused("no product in which");
    tried("add 1 05 with the partial product 7 left out").refused("no product in which");
    tried("square it with the partial product 7 left out").refused("more than one place");
    tried("square it with the carry from 7 lost").refused("which carry");
    tried("square it with 11 * 9 for 11 * 7").refused("no product in which");
    tried("square both with the partial product 11 left out").refused("two products");
    // Either factor may be taken apart, and the other one says which.
    let told = tried("multiply it by 11 13 with the partial product 11 * 11 13 left out").ok();
    assert!(told.contains("   11 × │  ") || told.contains("> 11 × │"), "{told}");
    assert!(told.contains("7 11 07 × 11 13\n"), "{told}");
}

#[test]
fn explanations_take_up_the_right_working_where_they_part_from_it() {
    let told = command(&["explain", "plimpton322", "--row", "2", "--column", "III"]).ok();
    assert_eq!(told.matches("  r = 2;22 13 20").count(), 1, "{told}");
    assert_eq!(told.matches("\n   >  5 × │").count(), 2, "{told}");
    let miswritten = command(&["explain", "plimpton322", "--row", "9"]).ok();
    assert!(miswritten.contains("   > 8 01 is written as 9 01\n"), "{miswritten}");
}
