//! Shows a tablet as a tablet. Each cell that has more to say is a link to a panel.

use super::parts::{self, cell_text, scrolling};
use super::{Page, escaped, wedges};
use crate::number::{Notation, Number};
use crate::render::document::Part;
use crate::render::{places, wording};
use crate::report::{Agreement, CheckedText, ComparedCell, Comparison, Doubt, Finding, Hypothesis, Standing};
use crate::tablet::Reading;

const KEY: &str = "<p class=\"key\">Grey places in brackets are restored. Errors are marked ✗ and underlined. <span class=\"screen\">Choose a cell to see more.</span></p>\n";

fn clay(columns: &[String], rows: &str) -> String {
    let names: String = columns.iter().map(|name| format!("<th scope=\"col\">{}</th>", escaped(name))).collect();
    scrolling("clay", &format!("<tr><td></td>{names}</tr>\n{rows}"))
}

fn row(label: &str, cells: &str) -> String {
    format!("<tr><th scope=\"row\">{}</th>{cells}</tr>\n", escaped(label))
}

impl<'r> Page<'r> {
    /// One cell in wedges and in transliteration. A wrong one has the right number beneath it.
    fn cell(
        &self,
        inscribed: Option<&Reading>,
        computed: Option<&Number>,
        is_wrong: bool,
        panel: Option<usize>,
    ) -> String {
        let notation = if self.style.notation == Notation::Cuneiform { Notation::Spaces } else { self.style.notation };
        let [ours, theirs] = places::pair(inscribed, computed, is_wrong, notation).map(|cell| cell_text(&cell));
        let mut inside = inscribed
            .map(|reading| wedges::draw(&places::marked(reading, computed, is_wrong, notation).0) + &ours)
            .unwrap_or_default();
        if is_wrong || computed.is_some() && inscribed.is_none_or(Reading::has_loss) {
            inside += &format!("<small>{} {theirs}</small>", if is_wrong { "✗ for" } else { "computed:" });
        }
        let inside = panel.map_or(inside.clone(), |panel| format!("<a href=\"#panel{panel}\">{inside}</a>"));
        format!("<td{}>{inside}</td>", if is_wrong { " class=\"wrong\"" } else { "" })
    }

    fn compared(&self, cell: &ComparedCell, panel: Option<usize>) -> String {
        let drawn = self.cell(cell.inscribed.as_ref(), cell.computed.as_ref(), places::is_wrong(cell), panel);
        if matches!(cell.agreement, Agreement::Doubt(_)) {
            return drawn.replacen("<td>", "<td class=\"doubtful\">", 1).replacen(
                "</a>",
                "<small>? doubt</small></a>",
                1,
            );
        }
        drawn
    }

    /// Adds a panel to `out`, if there is anything to put in it, and gives its number.
    fn panel(&mut self, contents: Vec<Part<'_>>, out: &mut String) -> Option<usize> {
        let inside: String = contents.into_iter().map(|part| parts::set(part, self.style)).collect();
        (!inside.is_empty()).then(|| {
            self.panels += 1;
            *out += &format!("<section class=\"panel\" id=\"panel{}\" tabindex=\"-1\"><a class=\"close\" href=\"#closed\">Close</a>\n{inside}</section>\n", self.panels);
            self.panels
        })
    }

