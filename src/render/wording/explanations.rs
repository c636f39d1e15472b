//! What the search has found for one finding, in words.

use super::accounts::{against_blind_error, assumptions, chance_in_full, consequences, kinds};
use super::checked::faulty;
use super::ranges::Ranges;
use crate::number::{counted, grouped};
use crate::render::document::{Item, Part, product_parts};
use crate::render::style::Style;
use crate::report::rounding::{percentage, ranged_percentage};
use crate::report::{Coverage, Explanation, Finding, Working};

/// Odds below this are barely worth a mention, as Kass and Raftery (1995) have it after Jeffreys.
const LEAST_ODDS_OF_NOTE: f64 = 3.0;

/// With less than this left unexplained, the explanations together are better than a blind error.
const MOSTLY_EXPLAINED: f64 = 0.2;

/// Beyond the first, an explanation with a smaller share is shown only if more than usual are asked for.
const LEAST_SHARE: f64 = 0.01;

pub(in crate::render) fn explanations(finding: &Finding, style: Style) -> Vec<Part<'_>> {
    let Finding { tablet, row, column, explanations, .. } = finding;
    let inscribed = faulty(finding, style);
    let computed = finding.right(style.notation);
    let place = if finding.blame.is_some() { format!("{tablet}, {row}, {column}") } else { format!("{row}-{column}") };
    let mut parts = vec![Part::Heading(format!("{place}: {inscribed} for {computed}"))];
    let Some(search) = &finding.search else {
        let cause = match finding.blame {
            None if finding.is_of_size_or_sign() => {
                "its size or its sign is wrong, and the search knows only slips in places"
            }
            None => "its row cannot be run by itself",
            Some(_) => "what is wrong in it is not a whole number or measure that a slip could have made",
        };
        parts.push(Part::Paragraph(format!("This cell could not be searched: {cause}.")));
        return parts;
    };
    if !explanations.is_empty() && explanations.iter().all(|explanation| explanation.odds < LEAST_ODDS_OF_NOTE) {
        let cell = if finding.computed_measure.is_some() { "measure" } else { "number" };
        let warning = if finding.unexplained.is_some_and(|share| share < MOSTLY_EXPLAINED) {
            "Some slip is likely, but the reading singles out none: each does little better than a blind error.".into()
        } else {
            format!("No one explanation is much better than a blind error, in which the {cell} is just wrong.")
        };
        parts.push(Part::Paragraph(warning));
    }
    let worth_printing = explanations.iter().filter(|explanation| explanation.share >= LEAST_SHARE).count().max(1);
    let most = if style.best > Style::default().best { style.best } else { style.best.min(worth_printing) };
    let shown = explanations.len().min(most);
    let with_workings = with_workings(&explanations[..shown]);
    // Sentences cannot be taken up in the middle, so a working in words is told whole.
    let has_lines = |meant: &&Working| !meant.lines.is_empty() && !style.words;
    let meant = if with_workings.len() > 1 { Some(&*explanations[0].meant).filter(has_lines) } else { None };
    if let Some(meant) = meant {
        let lead = "This is the working with no slip. Each explanation takes it up where it goes wrong.";
        parts.extend([Part::Paragraph(lead.into()), Part::Slipped { working: meant, meant: None }]);
    }
    let mut said = Vec::new();
    for (index, explanation) in explanations[..shown].iter().enumerate() {
        let working = &explanation.working;
        let mut sentences = vec![explanation.sentence.spell(style.notation)];
        for sentence in consequences(explanation.spread.as_ref(), working, style) {
            if !said.contains(&sentence) {
                said.push(sentence.clone());
                sentences.push(sentence);
            }
        }
        parts.push(Part::Items(vec![
            Item { label: format!("{}.", index + 1), words: sentences.join(" ") },
            Item { label: String::new(), words: worth(explanation, style) },
        ]));
        if with_workings.contains(&index) {
            parts.push(Part::Slipped { working, meant });
        }
        let slipped = explanation.slips.iter().filter_map(|slip| slip.product.as_ref());
        parts.extend(slipped.map(|stack| Part::Stack { stack, is_set_in: true }));
        if index == 0 || working.products != explanations[index - 1].working.products {
            parts.extend(product_parts(working, true));
        }
        parts.push(Part::Script(&explanation.script));
    }
    let mut closing = remainder(finding, search, shown) + &coverage(search, style);
    if let Some(surprise) = finding.surprise.filter(|_| style.chance) {
        closing += &format!(" The reading's surprise is {surprise:.1} bits.");
    }
    if finding.inscribed.size.is_some() {
        closing += " It sought the places of this number, whatever their size.";
    }
    parts.push(Part::Paragraph(closing));
    parts
}

