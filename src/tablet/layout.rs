//! Other ways in which the lines of a text may be meant: with its labels as a column of numbers, or as
//! blocks that are printed side by side. Only the arithmetic can choose between them.

use super::line::tokens::{read_cell, read_line};
use super::model::run::Run;
use super::model::text::{LabelColumn, Text, TextLine, Token};
use super::model::words::Word;

/// No page has more blocks than this side by side.
const MOST_BLOCKS: usize = 4;

/// A column under one of these names holds the rows' labels.
const LABEL_HEADERS: [&str; 7] = ["row", "line", "label", "no", "no.", "#", "l."];

pub(super) fn is_label_header(name: &str) -> bool {
    LABEL_HEADERS.contains(&name.to_lowercase().as_str())
}

/// A cell of a line, or the part of a line that belongs to one block.
#[derive(Clone, Default)]
struct LinePart {
    tokens: Vec<Token>,
    typed: String,
}

impl Text {
    /// Every other layout that the lines allow. Most texts have none.
    pub fn other_layouts(&self) -> Vec<Text> {
        let mut layouts = blocks_of_cells(self);
        if let Some(labels) = &self.label_column {
            let whole = with_labels(self, labels);
            let blocks = blocks_of_cells(&whole);
            layouts.extend(blocks.iter().filter_map(without_labels));
            let numbers = labels.cells.iter().filter(|label| read_cell(label).is_ok()).count();
            if numbers * 2 > labels.cells.len() {
                layouts.push(whole);
                layouts.extend(blocks);
            }
        }
        layouts.extend(blocks_of_words(self));
        layouts
    }

    /// For each column of a sheet, whether it holds remarks and not numbers.
    pub fn remark_columns(&self) -> Vec<bool> {
        if !self.is_sheet {
            return Vec::new();
        }
        let mut leanings: Vec<i64> = Vec::new();
        for line in &self.lines {
            for (column, cell) in line.tokens.split(|token| *token == Token::Cell).enumerate() {
                leanings.resize(leanings.len().max(column + 1), 0);
                if cell.contains(&Token::Word(Word::Other)) {
                    leanings[column] += 1;
                } else if !cell.is_empty() {
                    leanings[column] -= 1;
                }
            }
        }
        leanings.into_iter().map(|leaning| leaning > 0).collect()
    }

    fn with_lines(&self, headers: Vec<String>, lines: Vec<TextLine>) -> Text {
        Text { headers, lines, label_column: None, ..self.clone() }
    }
}

fn cells(line: &TextLine) -> Vec<LinePart> {
    let tokens: Vec<&[Token]> = line.tokens.split(|token| *token == Token::Cell).collect();
    let mut typed: Vec<&str> = line.typed.split(" & ").collect();
    if typed.len() != tokens.len() {
        typed = vec![&line.typed; tokens.len()];
    }
    tokens
        .into_iter()
        .zip(typed)
        .map(|(tokens, typed)| LinePart { tokens: tokens.to_vec(), typed: typed.into() })
        .collect()
}

fn join(fields: &[LinePart]) -> LinePart {
    let tokens: Vec<&[Token]> = fields.iter().map(|field| &field.tokens[..]).collect();
    let typed: Vec<&str> = fields.iter().map(|field| field.typed.as_str()).collect();
    LinePart { tokens: tokens.join(&Token::Cell), typed: typed.join(" & ") }
}

fn rewritten(line: &TextLine, field: LinePart) -> TextLine {
    TextLine { tokens: field.tokens, typed: field.typed, ..line.clone() }
}

fn with_labels(text: &Text, labels: &LabelColumn) -> Text {
    let mut lines = Vec::new();
    for (line, label) in text.lines.iter().zip(&labels.cells) {
        let tokens = read_line(label).unwrap_or_else(|_| vec![Token::Word(Word::Other)]);
        let mut fields = cells(line);
        fields.insert(labels.position.min(fields.len()), LinePart { tokens, typed: label.clone() });
        lines.push(rewritten(line, join(&fields)));
    }
    let mut headers = text.headers.clone();
    headers.insert(labels.position.min(headers.len()), labels.header.clone());
    text.with_lines(headers, lines)
}

/// Blocks that each have a column of labels, with those labels in place of the first block's.
fn without_labels(blocks: &Text) -> Option<Text> {
    let position = blocks.headers.iter().position(|name| is_label_header(name))?;
    let mut lines = Vec::new();
    for line in &blocks.lines {
        let mut fields = cells(line);
        if position >= fields.len() {
            return None;
        }
        let label = fields.remove(position).typed;
        let mut line = rewritten(line, join(&fields));
        if let Some((block, _)) = line.label.split_once(", ")
            && !label.is_empty()
        {
            line.label = format!("{block}, row {label}");
        }
        lines.push(line);
    }
    let mut headers = blocks.headers.clone();
    headers.remove(position);
    Some(blocks.with_lines(headers, lines))
}

