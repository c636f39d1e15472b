//! Draws places as wedges, so that no cuneiform font is needed.

use std::fmt::Write as _;

use crate::tablet::{Place, State};

const HEIGHT: u32 = 24;
const UNIT_WIDTH: u32 = 6;
const TEN_WIDTH: u32 = 7;

/// The space between two places, which keeps 1 01 apart from 2.
const GAP: u32 = 7;

/// The width of an empty or a lost place.
const BLANK: u32 = 12;

/// How many wedges stand in each row of a group, from the top.
fn rows(count: u32, is_tens: bool) -> Vec<u32> {
    match count {
        4 if is_tens => vec![2, 2],
        _ => (0..count).step_by(3).map(|done| (count - done).min(3)).collect(),
    }
}

fn width(count: u32, is_tens: bool) -> u32 {
    rows(count, is_tens).first().map_or(0, |widest| widest * if is_tens { TEN_WIDTH } else { UNIT_WIDTH })
}

fn group(count: u32, is_tens: bool) -> String {
    let rows = rows(count, is_tens);
    let (height, each) = (HEIGHT / rows.len() as u32, if is_tens { TEN_WIDTH } else { UNIT_WIDTH });
    let mut path = String::new();
    for (top, &across) in (0..).step_by(height as usize).zip(&rows) {
        for left in (0..across).map(|index| (width(count, is_tens) - across * each) / 2 + index * each) {
            let (head, half) = ((height / 2).min(6), (height / 2).min(8));
            let _ = match is_tens {
                true => write!(path, "M{left} {}l7-{half}l-3 {half}l3 {half}z", top + height / 2),
                false => write!(path, "M{left} {top}h5.6l-2.2 {head}l-.6 {tail}l-.6-{tail}z", tail = height - head),
            };
        }
    }
    format!("<path id=\"{}{count}\" d=\"{path}\"/>", if is_tens { 't' } else { 'u' })
}

/// The groups of one to nine units and one to five tens, which every drawing refers to.
pub(super) fn symbols() -> String {
    let groups: String =
        (1..=9).map(|count| group(count, false)).chain((1..=5).map(|count| group(count, true))).collect();
    format!(
        "<svg width=\"0\" height=\"0\" class=\"symbols\" aria-hidden=\"true\"><defs>{groups}<path id=\"lost\" d=\"M0 8L8 0h1L0 9zM0 16L12 4v1L0 17zM0 24L12 12v1L1 24z\"/></defs></svg>"
    )
}

/// The places of one number, each with whether it is in error.
pub(super) fn draw(places: &[(Place, bool)]) -> String {
    let (mut uses, mut left) = (String::new(), 0);
    for (place, differs) in places {
        let Some(value) = place.value.map(u32::from).filter(|&value| value > 0) else {
            uses.extend(
                place.value.is_none().then(|| format!("<use href=\"#lost\" x=\"{left}\" class=\"restored\"/>")),
            );
            left += BLANK + GAP;
            continue;
        };
        for (count, is_tens, half) in
            [(value / 10, true, State::TensRestored), (value % 10, false, State::UnitsRestored)]
                .into_iter()
                .filter(|group| group.0 > 0)
        {
            let class = match place.state {
                _ if *differs => " class=\"differs\"",
                state if state == State::Restored || state == half => " class=\"restored\"",
                _ => "",
            };
            let _ = write!(uses, "<use href=\"#{}{count}\" x=\"{left}\"{class}/>", if is_tens { 't' } else { 'u' });
            left += width(count, is_tens) + 1;
        }
        left += GAP;
    }
    format!("<svg width=\"{}\" height=\"{HEIGHT}\" aria-hidden=\"true\">{uses}</svg>", left.saturating_sub(GAP))
}
