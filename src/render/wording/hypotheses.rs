//! Hypotheses in words.

use super::accounts::{against_blind_error, assumptions, chance_figure, chance_in_full, consequences, kinds};
use crate::render::document::{Item, Part, product_parts};
use crate::render::places::{self, MarkedPair};
use crate::render::style::Style;
use crate::render::table::{PrintedCell, PrintedTable};
use crate::report::rounding::{ranged_odds, ranged_percentage};
use crate::report::{Hypothesis, Report, Slip, Verdict};

pub(in crate::render) fn hypothesis(hypothesis: &Hypothesis, style: Style) -> Vec<Part<'_>> {
    let Hypothesis { name, tablet, row, meant, done, parts_at, .. } = hypothesis;
    let word = if row.starts_with(|first: char| first.is_ascii_digit()) { "row " } else { "" };
    let mut parts = vec![Part::Heading(format!("{name}: {tablet}, {word}{row}"))];
    if !meant.is_empty() || !done.is_empty() {
        parts.push(Part::Workings { meant, done, parts_at: *parts_at });
    }
    parts.extend(product_parts(meant, false));
    let only_as_done = done.products.iter().filter(|stack| !meant.products.contains(stack));
    parts.extend(only_as_done.map(|stack| Part::Stack { stack, is_set_in: false }));
    parts.extend(slip_parts(&hypothesis.slips, style));
    parts.extend(consequences(hypothesis.spread.as_ref(), done, style).into_iter().map(Part::Paragraph));
    if !hypothesis.cells.is_empty() {
        parts.push(Part::Table(cells_table(hypothesis, style)));
        parts.push(Part::Paragraph(verdict_sentence(hypothesis, style)));
    }
    parts
}

/// An item for each slip, with the product under one that is inside a product.
fn slip_parts(slips: &[Slip], style: Style) -> Vec<Part<'_>> {
    let mut parts = Vec::new();
    let mut items = Vec::new();
    for (index, slip) in slips.iter().enumerate() {
        let kind = slip.kind.map_or("unnamed".into(), |kind| format!("{}: {}", kind.name(), kind.gloss()));
        let mut words = format!("The scribe {} ({kind}).", slip.what.spell(style.notation));
        if let Some(kind) = slip.narrower_kind {
            let (gloss, name) = (kind.gloss(), kind.name());
            words += &format!(" The same would come of {gloss}. To weigh it so, put “as {name}” after its mark.");
        }
        if let Some(remark) = slip.remark("This") {
            words += &format!(" {}", remark.spell(style.notation));
        }
        items.push(Item { label: format!("{}.", index + 1), words });
        if let Some(stack) = &slip.product {
            parts.extend([Part::Items(std::mem::take(&mut items)), Part::Stack { stack, is_set_in: true }]);
        }
    }
    if !items.is_empty() {
        parts.push(Part::Items(items));
    }
    parts
}

fn cells_table(hypothesis: &Hypothesis, style: Style) -> PrintedTable {
    let mut table = PrintedTable::under(["cell", "as meant", "as done", "inscribed", ""]);
    for cell in &hypothesis.cells {
        let done = if cell.done_measure.is_some() { None } else { cell.done.as_ref() };
        let is_marked = !cell.matches && cell.done_measure.is_none();
        let pair = MarkedPair::new(cell.inscribed.as_ref(), done, is_marked, style.notation);
        let meant = cell.meant_measure.clone().or_else(|| cell.meant.as_ref().map(|meant| meant.spell(style.notation)));
        table.rows.push(vec![
            format!("{}-{}", cell.row, cell.column).into(),
            meant.unwrap_or_default().into(),
            cell.done_measure.clone().map_or_else(|| places::cell(&pair.computed), PrintedCell::from),
            places::cell(&pair.inscribed),
            if cell.matches { "matches" } else { "does not match" }.into(),
        ]);
    }
    table
}

fn verdict_sentence(hypothesis: &Hypothesis, style: Style) -> String {
    let mut text = format!("Verdict: {}.", hypothesis.verdict.word());
    let figures = hypothesis.odds.zip(hypothesis.odds_range).zip(hypothesis.share.zip(hypothesis.share_range));
    match (hypothesis.verdict, figures, &hypothesis.no_odds) {
        (Verdict::Agrees, ..) => text += " The procedure gives what the clay has, with no slip.",
        (Verdict::Fails, ..) => {}
        (_, Some(((odds, odds_range), (share, share_range))), _) => {
            let script = hypothesis.following.as_deref().unwrap_or_default();
            text += &format!(
                " Of the accounts tried, if the scribe followed {script}, this has {}, and {}.",
                ranged_percentage(share, share_range),
                against_blind_error(odds, odds_range)
            );
            text += &assumptions(&hypothesis.slips);
        }
        (_, None, Some(reason)) => text += &format!(" It has no odds and no share: {reason}."),
        (_, None, None) => {}
    }
    if let (true, Some(chance), Some(cost)) = (style.chance, &hypothesis.chance, hypothesis.cost) {
        text += &format!(" Cost {cost} bits; {}.", chance_in_full(chance));
    }
    text
}

