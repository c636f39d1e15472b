//! What each rule of the grammar accepts and rejects.

use pest::Parser as _;

use super::grammar::{Rule, ScriptGrammar};
use super::verb::Verb;
use super::words::{examples, reserved_words};

fn reads_whole(rule: Rule, text: &str) -> bool {
    ScriptGrammar::parse(rule, text).is_ok_and(|pairs| pairs.as_str() == text)
}

#[test]
fn each_rule_accepts_and_rejects() {
    let cases: &[(Rule, &[&str], &[&str])] = &[
        (
            Rule::number,
            &["1 59", "1,59", "1;24 51", "0;(08 34 17)", "0;04 (17 08)", "𒁹 𒐐𒐎"],
            &["1  59", "1;", ";30", "1, 59"],
        ),
        (Rule::word, &["r", "r_2", "šar"], &["2r", "𒁹"]),
        (Rule::text, &["\"a # b\"", "“a”"], &["\"a", "'a'"]),
        (Rule::sum, &["⁻(p + q) × 2", "igi 1 04", "r² − 1"], &["a and b", "a = b", "2 r"]),
        (Rule::expression, &["not a and b ≠ c", "a matches b", "t[2, III]"], &["a ==  b", "a and"]),
        (Rule::group, &["(a)", "(a instead of b)", "(a instead of b) as carry-lost"], &["(a instead b)", "()"]),
        (Rule::choice, &["if a then b else c"], &["if a then b"]),
        (Rule::call, &["gcd(a, b)", "root(4)", "f()"], &["take(4)", "f(a,)"]),
        (Rule::list, &["[]", "[1, 2]", "[p for p in a, q in b if c ordered by d]"], &["[p for p]", "[,]"]),
        (Rule::take, &["take 1", "Take 1 and 2"], &["take", "take1", "take 1 and 2 and 3"]),
        (
            Rule::multiply,
            &["multiply left by 1 and right by 2", "multiply both by 2 getting 3 on the left"],
            &["multiply 2"],
        ),
        (Rule::add, &["add 1 to both"], &["add 1 from both"]),
        (Rule::subtract, &["subtract left from right"], &["subtract 1 to left"]),
        (Rule::plain_step, &["halve both", "Root left getting 2 on the left"], &["halve 2", "swap both"]),
        (
            Rule::copy,
            &["copy y^2 to I", "copy left misreading 13 as 12 01 as place-split"],
            &["copy to I", "copy left misreading 13"],
        ),
        (Rule::write, &["write r to \"p/q\""], &["write r"]),
        (Rule::naming, &["let index = 1", "let forgetful = 2"], &["let left = 1", "let 2 = 1"]),
        (Rule::invocation, &["clear common factors", "reciprocal row(r)"], &["clear 2", "a instead of b"]),
        (Rule::replaced, &["add right to left instead of subtract right from left"], &["swap instead of"]),
        (Rule::needlessly, &["needlessly repeat 2 times", "needlessly swap"], &["needlessly"]),
        (Rule::forget, &["forget to root left"], &["forget root left"]),
        (Rule::compare, &["compare with t", "compare with \"a.csv\" quietly"], &["compare t"]),
        (Rule::define, &["define f(a, b) = a"], &["define f = 1", "define f(1) = 1"]),
        (Rule::procedure, &["procedure a b", "procedure a(r)"], &["procedure"]),
        (Rule::hypothesis, &["hypothesis \"a\" on t row 2"], &["hypothesis a on t row 2"]),
        (Rule::draw, &["draw bars a, b"], &["draw pie a, b"]),
    ];
    for (rule, accepted, rejected) in cases {
        for text in *accepted {
            assert!(reads_whole(*rule, text), "{rule:?} rejects {text}");
        }
        for text in *rejected {
            assert!(!reads_whole(*rule, text), "{rule:?} accepts {text}");
        }
    }
}

#[test]
fn the_reserved_words_are_the_grammars() {
    for word in reserved_words() {
        assert!(!reads_whole(Rule::naming, &format!("let {word} = 1")), "{word}");
        assert!(reads_whole(Rule::naming, &format!("let {word}s = 1")), "{word}s");
    }
}

#[test]
fn every_hint_gives_an_example_that_reads_as_its_own_statement() {
    for example in examples() {
        let rule = ScriptGrammar::parse(Rule::statement, example).unwrap().next().unwrap().as_rule();
        assert!(!matches!(rule, Rule::invocation | Rule::expression), "{example}");
    }
}

#[test]
fn each_verb_is_written_as_its_entry_says() {
    for &verb in Verb::ALL {
        let example = verb.example();
        assert!(verb.word().starts_with(example.split(' ').next().unwrap()), "{verb:?}");
        let preposition = example.split(' ').find(|word| ["by", "to", "from"].contains(word));
        assert_eq!(preposition, verb.preposition(), "{verb:?}");
    }
}
