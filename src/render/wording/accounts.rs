//! Hypotheses and explanations in words.

use super::checked::faulty;
use crate::phrase::{Phrase, counted, grouped, phrase};
use crate::render::document::{Item, Part};
use crate::render::places::{self, MarkedPair};
use crate::render::style::Style;
use crate::render::table::PrintedTable;
use crate::report::{Chance, Coverage, Explanation, Finding, Hypothesis, Method, Report, Slip, Verdict, Working};

/// A chance to two significant digits.
fn share(chance: &Chance) -> String {
    let scientific = format!("{:.1e}", chance.share());
    let (digits, exponent) =
        scientific.split_once('e').map_or(("", 0), |(digits, exponent)| (digits, exponent.parse().unwrap_or(0)));
    let figure = match exponent {
        0 => "1".into(),
        -6..0 => format!("0.{}{}", "0".repeat((-1i32 - exponent) as usize), digits.replace('.', "")),
        _ => scientific.clone(),
    };
    match chance.method {
        Method::Counted => figure,
        Method::Estimated => format!("about {figure}"),
        Method::AtLeast => format!("at least {figure}"),
    }
}

fn chance_in_full(chance: &Chance) -> String {
    let how = if chance.method == Method::Estimated { ", estimated" } else { "" };
    format!(
        "chance {} ({} of {} wrong readings{how})",
        share(chance),
        grouped(chance.reached),
        grouped(&chance.readings)
    )
}

fn kinds(slips: &[Slip]) -> String {
    let names: Vec<&str> = slips.iter().map(|slip| slip.kind.map_or("unnamed", |kind| kind.name())).collect();
    if names.is_empty() { "none".into() } else { names.join(", ") }
}

pub(in crate::render) fn hypothesis(hypothesis: &Hypothesis, style: Style) -> Vec<Part<'_>> {
    let Hypothesis { name, tablet, row, meant, done, parts_at, .. } = hypothesis;
    let word = if row.starts_with(|first: char| first.is_ascii_digit()) { "row " } else { "" };
    let mut parts = vec![Part::Heading(format!("{name}: {tablet}, {word}{row}"))];
    if !meant.is_empty() || !done.is_empty() {
        parts.push(Part::Workings { meant, done, parts_at: *parts_at });
    }
    if !hypothesis.slips.is_empty() {
        parts.push(Part::Items(slip_items(&hypothesis.slips, style)));
    }
    parts.extend(consequences(hypothesis.spread.as_ref(), done, style).into_iter().map(Part::Paragraph));
    if !hypothesis.cells.is_empty() {
        parts.push(Part::Table(cells_table(hypothesis, style)));
        parts.push(Part::Paragraph(verdict_sentence(hypothesis)));
    }
    parts
}

/// What a reader might miss in a working: that one column spoilt the other, or that two cells come from different lines.
fn consequences(spread: Option<&Phrase>, working: &Working, style: Style) -> Vec<String> {
    spread.cloned().into_iter().chain(parted_copies(working)).map(|sentence| sentence.spell(style.notation)).collect()
}

/// A sentence, if the two columns of one working were copied from different lines.
fn parted_copies(working: &Working) -> Option<Phrase> {
    let mut first: Option<(usize, usize, &String)> = None;
    for (index, line) in working.lines.iter().enumerate() {
        if line.is_taken {
            first = None;
        }
        for side in 0..2 {
            let (Some(column), Some(value)) = (line.copied_to[side].first(), &line.values[side]) else { continue };
            let (first_index, first_side, first_column) = *first.get_or_insert((index, side, column));
            if first_index < index && first_side != side {
                let distance = match index - first_index {
                    1 => "the next line".into(),
                    2 => "two lines further down".into(),
                    3 => "three lines further down".into(),
                    lines => format!("{lines} lines further down"),
                };
                let earlier = working.lines[first_index].values[first_side].as_ref()?;
                return Some(phrase![
                    "Column ",
                    first_column,
                    " was copied from one line (",
                    earlier,
                    "), and column ",
                    column,
                    " from ",
                    distance,
                    " (",
                    value,
                    ")."
                ]);
            }
        }
    }
    None
}

fn slip_items(slips: &[Slip], style: Style) -> Vec<Item> {
    let mut items = Vec::new();
    for (index, slip) in slips.iter().enumerate() {
        let kind = slip.kind.map_or("unnamed".into(), |kind| format!("{}: {}", kind.name(), kind.gloss()));
        let words = format!("The scribe {} ({kind}).", slip.what.spell(style.notation));
        items.push(Item { label: format!("{}.", index + 1), words });
    }
    items
}

fn cells_table(hypothesis: &Hypothesis, style: Style) -> PrintedTable {
    let mut table = PrintedTable::under(["cell", "as meant", "as done", "inscribed", ""]);
    for cell in &hypothesis.cells {
        let pair = MarkedPair::new(cell.inscribed.as_ref(), cell.done.as_ref(), !cell.matches, style.notation);
        let meant = cell.meant.as_ref().map_or(String::new(), |meant| meant.spell(style.notation));
        table.rows.push(vec![
            format!("{}-{}", cell.row, cell.column).into(),
            meant.into(),
            places::cell(&pair.computed, style.notation),
            places::cell(&pair.inscribed, style.notation),
            if cell.matches { "matches" } else { "does not match" }.into(),
        ]);
    }
    table
}

