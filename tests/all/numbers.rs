//! Seeded properties of numbers, held to plain num-rational.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Pow, Signed, Zero};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use takiltum::{Notation, Number};

use crate::common::output;

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(322), failure_persistence: None, ..ProptestConfig::default() }
}

/// Small numbers, and those at each edge where a machine integer or a packed power overflows.
fn ratio() -> impl Strategy<Value = BigRational> {
    let edge = (prop::sample::select(vec![31u32, 32, 62, 63, 64, 126, 127]), -3..=3)
        .prop_map(|(bits, near)| (BigInt::from(1) << bits) + near);
    let core = prop_oneof![(-70..70).prop_map(BigInt::from), any::<i64>().prop_map(BigInt::from), edge];
    let power = || prop_oneof![5 => -3..=3, 2 => -42..=42, 1 => prop::sample::select(vec![-129, -128, -64, -63, 62, 63, 64, 127, 128])];
    let divisor = prop_oneof![4 => Just(1), 1 => prop::sample::select(vec![7, 11, 13, 59, 61, 77])];
    (core, any::<bool>(), [power(), power(), power()], divisor).prop_map(|(core, negative, powers, divisor)| {
        let scale = [2, 3, 5]
            .into_iter()
            .zip(powers)
            .map(|(prime, power): (i32, i32)| Pow::pow(BigRational::from(BigInt::from(prime)), power));
        BigRational::new(if negative { -core } else { core }, divisor.into()) * scale.product::<BigRational>()
    })
}

/// The floating form, by multiplying and dividing by sixty.
fn floating(ratio: &BigRational) -> Option<BigInt> {
    let mut whole = Some(ratio * Pow::pow(BigInt::from(60), 300u32)).filter(BigRational::is_integer)?.to_integer();
    while !whole.is_zero() && (&whole % 60u8).is_zero() {
        whole /= 60;
    }
    Some(whole)
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn what_is_printed_reads_back(ratio in ratio()) {
        let number = Number::from(ratio.clone());
        for &notation in Notation::ALL {
            prop_assert_eq!(Number::read(&number.spell(notation), Some(notation)).map(|read| read.to_ratio()), Ok(ratio.clone()));
        }
    }

    #[test]
    fn arithmetic_agrees_with_num_rational(a in ratio(), b in ratio()) {
        let (x, y) = (Number::from(a.clone()), Number::from(b.clone()));
        // Equal numbers must have equal parts, so both directions are compared.
        for (ours, theirs) in [(&x + &y, &a + &b), (&x - &y, &a - &b), (&x * &y, &a * &b), (x.floor(), a.floor()), (-&x, -&a)] {
            prop_assert_eq!(ours.to_ratio(), theirs.clone());
            prop_assert_eq!(ours, Number::from(theirs));
        }
        prop_assert_eq!(x.checked_div(&y), (!b.is_zero()).then(|| Number::from(&a / &b)));
        prop_assert_eq!(x.cmp(&y), (&a - &b).numer().cmp(&BigInt::zero()));
        prop_assert_eq!(x.floating(), floating(&a).map(Number::from));
        prop_assert_eq!(x.is_regular(), !a.is_zero() && floating(&a).is_some() && floating(&a.recip()).is_some());
        prop_assert_eq!([x.numerator(), x.denominator()], [a.numer(), a.denom()].map(|part| Number::from(part.clone())));
    }

    /// A step's operand and a condition are first tried in machine words.
    #[test]
    fn steps_and_conditions_agree_with_num_rational(a in ratio(), b in ratio()) {
        let typed = |ratio: &BigRational| format!("({} / {})", ratio.numer(), ratio.denom());
        let mut claims = vec![("a + b", &a + &b), ("f(a, b)", &a * &a - &b), ("(a - b) * (a + b)", (&a - &b) * (&a + &b)), ("-a * b", -&a * &b)];
        claims.extend((!b.is_zero()).then(|| ("(a + b) / b", (&a + &b) / &b)));
        if let (Some(sum), Some(whole)) = (floating(&(&a + &b)), floating(&b)) {
            let wanted = [sum.clone(), sum.abs() % 60, sum.gcd(&whole)].map(BigRational::from);
            claims.extend(["floating(a + b)", "last_place(a + b)", "gcd(floating(a + b), floating(b))"].into_iter().zip(wanted));
        }
        let mut script = format!("define f(x, y) = x^2 - y\nlet a = {}\nlet b = {}\n", typed(&a), typed(&b));
        for (sum, value) in claims {
            script += &format!("take {sum}\nexpect left = {0}\nexpect {sum} = {0}\n", typed(&value));
        }
        for (relation, holds) in [("<", a < b), ("≤", a <= b), ("=", a == b), ("≠", a != b), (">", a > b), ("≥", a >= b)] {
            script += &format!("expect count([1 for n in [1] if a + 1 {relation} b + 1]) = {}\n", u8::from(holds));
        }
        output(&script);
    }

    #[test]
    fn regulars_are_those_that_trial_division_finds(from in 0i64..3000, length in 0i64..3000) {
        let is_regular = |n: &i64| *n > 0 && 60i128.pow(12) % i128::from(*n) == 0;
        let listed: Vec<String> = (from..=from + length).filter(is_regular).map(|n| n.to_string()).collect();
        output(&format!("expect regulars({from}, {}) = [{}]", from + length, listed.join(", ")));
    }
}