    /// What is known of a finding, with these parts after its first lines.
    fn about(&self, finding: &'r Finding, middle: Vec<Part<'r>>) -> Vec<Part<'r>> {
        let mut parts = vec![
            Part::Heading(format!("{}, row {}", finding.tablet, finding.row)),
            Part::Paragraph(format!("Finding: {}", wording::finding_sentence(finding, self.style))),
        ];
        let is_about = |hypothesis: &&Hypothesis| {
            hypothesis.tablet == finding.tablet
                && hypothesis.subject().any(|cell| cell.row == finding.row && cell.column == finding.column)
        };
        parts.extend(
            middle.into_iter().chain(
                self.report
                    .hypotheses
                    .iter()
                    .filter(is_about)
                    .flat_map(|hypothesis| wording::hypothesis(hypothesis, self.style)),
            ),
        );
        parts.extend(finding.search.iter().flat_map(|_| wording::explanations(finding, self.style)));
        parts
    }

    fn about_doubt(&self, doubt: &Doubt, rule: Vec<Part<'r>>) -> Vec<Part<'r>> {
        let mut parts = vec![
            Part::Heading(format!("{}, row {}", doubt.finding.tablet, doubt.finding.row)),
            Part::Paragraph(format!("Doubt: {}", wording::doubt_sentence(doubt, self.style))),
        ];
        parts.extend(rule);
        parts
    }

    pub(super) fn comparison(&mut self, comparison: &'r Comparison) {
        let (mut rows, mut panels) = (String::new(), String::new());
        for line in &comparison.rows {
            let label = wording::row_label(line);
            let workings = || line.workings.iter().map(Part::Working);
            let heading = (!line.workings.is_empty()).then(|| Part::Heading(format!("The working of row {label}")));
            let shared = self.panel(heading.into_iter().chain(workings()).collect(), &mut panels);
            let mut cells = String::new();
            for cell in &line.cells {
                let own = cell.finding().and_then(|index| {
                    self.panel(self.about(&self.report.findings[index], workings().collect()), &mut panels)
                });
                cells += &self.compared(cell, own.or(shared));
            }
            rows += &row(&if line.standing == Standing::Missing { label + " (missing)" } else { label }, &cells);
        }
        self.body += &(clay(&comparison.columns, &rows) + KEY);
        self.add(wording::comparison_summary(comparison, self.report));
        self.body += &panels;
    }

    pub(super) fn lone_hypothesis(&mut self, hypothesis: &Hypothesis) {
        let mut parts = wording::hypothesis(hypothesis, self.style);
        let rest = parts.split_off(1);
        self.add(parts);
        for cells in hypothesis.cells.chunk_by(|a, b| a.row == b.row) {
            let drawn: String = cells
                .iter()
                .map(|cell| self.cell(cell.inscribed.as_ref(), cell.meant.as_ref(), cell.is_at_issue(), None))
                .collect();
            self.body +=
                &clay(&cells.iter().map(|cell| cell.column.clone()).collect::<Vec<_>>(), &row(&cells[0].row, &drawn));
        }
        self.add(rest);
    }

    /// With `is_folded`, the drawing is kept as text until its heading is opened, so that the page loads at once.
    pub(super) fn checked(&mut self, text: &'r CheckedText, is_folded: bool) {
        let (mut drawn, mut panels) = (String::new(), String::new());
        for table in &text.tables {
            let (mut rows, rule) = (String::new(), table.description.spell(self.style.notation));
            for line in &table.lines {
                let mut cells = String::new();
                for cell in &line.cells {
                    let why = vec![Part::Paragraph(format!("The table's rule: {rule}."))];
                    let contents = match cell.agreement {
                        Agreement::Finding(index) => self.about(&self.report.findings[index], why),
                        Agreement::Doubt(index) => self.about_doubt(&self.report.doubts[index], why),
                        _ => Vec::new(),
                    };
                    let own = self.panel(contents, &mut panels);
                    cells += &self.compared(cell, own);
                }
                rows += &row(&line.row, &cells);
            }
            drawn += &(parts::set(Part::Subheading(rule), self.style) + &clay(&table.columns, &rows));
        }
        let drawn = if drawn.is_empty() { drawn } else { drawn + KEY + &panels };
        let summary: String = wording::checked_summary(text, self.report, self.style)
            .into_iter()
            .map(|part| parts::set(part, self.style))
            .collect();
        let name = escaped(&wording::checked_name(text));
        self.body += &match is_folded {
            true => {
                let outcome = if text.tables.is_empty() && text.unread.is_empty() {
                    "no table".into()
                } else {
                    wording::outcome(text.findings().len(), text.doubts().len(), text.unread.len())
                };
                format!(
                    "<details class=\"text\"><summary>{name}: {outcome}</summary>\n{summary}<script type=\"text/html\">{drawn}</script></details>\n"
                )
            }
            false => format!("<h2>{name}</h2>\n{summary}{drawn}"),
        };
    }
}
