//! What newcomers and translators write, and what the language says for it. The first phrase that fits is taken.
//!
//! In a phrase `a|b` is either word, and `a?` may be left out. `X` and `Y` are values, `S` is a column, `N` is a new
//! name, `F` is a function, `D` and `E` are bare numbers, and `R` is any words.
//! Two entries with one phrase are two readings, and both are offered.

/// A phrase, and what to write for it.
pub(super) type Rewording = (&'static str, &'static str);

/// Words that may open a line and add nothing to it.
pub(super) const OPENERS: &[&str] = &["you", "then", "now", "please", "first", "and", "so", ">", "$"];

/// Other words for a verb. The phrases below have only the first of each row.
pub(super) const SYNONYMS: &[&[&str]] = &[
    &["take", "posit", "put down", "set down", "write down", "lay down", "start with", "begin with", "put", "start"],
    &["add", "append", "join", "heap", "accumulate", "add up", "add together"],
    &["subtract", "take away", "tear out", "cut off", "remove", "deduct", "substract"],
    &["halve", "break off half of", "break off half", "break off the half of", "break", "bisect", "break in two"],
    &["multiply", "mul"],
    &["what is", "what's", "what’s", "how much is", "calculate", "compute", "evaluate", "eval", "work out"],
    &["find", "extract", "detach", "solve", "get", "look up"],
    &["show", "print", "display", "echo", "output"],
    &["keep", "save", "store", "remember", "call", "name"],
    &["expect", "assert", "check", "check that", "verify", "expect that"],
    &["define", "def", "function"],
    &["reciprocal", "inverse", "recip", "inv", "reciprocal value"],
    &["root", "square root", "sqrt", "squareroot", "square_root", "square - side", "equalside", "√"],
    &["times", "multiplied by", "a - rá", "a - ra2", "a - ra₂", "a - ra", "steps of"],
    &["from", "from inside", "from within", "out of"],
    &["instead of", "rather than", "in place of", "instead"],
];

/// Loosest first, since a value is cut at the first phrase that fits.
pub(super) const VALUES: &[Rewording] = &[
    ("X instead of Y", "(X instead of Y)"),
    ("the? sum of X and Y", "X + Y"),
    ("the? product of X and Y", "X * Y"),
    ("the? difference of|between X and Y", "abs(X - Y)"),
    ("X +|plus Y", "X + Y"),
    ("X -|−|–|minus|less Y", "X - Y"),
    ("X and a|one half", "X + ½"),
    ("X * * Y", "X^Y"),
    ("X *|×|·|x|times Y", "X * Y"),
    ("D / E of X", "X * D / E"),
    ("D of X", "D * X"),
    ("X /|÷|over Y", "X / Y"),
    ("X divided by Y", "X / Y"),
    ("X mod|modulo|% Y", "X mod Y"),
    ("X ^ Y", "X^Y"),
    ("X to the power of? Y", "X^Y"),
    ("X squared|²", "X^2"),
    ("X cubed|³", "X^3"),
    ("X ⁻ ¹?", "igi X"),
    ("F ( X )", "F(X)"),
    ("F ( X , Y )", "F(X, Y)"),
    ("the? reciprocal|igi|⁻ of? X", "igi X"),
    ("igi -? X -? gál|gal|gal2|gal₂ -? bi?", "igi X"),
    ("the? cube root of? X", "cube_root(X)"),
    ("cbrt X", "cube_root(X)"),
    ("the? root of? X", "root(X)"),
    ("the? square of? X", "X^2"),
    ("the? cube of? X", "X^3"),
    ("the|a|one? half|moiety|halve of? X", "X / 2"),
    ("a|one? third of X", "X / 3"),
    ("two -? thirds of X", "X * ⅔"),
    ("a|one? quarter|fourth of X", "X / 4"),
    ("twice|double X", "2 * X"),
    ("pow|power ( X , Y )", "X^Y"),
    ("max ( X , Y )", "largest([X, Y])"),
    ("min ( X , Y )", "smallest([X, Y])"),
    ("max X", "largest(X)"),
    ("min X", "smallest(X)"),
    ("regular X", "is_regular(X)"),
    ("round X to? D places|place", "round(X, D)"),
    ("round X", "round(X, 0)"),
    ("truncate|trunc|cut X to|after|at? D places|place", "cut(X, D)"),
    ("truncate|trunc ( X , D )", "cut(X, D)"),
    ("the? prime? factors of X", "factors(X)"),
    ("D ; E", "D;E"),
    ("; D", "0;D"),
    ("D ° E '|′|´?", "D;E"),
    ("len X", "count(X)"),
    ("X in|to|as decimal|decimals", "decimal(X, 6)"),
    ("X in|to|as sexagesimal", "X"),
    ("X in|to base 60|sixty", "X"),
    ("its reciprocal", "igi it"),
    ("its root", "root(it)"),
    ("its square", "it^2"),
    ("its half", "it / 2"),
    ("a|one -? half", "½"),
    ("a|one -? third", "⅓"),
    ("two -? thirds", "⅔"),
    ("a|one -? quarter", "¼"),
    ("the? result|answer|this|that|itself", "it"),
    ("the? left column|side?", "left"),
    ("the? right column|side?", "right"),
    ("the X", "X"),
    ("the N", "N"),
    ("-|−|minus X", "-X"),
];

