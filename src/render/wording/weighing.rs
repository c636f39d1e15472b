//! A weighing of procedures in words: the result, each row's part in it, and what it rests on.

use super::ranges::Ranges;
use crate::number::counted;
use crate::render::document::{Item, Part};
use crate::render::table::{PrintedCell, PrintedTable};
use crate::report::rounding::{percentage, ranged_percentage, ratio, ratio_range};
use crate::report::{WeighedProcedure, WeighedRow, Weighing};

/// A ratio below this is printed as no preference.
const LEAST_RATIO: f64 = 1.005;

const ASSUMPTIONS: [&str; 4] = [
    "The figure does not know whether a scribe would have used a procedure. The scripts start equal, and one of them \
     is taken to be true.",
    "It does not charge for exceptions written into a script, such as a row that is treated apart, or for the choice \
     of the numbers that each row starts from.",
    "It weighs scripts, and not ideas. The same method with one step more or less may weigh very differently. A \
     longer script pays for the slips that it could have made and did not.",
    "The kinds of slip are those of the catalogue, and their rates rest on few real errors. What they do not reach is \
     put down to a blind error. Rows are taken to go wrong independently.",
];

/// The index of the greatest of some logarithms, and how many times as probable it is as the next.
fn lead(logarithms: &[f64]) -> (usize, f64) {
    let mut order: Vec<usize> = (0..logarithms.len()).collect();
    order.sort_by(|&a, &b| logarithms[b].total_cmp(&logarithms[a]));
    (order[0], libm::exp10(logarithms[order[0]] - logarithms[order[1]]))
}

fn favoured(procedures: &[WeighedProcedure], logarithm: impl Fn(&WeighedProcedure) -> f64) -> [PrintedCell; 2] {
    let (first, times) = lead(&procedures.iter().map(logarithm).collect::<Vec<f64>>());
    if times < LEAST_RATIO {
        return [if procedures.len() == 2 { "neither" } else { "no one" }.into(), "".into()];
    }
    let by = if times < 1.1 { format!("{:.0}%", 100.0 * (times - 1.0)) } else { format!("{} times", ratio(times)) };
    [procedures[first].procedure.as_str().into(), by.into()]
}

fn columns(row: &WeighedRow) -> String {
    if row.wrong.is_empty() { "none".into() } else { row.wrong.join(", ") }
}

pub(super) fn weighing(weighing: &Weighing, procedures: &[WeighedProcedure]) -> Vec<Part<'static>> {
    let names: Vec<&str> = procedures.iter().map(|procedure| procedure.procedure.as_str()).collect();
    let mut parts = vec![
        Part::Heading(format!("{}, by the errors of {}", names.join(" against "), weighing.tablet)),
        Part::Paragraph(result(weighing, procedures)),
        Part::Table(shares(weighing, procedures)),
        Part::Subheading("Row by row".into()),
        Part::Table(rows(procedures)),
    ];
    let causes = causes(procedures);
    if !causes.is_empty() {
        parts.push(Part::Subheading("The likeliest account of each wrong row".into()));
        parts.push(Part::Items(causes));
    }
    parts.push(Part::Subheading("What this assumes".into()));
    let assumption = |(index, words): (usize, &&str)| Item { label: format!("{}.", index + 1), words: (*words).into() };
    parts.push(Part::Items(ASSUMPTIONS.iter().enumerate().map(assumption).collect()));
    parts
}

/// `range` gives the range of the common logarithm of a procedure's odds, if they have one.
fn preference(
    procedures: &[WeighedProcedure],
    logarithm: impl Fn(&WeighedProcedure) -> f64,
    range: impl Fn(&WeighedProcedure) -> Option<[f64; 2]>,
) -> String {
    let (first, times) = lead(&procedures.iter().map(logarithm).collect::<Vec<f64>>());
    if times < 1.05 {
        return "no script makes the clay more likely than all the others do".into();
    }
    let other = if procedures.len() == 2 { &procedures[1 - first].procedure } else { "the next best" };
    let range = range(&procedures[first]).map(|range| range.map(libm::exp10));
    let brackets = range.map(|range| format!(" ({})", ratio_range(range))).unwrap_or_default();
    let name = &procedures[first].procedure;
    let mut text = format!("the clay is {} times{brackets} as likely under {name} as under {other}", ratio(times));
    if range.is_some_and(|[low, _]| low < 1.0) {
        text += ", and the range is too wide to decide between them";
    }
    text
}

fn at_other_rates(procedures: &[WeighedProcedure]) -> String {
    let logarithm = |share: f64| libm::log10(share.max(f64::MIN_POSITIVE));
    let lower = |procedure: &WeighedProcedure| logarithm(procedure.share_at_lower_rates);
    let higher = |procedure: &WeighedProcedure| logarithm(procedure.share_at_higher_rates);
    let (first, times) = lead(&procedures.iter().map(|procedure| procedure.log10_probability).collect::<Vec<f64>>());
    let (first_if_lower, if_lower) = lead(&procedures.iter().map(lower).collect::<Vec<f64>>());
    let (first_if_higher, if_higher) = lead(&procedures.iter().map(higher).collect::<Vec<f64>>());
    if times >= 1.05 && [first_if_lower, first_if_higher] == [first; 2] {
        let [if_lower, if_higher] = [if_lower, if_higher].map(ratio);
        return format!(
            " That becomes {if_lower} at rates four times lower, and {if_higher} at rates four times higher."
        );
    }
    let [if_lower, if_higher] = [preference(procedures, lower, |_| None), preference(procedures, higher, |_| None)];
    format!(" At rates four times lower, {if_lower}. At rates four times higher, {if_higher}.")
}

