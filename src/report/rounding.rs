//! Probabilities and odds as they are printed: two significant figures at most, and no powers of ten.

use crate::number::grouped;

/// A decimal with so many significant figures, and no zero at the end of its fraction.
pub(crate) fn significant(value: f64, figures: usize) -> String {
    let rounded: f64 = format!("{value:.*e}", figures - 1).parse().unwrap_or(value);
    rounded.to_string()
}

/// It claims neither certainty nor impossibility.
pub(crate) fn percentage(share: f64) -> String {
    if share > 0.99 {
        "over 99%".into()
    } else if share < 0.01 {
        "under 1%".into()
    } else {
        format!("{:.0}%", 100.0 * share)
    }
}

/// A ratio of 1 or more, such as `3.5`, `1,200` or `4.1 million`.
pub(crate) fn ratio(times: f64) -> String {
    if times >= 1e12 {
        return "over a trillion".into();
    }
    for (size, name) in [(1e9, "billion"), (1e6, "million")] {
        if times >= 0.995 * size {
            return format!("{} {name}", significant(times / size, 2));
        }
    }
    let figure = significant(times, 2);
    if figure.contains('.') { figure } else { grouped(figure) }
}

/// The range of a percentage, such as `30 to 60`.
pub(crate) fn percentage_range(range: [f64; 2]) -> String {
    let [low, high] = range.map(|share| percentage(share).replace('%', ""));
    if low == high { format!("{low} throughout") } else { format!("{low} to {high}") }
}

/// A share with its range, such as `47% (30 to 60)`.
pub(crate) fn ranged_percentage(share: f64, range: [f64; 2]) -> String {
    format!("{} ({})", percentage(share), percentage_range(range))
}

/// A ratio on either side of 1, such as `0.4` or `1,200`.
fn any_ratio(times: f64) -> String {
    match times {
        1.0.. => ratio(times),
        0.001.. => significant(times, 1),
        _ => "under 0.001".into(),
    }
}

/// The range of a ratio, such as `0.4 to 1,200`.
pub(crate) fn ratio_range(range: [f64; 2]) -> String {
    let [low, high] = range.map(any_ratio);
    if low == high { format!("{low} throughout") } else { format!("{low} to {high}") }
}

/// Odds with their range, such as `31 (12 to 80)` or `0.2 (0.03 to 1.2)`.
pub(crate) fn ranged_odds(odds: f64, range: [f64; 2]) -> String {
    format!("{} ({})", any_ratio(odds), ratio_range(range))
}

/// Such as `31 to 1`, or `1 to 4` for odds against.
pub(crate) fn odds_in_words(odds: f64) -> String {
    if odds >= 1.0 { format!("{} to 1", ratio(odds)) } else { format!("1 to {}", ratio(1.0 / odds)) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_are_short_and_claim_no_certainty() {
        assert_eq!(
            [0.0, 0.004, 0.126, 0.99, 0.9951, 1.0].map(percentage).join(", "),
            "under 1%, under 1%, 13%, 99%, over 99%, over 99%"
        );
        assert_eq!(
            [1.0, 3.46, 9.96, 1249.0, 999_000.0, 4.12e9].map(ratio),
            ["1", "3.5", "10", "1,200", "1 million", "4.1 billion"]
        );
        assert_eq!([0.25, 0.0, 31.4].map(odds_in_words), ["1 to 4", "1 to over a trillion", "31 to 1"]);
        assert_eq!(ranged_percentage(0.47, [0.301, 0.996]), "47% (30 to over 99)");
        assert_eq!(ranged_percentage(0.999, [0.995, 1.0]), "over 99% (over 99 throughout)");
        assert_eq!(ranged_odds(0.21, [0.0333, 1.21]), "0.2 (0.03 to 1.2)");
        assert_eq!(significant(0.000_012_345, 3), "0.0000123");
    }
}