pub(super) const STATEMENTS: &[Rewording] = &[
    ("what is X", "X"),
    // Steps on a column.
    ("take|find? the|its? root", "root it"),
    ("take|find? the? root of? S", "root S"),
    ("take|find? the|its? reciprocal|igi", "invert it"),
    ("take|find? the? reciprocal|igi of? S", "invert S"),
    ("take|find? its? half", "halve it"),
    ("take|find? half of? S", "halve S"),
    ("halve S? in half|two", "halve S"),
    ("multiply S? by itself", "square S"),
    ("make S hold itself?", "square S"),
    ("halve S?", "halve S"),
    ("double S?", "double S"),
    ("square S?", "square S"),
    ("invert S?", "invert S"),
    ("cube S?", "multiply S by S^2"),
    ("multiply S? by|with|times? X", "multiply S by X"),
    ("times S? by? X", "multiply S by X"),
    ("divide S? by? X", "divide S by X"),
    ("add|plus X", "add X"),
    ("add X to S", "add X to S"),
    ("to S you? add X", "add X to S"),
    ("to X you? add", "add X"),
    ("increase S? by X", "add X to S"),
    ("subtract|minus X", "subtract X"),
    ("subtract|take X away? from S", "subtract X from S"),
    ("subtract|take S? away? from X", "subtract S from X"),
    ("decrease|reduce|diminish S? by X", "subtract X from S"),
    ("swap|switch|exchange the? columns|sides|both|them", "swap"),
    ("swap left and right", "swap"),
    ("truncate|trunc|cut|shorten to|after|at D places|place", "take cut(it, D)"),
    ("truncate|trunc|cut|shorten X to|after|at D places|place", "take cut(X, D)"),
    ("round to D places|place", "take round(it, D)"),
    ("round X to D places|place", "take round(X, D)"),
    // Steps that name their own number begin a working.
    ("take|find X", "take X"),
    ("take X , the N", "take X\nkeep it as N"),
    ("take X and|,|& Y", "take X and Y"),
    ("X you take", "take X"),
    ("halve X", "take X / 2"),
    ("halve X in half|two", "take X / 2"),
    ("double X", "take 2 * X"),
    ("square X", "take X^2"),
    ("invert X", "take igi X"),
    ("multiply X by itself", "take X^2"),
    ("multiply X by|and|with|times|to Y", "take X * Y"),
    ("make X and Y hold each? other?", "take X * Y"),
    ("X and Y you? make hold each? other?", "take X * Y"),
    ("raise X to the power of? Y", "take X^Y"),
    ("raise X to|by Y", "take X * Y"),
    ("raise X to|by Y", "take X^Y"),
    ("divide X by Y", "take X / Y"),
    ("add X to Y", "take Y + X"),
    ("add X and Y", "take X + Y"),
    ("X to Y you add", "take Y + X"),
    ("to X you? add Y", "take X + Y"),
    ("subtract|take X away? from Y", "take Y - X"),
    ("X from Y you subtract", "take Y - X"),
    ("from X you? subtract Y", "take X - Y"),
    // Names.
    ("keep S? as? the? N", "keep S as N"),
    ("keep X as the? N", "let N = X"),
    ("let|set|var|const? N :? = X", "let N = X"),
    ("let|set? N < - X", "let N = X"),
    ("let|set the? N be|to|equal|equals|is X", "let N = X"),
    ("the? N is|equals X", "let N = X"),
    ("let N X", "let N = X"),
    ("define N = X", "let N = X"),
    ("define? N ( R ) = X", "define N(R) = X"),
    // Questions and claims.
    ("convert X", "X"),
    ("is X regular", "is_regular(X)"),
    ("is X a? square", "is_square(X)"),
    ("show the? working|workings|steps", "print working"),
    ("show the? tablet|table", "print tablet"),
    ("show me? X", "show X"),
    ("show X ,|and Y", "show X, Y"),
    ("show|say ' R '", "say \"R\""),
    ("expect X =|is|equals|be =? Y", "expect X = Y"),
    ("expect X to be|equal Y", "expect X = Y"),
    ("expect X matches Y", "expect X matches Y"),
    ("X = =? Y", "X = Y"),
    ("X is|equals|gives|makes Y", "expect X matches Y"),
    ("X < > Y", "X ≠ Y"),
    // The clean tablet, and blocks.
    ("copy to|into|in column? N", "copy it to N"),
    ("copy X", "copy X"),
    ("copy X to column? 1", "copy X to I"),
    ("copy X to column? 2", "copy X to II"),
    ("copy X to column? 3", "copy X to III"),
    ("copy X to column? 4", "copy X to IV"),
    ("use N", "use \"N\""),
    ("hypothesis N on R", "hypothesis \"N\" on R"),
    ("copy X to|into|in column? N", "copy X to N"),
    ("write X to|into|in column? N", "write X to N"),
    ("write X", "copy X"),
    ("next line?", "next row"),
    ("new row|line", "next row"),
    ("compare it? to|against|with? the? tablet? plimpton 322", "compare with plimpton322"),
    ("compare it? to|against? N", "compare with N"),
    ("repeat X times? :?", "repeat X times"),
    ("for each? N in|from|= X to Y :?", "for N in range(X, Y)"),
    ("for each? N in X . . Y :?", "for N in range(X, Y)"),
    ("for each? N in X :?", "for N in X"),
    ("if X =|is|equals =? Y :|then?", "if X = Y"),
    ("if R :", "if R"),
    ("while R :|do", "while R"),
    ("else :", "else"),
    ("elif|elseif R :?", "else if R"),
    ("end if|for|while|repeat|procedure|hypothesis", "end"),
    ("endif|endfor|endwhile|done", "end"),
    ("X", "X"),
];

