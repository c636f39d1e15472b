//! Holds shares against how often what they were given to was true.

/// A share that was given, and whether it went to the truth.
#[derive(Clone, Copy)]
pub struct Forecast {
    pub share: f64,
    pub is_true: bool,
}

/// The least share that a report prints. Countless smaller ones would flatter the lowest band.
const LEAST_PRINTED: f64 = 0.01;

const TOLERANCE: f64 = 0.1;

/// Prints the five bands. Gives whether each is within the tolerance, and has at least so many forecasts.
pub fn are_calibrated(title: &str, forecasts: &[Forecast], fewest: usize) -> bool {
    let mut table = format!("{title}\n");
    let mut holds = true;
    for band in 0..5 {
        let is_within =
            |forecast: &&Forecast| forecast.share >= LEAST_PRINTED && ((forecast.share * 5.0) as usize).min(4) == band;
        let within: Vec<&Forecast> = forecasts.iter().filter(is_within).collect();
        let count = within.len();
        let given = within.iter().map(|forecast| forecast.share).sum::<f64>() / count as f64;
        let found = within.iter().filter(|forecast| forecast.is_true).count() as f64 / count as f64;
        table +=
            &format!("  {}% to {}%: {count} shares, mean {given:.3}, true {found:.3}\n", band * 20, band * 20 + 20);
        holds &= count >= fewest && (given - found).abs() <= TOLERANCE;
    }
    print!("{table}");
    holds
}