/// The columns that are printed on `--chance`, and always in CSV.
fn cost_and_chance(hypothesis: &Hypothesis) -> [PrintedCell; 2] {
    let cost = hypothesis.cost.map_or("none".into(), |cost| cost.to_string());
    [cost.into(), hypothesis.chance.as_ref().map_or("none".into(), chance_figure).into()]
}

/// The columns of a spreadsheet that hold the ends of the ranges.
pub(in crate::render) const RANGE_COLUMNS: [&str; 4] = ["odds from", "odds to", "share from", "share to"];

/// For a spreadsheet, with every figure.
pub(in crate::render) fn hypotheses_table(hypotheses: &[Hypothesis]) -> PrintedTable {
    let mut table =
        PrintedTable::under(["hypothesis", "slips", "verdict", "cost", "chance", "following", "odds", "share"]);
    table.header[0].extend(RANGE_COLUMNS.map(String::from));
    for hypothesis in hypotheses {
        let mut row: Vec<PrintedCell> =
            vec![hypothesis.name.as_str().into(), kinds(&hypothesis.slips).into(), hypothesis.verdict.word().into()];
        row.extend(cost_and_chance(hypothesis));
        row.push(hypothesis.following.clone().unwrap_or_default().into());
        let mut figures = vec![hypothesis.odds, hypothesis.share];
        for range in [hypothesis.odds_range, hypothesis.share_range] {
            figures.extend([0, 1].map(|end| range.map(|range| range[end])));
        }
        row.extend(figures.iter().map(|figure| figure.map_or("none".into(), |figure| format!("{figure:e}")).into()));
        table.rows.push(row);
    }
    table
}

fn ranged(figure: Option<f64>, range: Option<[f64; 2]>, spell: fn(f64, [f64; 2]) -> String) -> PrintedCell {
    figure.zip(range).map_or("none".into(), |(figure, range)| spell(figure, range)).into()
}

fn rivals_table<'r>(hypotheses: impl Iterator<Item = &'r Hypothesis>, style: Style) -> PrintedTable {
    let mut table = PrintedTable::under(["hypothesis", "verdict", "following", "odds", "share"]);
    if style.chance {
        table.header[0].extend(["cost", "chance"].map(String::from));
    }
    for hypothesis in hypotheses {
        let mut row: Vec<PrintedCell> = vec![
            hypothesis.name.as_str().into(),
            hypothesis.verdict.word().into(),
            hypothesis.following.as_deref().unwrap_or("none").into(),
            ranged(hypothesis.odds, hypothesis.odds_range, ranged_odds),
            ranged(hypothesis.share, hypothesis.share_range, ranged_percentage),
        ];
        if style.chance {
            row.extend(cost_and_chance(hypothesis));
        }
        table.rows.push(row);
    }
    table
}

pub(super) fn rivals(members: &[usize], report: &Report, style: Style) -> Vec<Part<'static>> {
    let all = || members.iter().map(|&index| &report.hypotheses[index]);
    let mut cells: Vec<String> =
        all().flat_map(Hypothesis::subject).map(|cell| format!("{}-{}", cell.row, cell.column)).collect();
    cells.sort();
    cells.dedup();
    let heading =
        format!("The hypotheses on {}, {}", all().next().map_or("", |first| &first.tablet), cells.join(" and "));
    let mut parts = vec![Part::Heading(heading), Part::Table(rivals_table(all(), style))];
    let mut key =
        "The odds say how many times as likely an account makes the reading as a blind error does.".to_owned();
    let mut scripts = all().filter(|hypothesis| hypothesis.share.is_some()).map(|hypothesis| &hypothesis.following);
    match scripts.next() {
        None => key = "None has odds or a share. Each verdict above says why.".into(),
        Some(first) if scripts.any(|other| other != first) => {
            key +=
                " Shares under different scripts cannot be compared; `takiltum weigh` weighs the scripts themselves.";
        }
        Some(_) => {}
    }
    parts.push(Part::Paragraph(key));
    parts
}