/// What parts a step from the result that a translation gives for it, as in `Halve 1: 0;30.`
pub(super) const RESULTS: &[&str] = &["R : D", "R see|get|find|gives D", "R ,|; D you see"];

/// What parts two steps on one line.
pub(super) const JOINTS: &[&str] = &[",", ";", ".", "and", "then"];

#[rustfmt::skip]
const UNDER_TWENTY: [&str; 20] = [
    "zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten",
    "eleven", "twelve", "thirteen", "fourteen", "fifteen", "sixteen", "seventeen", "eighteen", "nineteen",
];

const TENS: [&str; 8] = ["twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety"];

/// The number that one word names.
pub(super) fn number_named(word: &str) -> Option<i64> {
    let place_in = |list: &[&str]| list.iter().position(|known| known.eq_ignore_ascii_case(word));
    place_in(&UNDER_TWENTY).or(place_in(&TENS).map(|place| 20 + 10 * place)).map(|number| number as i64)
}

/// Whether a phrase for a value has this word, so that it is unlikely to be a name.
pub(super) fn is_phrase_word(word: &str) -> bool {
    let mut words = VALUES.iter().flat_map(|(phrase, _)| phrase.split([' ', '|', '?']));
    word.len() > 1 && (words.any(|known| known == word) || number_named(word).is_some())
}
