//! Hypotheses and explanations in words.

use crate::phrase::{counted, grouped};
use crate::render::Style;
use crate::render::document::{Cell, Part, Table};
use crate::render::places;
use crate::report::{Chance, Coverage, Explanation, Finding, Hypothesis, Method, Report, Slip, Verdict};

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
    format!("{}{figure}", ["", "about ", "at least "][chance.method as usize])
}

fn chance_in_full(chance: &Chance) -> String {
    let how = match chance.method {
        Method::Estimated => ", estimated",
        _ => "",
    };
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
    let mut parts = vec![Part::Heading(format!("{name}: {tablet}, row {row}"))];
    parts.extend(
        (!meant.lines.is_empty() || !done.lines.is_empty()).then_some(Part::Workings([meant, done], *parts_at)),
    );
    let slip = |(index, slip): (usize, &Slip)| {
        (
            format!("{}.", index + 1),
            format!(
                "The scribe {} ({}).",
                slip.what.spell(style.notation),
                slip.kind.map_or("unnamed".into(), |kind| format!("{}: {}", kind.name(), kind.gloss()))
            ),
        )
    };
    parts.extend(
        (!hypothesis.slips.is_empty()).then(|| Part::Items(hypothesis.slips.iter().enumerate().map(slip).collect())),
    );
    if hypothesis.cells.is_empty() {
        return parts;
    }
    let mut table = Table::under(["cell", "as meant", "as done", "inscribed", ""]);
    for cell in &hypothesis.cells {
        let [inscribed, done] =
            places::pair(cell.inscribed.as_ref(), cell.done.as_ref(), !cell.matches, style.notation);
        let meant = cell.meant.as_ref().map_or(String::new(), |meant| meant.spell(style.notation));
        table.rows.push(vec![
            format!("{}-{}", cell.row, cell.column).into(),
            meant.into(),
            done,
            inscribed,
            if cell.matches { "matches" } else { "does not match" }.into(),
        ]);
    }
    let figure = match (&hypothesis.chance, hypothesis.cost, hypothesis.no_chance) {
        (Some(chance), Some(cost), _) => format!(" Cost {cost} bits; {}.", chance_in_full(chance)),
        (.., Some(reason)) if hypothesis.verdict != Verdict::Fails => {
            format!(" It has no figure for chance: {reason}.")
        }
        _ => String::new(),
    };
    parts.extend([Part::Table(table), Part::Paragraph(format!("Verdict: {}.{figure}", hypothesis.verdict.word()))]);
    parts
}

pub(in crate::render) fn rivals_table<'r>(hypotheses: impl Iterator<Item = &'r Hypothesis>) -> Table {
    let row = |hypothesis: &Hypothesis| -> Vec<Cell> {
        let cost = hypothesis.cost.map_or("none".into(), |cost| cost.to_string());
        let chance = hypothesis.chance.as_ref().map_or("none".into(), share);
        [hypothesis.name.clone(), kinds(&hypothesis.slips), hypothesis.verdict.word().into(), cost, chance]
            .map(Cell::from)
            .into()
    };
    Table { rows: hypotheses.map(row).collect(), ..Table::under(["hypothesis", "slips", "verdict", "cost", "chance"]) }
}

pub(super) fn rivals(members: &[usize], report: &Report) -> Vec<Part<'static>> {
    let all = || members.iter().map(|&index| &report.hypotheses[index]);
    let mut cells: Vec<String> =
        all().flat_map(Hypothesis::subject).map(|cell| format!("{}-{}", cell.row, cell.column)).collect();
    cells.sort();
    cells.dedup();
    let heading =
        format!("The hypotheses on {}, {}", all().next().map_or("", |first| &first.tablet), cells.join(" and "));
    let reasons =
        all().filter_map(|hypothesis| Some(format!("{} has no figure: {}.", hypothesis.name, hypothesis.no_chance?)));
    let key = "Cost is in bits. Chance is the share of all wrong readings of this length that the hypothesis's own procedure reaches as cheaply; the nearer to 1, the less it shows.";
    [Part::Heading(heading), Part::Table(rivals_table(all()))]
        .into_iter()
        .chain(reasons.chain([key.into()]).map(Part::Paragraph))
        .collect()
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
    for (lead, cells) in [(" It also accounts for", &explanation.covers), (" It would change", &explanation.disturbs)] {
        text.extend((!cells.is_empty()).then(|| format!("{lead} {}.", cells.join(", "))));
    }
    text
}

fn coverage(search: &Coverage, found: usize, shown: usize) -> String {
    let slips = counted(search.slips, "slip");
    let mut text = match (found, search.exhaustive) {
        (0, true) => format!("No account of up to {slips} reaches the clay. The search was exhaustive"),
        (_, true) => {
            format!("Shown: {shown} of {} of up to {slips}. The search was exhaustive", counted(found, "explanation"))
        }
        (_, false) => format!(
            "Shown: {shown} of {}. The search for {slips} was cut short, and there may be more",
            counted(found, "explanation")
        ),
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
    text.extend(search.follows_from.iter().map(|source| format!(" This number follows from the error in {source}.")));
    text.extend(
        search.starts_from.iter().map(|source| format!(" It started from the wrong value that {source} hands on.")),
    );
    text
}

pub(in crate::render) fn explanations(finding: &Finding, style: Style) -> Vec<Part<'_>> {
    let Finding { tablet, row, column, explanations, .. } = finding;
    let (inscribed, computed) = (super::checked::faulty(finding, style), finding.computed.spell(style.notation));
    let place = if finding.blame.is_some() { format!("{tablet}, {row}, {column}") } else { format!("{row}-{column}") };
    let mut parts = vec![Part::Heading(format!("{place}: {inscribed} for {computed}"))];
    let (mut last_working, mut shown) = (None, 0);
    for (index, explanation) in explanations.iter().enumerate().take(style.best) {
        parts.push(Part::Items(vec![
            (format!("{}.", index + 1), explanation.sentence.spell(style.notation)),
            (String::new(), account(explanation)),
        ]));
        if !explanation.working.lines.is_empty()
            && last_working.replace(&explanation.working) != Some(&explanation.working)
        {
            parts.push(Part::Working(&explanation.working));
        }
        parts.push(Part::Script(&explanation.script));
        shown += 1;
    }
    let unsearched = "This cell could not be searched: its row cannot be run by itself.";
    parts.push(Part::Paragraph(
        finding.search.as_ref().map_or(unsearched.into(), |search| coverage(search, explanations.len(), shown)),
    ));
    parts
}
