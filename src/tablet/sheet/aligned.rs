//! Splits a table whose cells are parted by two or more spaces. Right-aligned places leave two spaces
//! inside a number too, as in `2  5`, so the gutters that run down the whole table decide.

use super::raw::{RawRow, WIDEST_ROW, commonest, has_digit};

/// Text with two or more spaces on each side. Its ends are counted in characters.
struct SpacedPiece<'a> {
    text: &'a str,
    start: usize,
    end: usize,
}

/// Where the columns of an aligned table lie.
struct Columns {
    /// For each position, whether any row has a character there.
    printed: Vec<bool>,
    starts: Vec<usize>,
}

pub(crate) fn rows(text: &str) -> Vec<RawRow> {
    let lines: Vec<Vec<SpacedPiece>> = text.lines().map(pieces).collect();
    let data: Vec<&[SpacedPiece]> = lines.iter().map(Vec::as_slice).filter(|line| is_data(line)).collect();
    let columns = Columns::of(&data);
    let width = commonest(data.iter().map(|line| line.len()));
    let mut rows = Vec::new();
    for (number, line) in (1..).zip(&lines).filter(|(_, line)| !line.is_empty()) {
        if let Some(columns) = &columns
            && is_data(line)
        {
            rows.push(RawRow::new(number, columns.cells(line).iter().map(String::as_str)));
            continue;
        }
        let mut row = RawRow::new(number, line.iter().map(|piece| piece.text));
        if is_data(line)
            && (width + 1..width * 2).contains(&line.len())
            && let Some(at) = (2..line.len()).rfind(|&at| may_be_place(&line[at - 1], &line[at]))
        {
            let both = format!("{}  {}", line[at - 1].text, row.cells.remove(at).text);
            row.cells[at - 1].trouble = Some(format!("`{both}` may be one number or two; put tabs between the cells"));
            row.cells[at - 1].text = both;
        }
        rows.push(row);
    }
    rows
}

fn pieces(line: &str) -> Vec<SpacedPiece<'_>> {
    let mut pieces = Vec::new();
    let mut position = 0;
    for part in line.split("  ") {
        let text = part.trim();
        if !text.is_empty() && pieces.len() < WIDEST_ROW {
            let start = position + part.chars().take_while(|c| c.is_whitespace()).count();
            pieces.push(SpacedPiece { text, start, end: start + text.chars().count() });
        }
        position += part.chars().count() + 2;
    }
    pieces
}

fn is_data(line: &[SpacedPiece]) -> bool {
    line.len() > 1 && line.iter().filter(|piece| has_digit(piece.text)).count() * 2 > line.len().min(3)
}

/// Whether a piece begins with one digit, set where the units of a further place would stand.
fn may_be_place(before: &SpacedPiece, piece: &SpacedPiece) -> bool {
    piece.start == before.end + 2 && piece.text.bytes().take_while(u8::is_ascii_digit).count() == 1
}

impl Columns {
    /// `None` if the rows are not aligned.
    fn of(lines: &[&[SpacedPiece]]) -> Option<Columns> {
        let mut printed = Vec::new();
        for piece in lines.iter().copied().flatten() {
            printed.resize(printed.len().max(piece.end), false);
            for (position, letter) in (piece.start..).zip(piece.text.chars()) {
                printed[position] |= letter != ' ';
            }
        }
        let follows_gutter = |at: usize| !printed[at.saturating_sub(2)..at].contains(&true);
        let starts = (0..printed.len()).filter(|&at| printed[at] && follows_gutter(at)).collect();
        let columns = Columns { printed, starts };
        let is_aligned = lines.iter().all(|line| line.windows(2).all(|pair| columns.allow(&pair[0], &pair[1])));
        if is_aligned && columns.starts.len() > 1 { Some(columns) } else { None }
    }

    fn index(&self, piece: &SpacedPiece) -> usize {
        self.starts.partition_point(|&start| start <= piece.start).saturating_sub(1)
    }

    /// Two pieces share a column only as places, with a space between them in every row.
    fn allow(&self, before: &SpacedPiece, piece: &SpacedPiece) -> bool {
        self.index(before) != self.index(piece) || (may_be_place(before, piece) && !self.printed[before.end])
    }

    fn cells(&self, line: &[SpacedPiece]) -> Vec<String> {
        let mut cells: Vec<String> = Vec::new();
        for piece in line {
            let index = self.index(piece);
            if index < cells.len() {
                cells[index] += " ";
            }
            cells.resize(index + 1, String::new());
            cells[index] += piece.text;
        }
        cells
    }
}