/// The text cut into blocks of equally many columns, in each way that its width allows.
fn blocks_of_cells(text: &Text) -> Vec<Text> {
    if !text.lines.iter().any(|line| line.tokens.contains(&Token::Cell)) {
        return Vec::new();
    }
    let rows: Vec<Vec<LinePart>> = text.lines.iter().map(cells).collect();
    // A few lines of cells among lines of prose make no blocks.
    let is_in_cells = |row: &&Vec<LinePart>| row.iter().filter(|field| !field.tokens.is_empty()).count() > 1;
    if rows.iter().filter(is_in_cells).count() * 3 < rows.len() {
        return Vec::new();
    }
    let columns = columns_in_use(text, &rows);
    let mut layouts = Vec::new();
    for count in 2..=MOST_BLOCKS {
        let width = columns.len() / count;
        if width == 0 || width * count != columns.len() || (width == 1 && !has_words_in_every_cell(&rows[0])) {
            continue;
        }
        let block = |row: &[LinePart], columns: &[usize]| {
            let fields: Vec<LinePart> = columns.iter().map(|&at| row.get(at).cloned().unwrap_or_default()).collect();
            join(&fields)
        };
        let parts: Vec<Vec<LinePart>> =
            rows.iter().map(|row| columns.chunks(width).map(|columns| block(row, columns)).collect()).collect();
        let mut headers = text.headers.clone();
        if text.is_sheet {
            headers = columns[..width].iter().filter_map(|&column| text.headers.get(column).cloned()).collect();
        }
        layouts.push(text.with_lines(headers, stack(&text.lines, &parts)));
    }
    layouts
}

/// The columns that are neither empty nor remarks.
fn columns_in_use(text: &Text, rows: &[Vec<LinePart>]) -> Vec<usize> {
    let remarks = text.remark_columns();
    let mut columns = Vec::new();
    for column in 0..rows.iter().map(Vec::len).max().unwrap_or(0) {
        let is_filled = rows.iter().any(|row| row.get(column).is_some_and(|field| !field.tokens.is_empty()));
        let is_labels = text.headers.get(column).is_some_and(|name| is_label_header(name));
        if is_filled && (is_labels || remarks.get(column) != Some(&true)) {
            columns.push(column);
        }
    }
    columns
}

/// A cell with a table's word in it may be a whole line. A bare number is not.
fn has_words_in_every_cell(row: &[LinePart]) -> bool {
    row.iter().all(|field| first_word(&field.tokens).is_some())
}

fn first_word(tokens: &[Token]) -> Option<Word> {
    tokens.iter().find_map(|token| match token {
        Token::Word(word @ (Word::Times | Word::Igi | Word::Root)) => Some(*word),
        _ => None,
    })
}

/// Lines in which the table's word comes again, as in `igi 2 30 igi 9 6.40`, cut at each repetition.
fn blocks_of_words(text: &Text) -> Option<Text> {
    let mut repeating = 0;
    let mut opening = 0;
    for line in &text.lines {
        let repeats = repeats(&line.tokens);
        if repeats.len() > MOST_BLOCKS {
            return None;
        }
        if repeats.len() > 1 {
            repeating += 1;
            opening += usize::from(repeats[0] == 0);
        }
    }
    if repeating < 2 {
        return None;
    }
    // A head number stands before the word in the first line alone, so the other lines decide.
    let opens_with_word = opening * 2 >= repeating;
    let parts: Vec<Vec<LinePart>> = text.lines.iter().map(|line| cut_at_words(line, opens_with_word)).collect();
    Some(Text { is_sheet: false, ..text.with_lines(Vec::new(), stack(&text.lines, &parts)) })
}

/// Where a line's first word of a table stands, each time that it comes. In prose it is no table's.
fn repeats(tokens: &[Token]) -> Vec<usize> {
    let is_prose = tokens.contains(&Token::Word(Word::Other));
    let Some(word) = first_word(tokens).filter(|_| !is_prose) else { return Vec::new() };
    (0..tokens.len()).filter(|&at| tokens[at] == Token::Word(word)).collect()
}