/// The indices of the explanations whose workings are shown.
fn with_workings(shown: &[Explanation]) -> Vec<usize> {
    let mut indices: Vec<usize> = Vec::new();
    for (index, Explanation { working, .. }) in shown.iter().enumerate() {
        let is_repeated = indices.last().is_some_and(|&last| shown[last].working == *working);
        if !working.is_empty() && !is_repeated {
            indices.push(index);
        }
    }
    indices
}

/// Cells such as `4-I`, with runs of them as ranges.
fn cells(labels: &[String]) -> String {
    let cells: Vec<(&str, &str)> = labels.iter().map(|label| label.rsplit_once('-').unwrap_or((label, ""))).collect();
    Ranges::among([]).cells(&cells)
}

fn worth(explanation: &Explanation, style: Style) -> String {
    let Explanation { share, share_range, odds, odds_range, covers, disturbs, slips, .. } = explanation;
    let share = ranged_percentage(*share, *share_range);
    let mut text = format!("Of the accounts tried this has {share}, and {}.", against_blind_error(*odds, *odds_range));
    text += &assumptions(slips);
    if slips.iter().any(|slip| !slip.same_arithmetic.is_empty()) {
        text += " The stories that are the same arithmetic have shares of their own.";
    }
    if !covers.is_empty() {
        text += &format!(" It also accounts for {}.", cells(covers));
    }
    if !disturbs.is_empty() {
        text += &format!(" It would change {} too, which is not counted against it.", cells(disturbs));
    }
    if style.chance {
        let chance = chance_in_full(&explanation.chance);
        text += &format!(" Slips: {}; cost {} bits; {chance}.", kinds(&explanation.slips), explanation.cost);
    }
    text
}

/// What is left when so many explanations have been shown.
fn remainder(finding: &Finding, search: &Coverage, shown: usize) -> String {
    let slips = counted(search.slips, "slip");
    if finding.explanations.is_empty() {
        return format!("No account of up to {slips} reaches the clay, so the error is unexplained.");
    }
    let share = finding.unexplained.unwrap_or(1.0);
    let unexplained = finding.unexplained_range.map_or(percentage(share), |range| ranged_percentage(share, range));
    let mut text = format!("Left unexplained by up to {slips}: {unexplained}.");
    let others = &finding.explanations[shown..];
    if !others.is_empty() {
        let share = percentage(others.iter().map(|other| other.share).sum());
        let have = if others.len() == 1 { "has" } else { "together have" };
        text += &format!(" {} not shown {have} {share}.", counted(others.len(), "explanation"));
    }
    text
}

fn coverage(search: &Coverage, style: Style) -> String {
    let mut text = String::new();
    if !search.exhaustive {
        text += " It was cut short, so there may be more, and the shares may be too high.";
    } else if search.dropped_probability > 0.0 {
        text += &format!(
            " Accounts too improbable to matter were not tried; they are {} of all slips by probability.",
            percentage(search.dropped_probability)
        );
    }
    if let Some(source) = &search.follows_from {
        text += &format!(" This number follows from the error in {source}.");
    }
    if let Some(source) = &search.starts_from {
        text += &format!(" It started from the wrong value that {source} hands on.");
    }
    if style.chance {
        text += &format!(
            " It made {}, of which {} passed {} steps or {} places and were dropped.",
            counted(search.runs, "run"),
            grouped(search.dropped),
            grouped(search.step_budget),
            search.place_budget
        );
    }
    text
}
