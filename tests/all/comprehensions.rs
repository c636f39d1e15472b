//! A comprehension's condition is first tried in machine integers. That must change no result, error or limit.

use proptest::prelude::*;
use proptest::sample::select;
use takiltum::render::{Format, Style, render};
use takiltum::{Options, Source};

use crate::common::*;

const DEFINITIONS: &str = "let one = 1\ndefine twice(a) = a + a\ndefine former(a, b) = a\ndefine below(a, b) = a < b\n";

/// Two true conditions of the same length. Only the exact path knows `floor`, so all that follows it is exact too.
const QUICK: &str = "one^2 = 1";
const EXACT: &str = "floor(one) = 1";

/// What a script prints, or its error's message.
fn outcome(script: &str, steps: u64) -> Result<String, String> {
    let mut options = Options::default();
    options.limits.steps = steps;
    match takiltum::run(&Source::new("test", script), &options) {
        Ok(report) => Ok(render(&report, Format::Text, Style::default())),
        Err(error) => Err(error.message().into()),
    }
}

fn runs_out(script: &str, steps: u64) -> bool {
    outcome(script, steps).is_err_and(|message| message.contains("steps"))
}

fn fewest_steps(script: &str) -> u64 {
    let (mut too_few, mut enough) = (0, 1 << 16);
    while enough - too_few > 1 {
        let middle = (too_few + enough) / 2;
        if runs_out(script, middle) {
            too_few = middle;
        } else {
            enough = middle;
        }
    }
    enough
}

fn list(length: std::ops::Range<usize>) -> impl Strategy<Value = String> {
    // The square of 3037000499 is the last to fit in a machine integer.
    let odd = vec!["0", "-3", "7", "0;30", "1;10", "1 / 7", "3037000499", "3037000500", "2^62", "-(2^63)", "7^30"];
    let regular = vec!["1", "2", "3", "5", "12", "0;30", "2;24", "0;00 45", "2^31", "3^39", "1 / 5^27"];
    let faulty = vec!["1", "2", "3", "4", "5", "6", "8", "9", "10", "12", "15", "16", "\"text\""];
    select(vec![odd, regular.clone(), regular, faulty])
        .prop_flat_map(move |items| prop::collection::vec(select(items), length.clone()))
        .prop_map(|items| format!("[{}]", items.iter().map(|item| format!("({item})")).collect::<Vec<_>>().join(", ")))
}

/// Fills the `A` and `B` of one of the forms.
fn filled(forms: &[&'static str], part: BoxedStrategy<String>) -> BoxedStrategy<String> {
    (select(forms.to_vec()), part.clone(), part).prop_map(|(form, a, b)| form.replace('A', &a).replace('B', &b)).boxed()
}

fn condition() -> impl Strategy<Value = String> {
    let leaf = select(vec!["p", "q", "q", "2", "0;20", "7"]).prop_map(String::from);
    let forms = ["(A + B)", "(A - B)", "(A * B)", "(A / B)", "(A)^2", "(-A)", "(⁻(A))", "twice(A)", "former(A, B)"];
    let number = leaf.prop_recursive(2, 6, 2, move |part| filled(&forms, part));
    let relations = ["A < B", "A ≤ B", "A > B", "A ≥ B", "A = B", "A ≠ B", "below(A, B)"];
    filled(&relations, number.boxed())
        .prop_recursive(2, 4, 2, |part| filled(&["(A and B)", "(A or B)", "(not (A))"], part))
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(128))]

    #[test]
    fn batches_agree_with_the_exact_path(outer in list(1..4), inner in list(16..20), condition in condition()) {
        let [quick, exact] = [QUICK, EXACT].map(|first| {
            format!("{DEFINITIONS}show [[p, q] for p in {outer}, q in {inner} if {first} and {condition}]")
        });
        let steps = fewest_steps(&exact);
        prop_assert_eq!(outcome(&quick, steps), outcome(&exact, steps), "{}", quick);
        prop_assert!(runs_out(&quick, steps - 1), "{}", quick);
    }
}

#[test]
fn long_lists_and_lists_that_change_are_sifted_rightly() {
    // Of the pairs up to 700, p² + q² ≤ 700² holds for this many.
    let within = (1..=700).flat_map(|p| (1..=700).filter(move |q| p * p + q * q <= 490_000)).count();
    report(&format!(
        "expect count([p for p in range(1, 700), q in range(1, 700) if p^2 + q^2 ≤ 490000]) = {within}
         define halves(top) = [q for p in range(40, top), q in range(p - 30, p) if 2 * q = p]
         expect halves(100) = range(20, 30)"
    ));
}