#[test]
fn long_numbers_have_the_places_that_repeated_division_gives() {
    for (base, power) in [(2u8, 1999u32), (2, 2001), (3, 4000), (7, 3000), (10, 20_000)] {
        let mut whole: BigInt = Pow::pow(BigInt::from(base), power);
        let mut places = Vec::new();
        while !whole.is_zero() {
            places.push(format!("{:02}", &whole % 60u8));
            whole /= 60;
        }
        places.reverse();
        assert_eq!(output(&format!("show {base}^{power}")).trim_end(), places.join(" ").trim_start_matches('0'));
    }
}

/// Each product of powers on either side of 2^63 and 2^64, against one that differs in its twos.
#[test]
fn conditions_are_right_at_every_edge_of_a_machine_word() {
    let mut script = String::new();
    for (threes, fives) in (0..=42u32).flat_map(|threes| (0..=29u32).map(move |fives| (threes, fives))) {
        let odd: BigInt = Pow::pow(BigInt::from(3), threes) * Pow::pow(BigInt::from(5), fives);
        for twos in [1u32, 2, 62, 63, 64].into_iter().filter(|_| (60..=66).contains(&odd.bits())) {
            let even = BigInt::from(1) << twos;
            script += &format!("take {odd} - {even}\nexpect left = {}\n", &odd - &even);
            script += &format!("expect count([1 for n in [{odd}] if n > {even}]) = {}\n", u8::from(odd > even));
        }
    }
    assert!(crate::common::report(&script).expectations > 1000);
}

#[test]
fn powers_beyond_sixteen_bits_are_exact() {
    output(
        "expect 2^32767 * 2 = 2^32768 and 2^32768 / 2^32767 = 2 and (2^32768 + 1) - 2^32768 = 1 and ⁻(2^32768) < ⁻(2^32767)",
    );
}

#[test]
fn wedges_keep_places_apart() {
    let spelt =
        ["1 01", "2", "10 10", "20", "1 00 05"].map(|text| text.parse::<Number>().unwrap().spell(Notation::Cuneiform));
    assert_eq!(spelt, ["𒁹 𒁹", "𒈫", "𒌋 𒌋", "𒎙", "𒁹 𒑱 𒐊"]);
    assert_eq!(output("show 𒁹 𒐐𒐎 + 1, 𒌋𒌋𒁹"), "2 00\t21\n");
}
