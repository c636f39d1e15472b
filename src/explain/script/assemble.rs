//! Puts a script together: its opening comment, its tablets, its definitions and its hypothesis.

use super::event::RowRun;
use super::tablets::{column_names, row_name, tablet_block, tablet_name};
use super::writer::Writer;
use crate::explain::scene::Scene;
use crate::measure::bundled_systems;
use crate::syntax::spelling::quoted;

const COMMENT_WIDTH: usize = 100;

/// The script of the hypothesis `name`, whose `passage` runs as far as `last_row`. `adjacent` holds the
/// rows whose values its slips use, from the top down.
pub(in crate::explain) fn write(
    scene: &Scene<'_>,
    name: &str,
    sentence: &str,
    passage: &RowRun<'_>,
    last_row: usize,
    adjacent: &[RowRun<'_>],
) -> String {
    let program = scene.program;
    let grid = scene.grid();
    let tablet = &program.tablets[scene.tablet];
    let clay = if tablet.is_bundled { tablet.key.as_str() } else { "clay" };
    // A bundled tablet is there whole. Of any other, the script holds only the rows that it needs.
    let first_row =
        if tablet.is_bundled { 0 } else { adjacent.first().map_or(passage.row, |above| above.row.min(passage.row)) };
    let last_row = adjacent.last().map_or(last_row, |below| below.row.max(last_row));

    let mut writer = Writer::new(program, &scene.start.bindings, column_names(grid));
    write_adjacent(&mut writer, adjacent, first_row, passage.row);
    let opener = format!("hypothesis {} on {clay} row {}", quoted(name), row_name(grid, passage.row));
    writer.nested(opener, |writer| writer.passage(passage, false));
    writer.line("end\n");

    let mut parts = vec![comment(sentence)];
    parts.extend(measures_line(scene));
    if !tablet.is_bundled {
        parts.push(tablet_block(clay, grid, first_row..last_row + 1, |row| row_name(grid, row)));
    }
    for &index in &writer.tablets {
        let other = &program.tablets[index];
        if !other.is_bundled {
            let label = |row: usize| other.grid.rows[row].label.replace('|', " ");
            parts.push(tablet_block(&tablet_name(program, index), &other.grid, 0..other.grid.rows.len(), label));
        }
    }
    parts.append(&mut writer.definitions);
    parts.push(writer.lines.join("\n"));
    parts.join("\n\n")
}

/// The line that names the system of measures, unless the script would have that one without it.
fn measures_line(scene: &Scene<'_>) -> Option<String> {
    let system = scene.program.measures.as_ref()?;
    if system.name == bundled_systems()[0].name && scene.options.measures.is_none() {
        return None;
    }
    // The script may be saved anywhere, so a file is named by its whole path.
    let path = if system.is_bundled { None } else { scene.options.files.canonical(system.name.as_ref()).ok() };
    Some(format!("measures {}", quoted(&path.map_or(system.name.clone(), |path| path.display().to_string()))))
}

/// Works the rows beside `own_row`, each in its own row of a clean tablet that begins at `first_row`.
fn write_adjacent(writer: &mut Writer<'_>, adjacent: &[RowRun<'_>], first_row: usize, own_row: usize) {
    let mut row = first_row;
    for neighbour in adjacent {
        writer.line(match own_row.checked_sub(neighbour.row) {
            Some(1) => "# The row above.",
            Some(_) => "# An earlier row.",
            None => "# The row below.",
        });
        if neighbour.row > row {
            writer.nested(format!("repeat {} times", neighbour.row - row), |writer| writer.line("next row"));
            writer.line("end");
        }
        writer.passage(neighbour, true);
        writer.line("");
        row = neighbour.row;
    }
}

fn comment(sentence: &str) -> String {
    textwrap::fill(sentence, textwrap::Options::new(COMMENT_WIDTH).initial_indent("# ").subsequent_indent("# "))
}