fn cut_at_words(line: &TextLine, opens_with_word: bool) -> Vec<LinePart> {
    let repeats = repeats(&line.tokens);
    let ends_with_number = matches!(line.tokens.last(), Some(Token::Number(_)));
    let mut rest = line.tokens.clone();
    let mut parts = Vec::new();
    for pair in repeats.windows(2).rev() {
        let lead = if opens_with_word { 0 } else { repeats[0] };
        let cut = pair[1].saturating_sub(lead).max(pair[0] + 1);
        let mut part = rest.split_off(cut);
        // One run holds both the last number of a block and the first of the next.
        if ends_with_number
            && let Some(Token::Number(run)) = part.first_mut()
            && let Some(space) = run.spaces().last()
        {
            let numerals = run.numerals.drain(..space).collect();
            rest.push(Token::Number(Run { numerals }));
        }
        parts.push(part);
    }
    parts.push(rest);
    parts.into_iter().rev().map(|tokens| LinePart { tokens, typed: line.typed.clone() }).collect()
}

/// Sets the blocks of each section one under another. `parts` holds each line's part of each block.
fn stack(lines: &[TextLine], parts: &[Vec<LinePart>]) -> Vec<TextLine> {
    let rows: Vec<(&TextLine, &Vec<LinePart>)> = lines.iter().zip(parts).collect();
    let mut stacked = Vec::new();
    let mut section = 0;
    for rows in rows.chunk_by(|(above, _), (below, _)| above.section == below.section) {
        // Where only a few lines have a second entry, the scribe was saving room, and there are no blocks.
        if rows.iter().filter(|(_, parts)| parts.len() > 1).count() * 3 < rows.len() {
            for (line, parts) in rows {
                for (entry, part) in parts.iter().enumerate() {
                    let label =
                        if entry == 0 { line.label.clone() } else { format!("{}, entry {}", line.label, entry + 1) };
                    stacked.push(TextLine { label, section, ..rewritten(line, part.clone()) });
                }
            }
            section += 1;
            continue;
        }
        for block in 0..MOST_BLOCKS {
            for (line, parts) in rows {
                if let Some(part) = parts.get(block)
                    && part.tokens.iter().any(|token| *token != Token::Cell)
                {
                    let row = if line.label.contains(' ') { "" } else { "row " };
                    let label = format!("block {}, {row}{}", block + 1, line.label);
                    stacked.push(TextLine { label, section, ..rewritten(line, part.clone()) });
                }
            }
            section += 1;
        }
    }
    stacked
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Whether some other layout of a file has just these lines, each given as its label and its numbers.
    #[track_caller]
    fn assert_layout(name: &str, file: &str, expected: &[&str]) {
        let spell = |line: &TextLine| {
            let mut numbers = Vec::new();
            for token in &line.tokens {
                if let Token::Number(run) = token {
                    numbers.push(run.whole().spell(crate::number::Notation::Spaces));
                }
            }
            format!("{}: {}", line.label, numbers.join(", "))
        };
        let contents = crate::tablet::formats::read(file.as_bytes(), name, &Default::default()).unwrap();
        let layouts: Vec<Vec<String>> =
            contents.texts[0].other_layouts().iter().map(|text| text.lines.iter().map(spell).collect()).collect();
        assert!(layouts.iter().any(|lines| lines == expected), "{file}\n{layouts:?}");
    }

    #[test]
    fn labels_may_be_numbers() {
        assert_layout("t.csv", "no,square\n2,4\n3,9\n", &["2: 2, 4", "3: 3, 9"]);
    }

    #[test]
    fn blocks_are_set_one_under_another() {
        let expected = [
            "block 1, row 1: 2, 30",
            "block 1, row 2: 3, 20",
            "block 1, row 3: 4, 15",
            "block 2, row 1: 8, 7 30",
            "block 2, row 2: 9, 6 40",
        ];
        for (name, file) in [
            ("t.csv", "n,igi,,n,igi\n2,30,,8,7 30\n3,20,,9,6 40\n4,15,,,\n"),
            ("t.csv", "no,n,igi,no,n,igi\n1,2,30,1,8,7 30\n2,3,20,2,9,6 40\n3,4,15\n"),
            ("t.txt", "2  30      8  7 30\n3  20      9  6 40\n4  15\n"),
            ("t.txt", "igi 2 gál-bi 30 igi 8 gál-bi 7.30\nigi 3 gál-bi 20 igi 9 gál-bi 6.40\nigi 4 gál-bi 15\n"),
            ("t.txt", "2 igi-bi 30 8 igi-bi 7.30\n3 igi-bi 20 9 igi-bi 6.40\n4 igi-bi 15\n"),
            ("t.atf", "1. 2 & 30 & 8 & 7.30\n2. 3 & 20 & 9 & 6.40\n3. 4 & 15\n"),
        ] {
            assert_layout(name, file, &expected);
        }
    }
}