fn result(weighing: &Weighing, procedures: &[WeighedProcedure]) -> String {
    let plural = if weighing.columns.len() == 1 { "" } else { "s" };
    let mut text = format!(
        "On column{plural} {} of {}, with up to {} in a cell, {}.",
        weighing.columns.join(", "),
        counted(procedures[0].rows.len(), "row"),
        counted(weighing.slips, "slip"),
        preference(procedures, |procedure| procedure.log10_probability, |procedure| Some(procedure.log10_odds_range))
    );
    if let Some(heaviest) = &weighing.heaviest_row {
        text += &at_other_rates(procedures);
        let without = |procedure: &WeighedProcedure| {
            procedure.rows.iter().filter(|row| row.row != *heaviest).map(|row| row.log10_probability).sum()
        };
        let rest = preference(procedures, without, |procedure| Some(procedure.log10_odds_range_without_heaviest_row));
        if procedures[0].rows.len() > 1 {
            text += &format!(" Row {heaviest} weighs most. Without it, {rest}.");
        }
    }
    if !weighing.rows_left_out.is_empty() {
        let rows = Ranges::among([]).lines(&weighing.rows_left_out);
        text += &format!(" Rows that some script lacks are not weighed, and do not count against it: {rows}.");
    }
    text
}

fn shares(weighing: &Weighing, procedures: &[WeighedProcedure]) -> PrintedTable {
    let mut table = PrintedTable::under(["script", "share", "at rates 4 times lower", "4 times higher"]);
    table.header[0].extend(weighing.heaviest_row.iter().map(|row| format!("without row {row}")));
    for procedure in procedures {
        let mut figures = vec![procedure.share_at_lower_rates, procedure.share_at_higher_rates];
        if weighing.heaviest_row.is_some() {
            figures.push(procedure.share_without_heaviest_row);
        }
        let share = ranged_percentage(procedure.share, procedure.share_range);
        let mut row: Vec<PrintedCell> = vec![procedure.procedure.as_str().into(), share.into()];
        row.extend(figures.into_iter().map(|share| percentage(share).into()));
        table.rows.push(row);
    }
    table
}

fn rows(procedures: &[WeighedProcedure]) -> PrintedTable {
    let mut table = PrintedTable::under(["row"]);
    table.header[0].extend(procedures.iter().map(|procedure| format!("wrong under {}", procedure.procedure)));
    table.header[0].extend(["favours", "by"].map(String::from));
    for (index, first) in procedures[0].rows.iter().enumerate() {
        let mut row: Vec<PrintedCell> = vec![first.row.as_str().into()];
        row.extend(procedures.iter().map(|procedure| columns(&procedure.rows[index]).into()));
        row.extend(favoured(procedures, |procedure| procedure.rows[index].log10_probability));
        table.rows.push(row);
    }
    let mut total: Vec<PrintedCell> = vec!["all".into()];
    let wrong = |procedure: &WeighedProcedure| procedure.rows.iter().map(|row| row.wrong.len()).sum::<usize>();
    total.extend(procedures.iter().map(|procedure| counted(wrong(procedure), "cell").into()));
    total.extend(favoured(procedures, |procedure| procedure.log10_probability));
    table.rows.push(total);
    table
}

fn causes(procedures: &[WeighedProcedure]) -> Vec<Item> {
    let mut items = Vec::new();
    for (index, first) in procedures[0].rows.iter().enumerate() {
        let of = |procedure: &WeighedProcedure| match &procedure.rows[index].causes[..] {
            [] => "no error".to_owned(),
            causes => causes.join(", "),
        };
        let words = if procedures.iter().any(|procedure| of(procedure) != of(&procedures[0])) {
            let each = procedures.iter().map(|procedure| format!("Under {}: {}.", procedure.procedure, of(procedure)));
            each.collect::<Vec<_>>().join(" ")
        } else if first.causes.is_empty() {
            continue;
        } else {
            format!("Under each: {}.", of(&procedures[0]))
        };
        items.push(Item { label: format!("Row {}:", first.row), words });
    }
    items
}

/// For a spreadsheet: each procedure's shares, and the logarithm of each row's probability.
pub(in crate::render) fn weighing_table(procedures: &[WeighedProcedure]) -> PrintedTable {
    let mut table = PrintedTable::under([
        "procedure",
        "share",
        "share at lower rates",
        "share at higher rates",
        "share without heaviest row",
        "probability in negative powers of ten",
    ]);
    table.header[0].extend(procedures[0].rows.iter().map(|row| format!("row {}", row.row)));
    table.header[0].extend(["share from", "share to"].map(String::from));
    for one in procedures {
        let shares = [one.share, one.share_at_lower_rates, one.share_at_higher_rates, one.share_without_heaviest_row];
        let logarithms = [one.log10_probability].into_iter().chain(one.rows.iter().map(|row| row.log10_probability));
        let mut row: Vec<PrintedCell> = vec![one.procedure.as_str().into()];
        row.extend(shares.map(|share| format!("{share:e}").into()));
        row.extend(logarithms.map(|logarithm| format!("{:.4}", logarithm.abs()).into()));
        row.extend(one.share_range.map(|end| format!("{end:e}").into()));
        table.rows.push(row);
    }
    table
}