fn verdict_sentence(hypothesis: &Hypothesis) -> String {
    if hypothesis.verdict == Verdict::Agrees {
        return "Verdict: agrees. The procedure gives what the clay has, with no slip.".into();
    }
    let figure = match (&hypothesis.chance, hypothesis.cost, hypothesis.no_chance) {
        (Some(chance), Some(cost), _) => format!(" Cost {cost} bits; {}.", chance_in_full(chance)),
        (.., Some(reason)) if hypothesis.verdict != Verdict::Fails => {
            format!(" It has no figure for chance: {reason}.")
        }
        _ => String::new(),
    };
    format!("Verdict: {}.{figure}", hypothesis.verdict.word())
}

pub(in crate::render) fn rivals_table<'r>(hypotheses: impl IntoIterator<Item = &'r Hypothesis>) -> PrintedTable {
    let mut table = PrintedTable::under(["hypothesis", "slips", "verdict", "cost", "chance"]);
    for hypothesis in hypotheses {
        let cost = hypothesis.cost.map_or("none".into(), |cost| cost.to_string());
        let chance = hypothesis.chance.as_ref().map_or("none".into(), share);
        table.rows.push(vec![
            hypothesis.name.as_str().into(),
            kinds(&hypothesis.slips).into(),
            hypothesis.verdict.word().into(),
            cost.into(),
            chance.into(),
        ]);
    }
    table
}

pub(super) fn rivals(members: &[usize], report: &Report) -> Vec<Part<'static>> {
    let all = || members.iter().map(|&index| &report.hypotheses[index]);
    let mut cells: Vec<String> =
        all().flat_map(Hypothesis::subject).map(|cell| format!("{}-{}", cell.row, cell.column)).collect();
    cells.sort();
    cells.dedup();
    let heading =
        format!("The hypotheses on {}, {}", all().next().map_or("", |first| &first.tablet), cells.join(" and "));
    let mut parts = vec![Part::Heading(heading), Part::Table(rivals_table(all()))];
    for hypothesis in all() {
        if let Some(reason) = hypothesis.no_chance {
            parts.push(Part::Paragraph(format!("{} has no figure: {reason}.", hypothesis.name)));
        }
    }
    let key = "Cost is in bits. Chance is the share of all wrong readings of this length that the hypothesis's own procedure reaches as cheaply; the nearer to 1, the less it shows.";
    parts.push(Part::Paragraph(key.into()));
    parts
}

fn account(explanation: &Explanation) -> String {
    let mut text = format!(
        "{}; cost {} bits; {}.",
        kinds(&explanation.slips),
        explanation.cost,
        chance_in_full(&explanation.chance)
    );
    if explanation.count > 1 {
        text += &format!(" The cheapest of {} like it.", counted(explanation.count, "account"));
    }
    if !explanation.covers.is_empty() {
        text += &format!(" It also accounts for {}.", explanation.covers.join(", "));
    }
    if !explanation.disturbs.is_empty() {
        text += &format!(" It would change {}.", explanation.disturbs.join(", "));
    }
    text
}

fn coverage(search: &Coverage, found: usize, shown: usize) -> String {
    let slips = counted(search.slips, "slip");
    let explanations = counted(found, "explanation");
    let mut text = if !search.exhaustive {
        format!("Shown: {shown} of {explanations}. The search for {slips} was cut short, and there may be more")
    } else if found == 0 {
        format!("No account of up to {slips} reaches the clay. The search was exhaustive")
    } else {
        format!("Shown: {shown} of {explanations} of up to {slips}. The search was exhaustive")
    };
    text += &format!(
        ": {}, of which {} passed {} steps or {} places and were dropped. Conditions and lists were taken as right.",
        counted(search.runs, "run"),
        grouped(search.dropped),
        grouped(search.step_budget),
        search.place_budget
    );
    if found == 0 {
        text += " It covered every kind in the catalogue, at every step of the row and in copying, but paired a place misread or split in the working only with slips of copying.";
    }
    if let Some(source) = &search.follows_from {
        text += &format!(" This number follows from the error in {source}.");
    }
    if let Some(source) = &search.starts_from {
        text += &format!(" It started from the wrong value that {source} hands on.");
    }
    text
}

pub(in crate::render) fn explanations(finding: &Finding, style: Style) -> Vec<Part<'_>> {
    let Finding { tablet, row, column, explanations, .. } = finding;
    let inscribed = faulty(finding, style);
    let computed = finding.computed.spell(style.notation);
    let place = if finding.blame.is_some() { format!("{tablet}, {row}, {column}") } else { format!("{row}-{column}") };
    let mut parts = vec![Part::Heading(format!("{place}: {inscribed} for {computed}"))];
    let shown = explanations.len().min(style.best);
    let mut last_working = None;
    for (index, explanation) in explanations[..shown].iter().enumerate() {
        let working = &explanation.working;
        let mut sentences = vec![explanation.sentence.spell(style.notation)];
        sentences.extend(consequences(explanation.spread.as_ref(), working, style));
        parts.push(Part::Items(vec![
            Item { label: format!("{}.", index + 1), words: sentences.join(" ") },
            Item { label: String::new(), words: account(explanation) },
        ]));
        if !working.is_empty() && last_working != Some(working) {
            parts.push(Part::Working(working));
            last_working = Some(working);
        }
        parts.push(Part::Script(&explanation.script));
    }
    let unsearched = "This cell could not be searched: its row cannot be run by itself.";
    parts.push(Part::Paragraph(
        finding.search.as_ref().map_or(unsearched.into(), |search| coverage(search, explanations.len(), shown)),
    ));
    parts
}
