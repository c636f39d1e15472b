use super::*;
use crate::check::script::{ScribesWorking, ScriptStep, Term};
use crate::tablet::{TextLine, read_cell};

fn claim(written: &str, right: i64) -> Claim {
    let line = TextLine { label: "1".into(), number_in_file: None, section: 0, tokens: vec![], typed: written.into() };
    Claim::number(&line, "product", read_cell(written).unwrap(), Number::from(right))
}

fn unless(claim: Claim) -> Claim {
    Claim { sureness: Sureness::Unless("it may be a total".into()), ..claim }
}

const FIRST: ClaimIndex = ClaimIndex { line: 0, claim: 0 };

fn worked_from_first(claim: Claim, flawless: i64) -> Claim {
    Claim { follows: Some(Follows::WorkedFrom { source: FIRST, flawless: Number::from(flawless) }), ..claim }
}

/// Assesses a table that has one claim on each line.
fn assessed_in(text: &Text, claims: Vec<Claim>) -> Assessed {
    let mut table = ClaimedTable::new("toy", "a toy", &["product"]);
    for (index, claim) in claims.into_iter().enumerate() {
        let row = (index + 1).to_string();
        table.lines.push(ClaimedLine { row: row.clone(), claims: vec![Claim { row, ..claim }], ..Default::default() });
    }
    assess(Recognised { tables: vec![table], ..Recognised::default() }, text, true)
}

fn assessed(claims: Vec<Claim>) -> Assessed {
    assessed_in(&Text::default(), claims)
}

fn agreements(claims: Vec<Claim>) -> Vec<Agreement> {
    assessed(claims).text.cells().map(|cell| cell.agreement).collect()
}

#[test]
fn only_a_sure_and_false_claim_is_a_finding() {
    let claims = vec![claim("50", 50), claim("51", 50), unless(claim("50", 50)), unless(claim("51", 50))];
    assert_eq!(agreements(claims), [Agreement::Agrees, Agreement::Finding(0), Agreement::Agrees, Agreement::Doubt(0)]);
}

#[test]
fn a_claim_with_something_left_over_is_neither_confirmed_nor_accused() {
    let left_over = |claim| Claim { sureness: Sureness::LeftOver("`7` has no part".into()), ..claim };
    let claims = vec![left_over(claim("50", 50)), left_over(claim("51", 50))];
    assert_eq!(agreements(claims), [Agreement::Unread, Agreement::Doubt(0)]);
}

#[test]
fn an_error_that_is_carried_is_one_finding() {
    let repeating = Claim { follows: Some(Follows::Repeats { source: FIRST }), ..claim("1.16", 75) };
    let assessed = assessed(vec![claim("51", 50), worked_from_first(claim("1.42", 102), 100), repeating]);
    let [only] = &assessed.accusations[..] else { panic!("there should be one finding") };
    let carried = only.finding.carried.iter().map(|line| format!("{}: {}", line.row, line.computed));
    assert_eq!(carried.collect::<Vec<_>>(), ["2: 1 40", "3: 1 15"]);
}

#[test]
fn what_goes_on_from_a_doubt_is_only_a_doubt() {
    let claims = vec![unless(claim("51", 50)), worked_from_first(claim("1.43", 102), 100)];
    assert_eq!(agreements(claims), [Agreement::Doubt(0), Agreement::Doubt(1)]);
}

#[test]
fn marks_that_rest_on_a_guessed_code_page_accuse_nobody() {
    let text = Text { code_page: Some("Windows-1252"), ..Text::default() };
    let assessed = assessed_in(&text, vec![claim("«1» 50", 50), claim("51", 50)]);
    assert_eq!((assessed.doubts[0].finding.row.as_str(), assessed.accusations[0].finding.row.as_str()), ("1", "2"));
}

#[test]
fn a_break_is_restored_only_by_a_sure_claim() {
    let rivalled = Claim { rival: Some(Number::from(76)), ..claim("1.x", 75) };
    let assessed = assessed(vec![claim("1.x", 75), unless(claim("1.x", 75)), rivalled]);
    let said: Vec<String> = assessed.text.restorations.iter().map(|remark| remark.text.to_string()).collect();
    assert_eq!(said, ["product 1 x should be 1 15", "product 1 x should be 1 15, or else 1 16"]);
}

#[test]
fn a_finding_says_what_the_editors_own_number_comes_to() {
    let assessed = assessed(vec![claim("51!(50)", 50), claim("52!(51)", 50), claim("50!(51)", 50)]);
    let notes = assessed.accusations.iter().map(|accused| accused.finding.note.clone().unwrap_or_default().to_string());
    assert_eq!(notes.collect::<Vec<_>>(), ["the clay is right", "the editor's correction, 52, is wrong too", ""]);
}

#[test]
fn a_finding_is_searched_between_its_neighbours_as_they_should_be() {
    let doubled = |written, half: i64| {
        let working =
            ScribesWorking::Steps(vec![ScriptStep::Take(Number::from(half).into()), ScriptStep::Double], Term::It);
        Claim { working, ..claim(written, half * 2) }
    };
    let assessed = assessed(vec![doubled("5", 2), doubled("7", 3), doubled("8", 4), doubled("10", 5)]);
    let work = |half| format!("take {half}\ndouble it\ncopy it to \"product\"\nnext row\n");
    let tablet = "tablet clay\nrow | product\n1 | 4\n2 | 7\n3 | 8\nend\n";
    let expected = format!("{tablet}{}{}{}compare with clay\n", work(2), work(3), work(4));
    assert_eq!(assessed.accusations[1].script.as_ref().unwrap().to_string(), expected);
}
