//! Draws places as wedges, so that no cuneiform font is needed.

use std::fmt::Write as _;

use crate::render::places::MarkedPlace;
use crate::tablet::State;

const HEIGHT: u32 = 24;
const UNIT_WIDTH: u32 = 6;
const TEN_WIDTH: u32 = 7;

/// The space between two places, which keeps 1 01 apart from 2.
const GAP: u32 = 7;

/// The width of an empty or a lost place.
const BLANK: u32 = 12;

/// The tens or the units of one place.
#[derive(Clone, Copy)]
struct WedgeGroup {
    count: u32,
    is_tens: bool,
}

impl WedgeGroup {
    fn tens(count: u32) -> WedgeGroup {
        WedgeGroup { count, is_tens: true }
    }

    fn units(count: u32) -> WedgeGroup {
        WedgeGroup { count, is_tens: false }
    }

    fn id(self) -> String {
        format!("{}{}", if self.is_tens { 't' } else { 'u' }, self.count)
    }

    /// How many wedges stand in each row, from the top.
    fn rows(self) -> Vec<u32> {
        if self.is_tens && self.count == 4 {
            return vec![2, 2];
        }
        (0..self.count).step_by(3).map(|done| (self.count - done).min(3)).collect()
    }

    fn wedge_width(self) -> u32 {
        if self.is_tens { TEN_WIDTH } else { UNIT_WIDTH }
    }

    fn width(self) -> u32 {
        self.rows().first().map_or(0, |widest| widest * self.wedge_width())
    }

    fn path(self) -> String {
        let rows = self.rows();
        let height = HEIGHT / rows.len() as u32;
        let mut path = String::new();
        for (top, &across) in (0..).step_by(height as usize).zip(&rows) {
            let indent = (self.width() - across * self.wedge_width()) / 2;
            for index in 0..across {
                let left = indent + index * self.wedge_width();
                path += &if self.is_tens { ten(left, top, height) } else { unit(left, top, height) };
            }
        }
        format!("<path id=\"{}\" d=\"{path}\"/>", self.id())
    }

    fn class(self, marked: &MarkedPlace) -> &'static str {
        let half_restored = if self.is_tens { State::TensRestored } else { State::UnitsRestored };
        if marked.differs {
            " class=\"differs\""
        } else if marked.place.state == State::Restored || marked.place.state == half_restored {
            " class=\"restored\""
        } else {
            ""
        }
    }
}

/// The outline of a corner wedge.
fn ten(left: u32, top: u32, height: u32) -> String {
    let half = (height / 2).min(8);
    format!("M{left} {}l7-{half}l-3 {half}l3 {half}z", top + height / 2)
}

/// The outline of an upright wedge.
fn unit(left: u32, top: u32, height: u32) -> String {
    let head = (height / 2).min(6);
    let tail = height - head;
    format!("M{left} {top}h5.6l-2.2 {head}l-.6 {tail}l-.6-{tail}z")
}

/// The groups of one to nine units and one to five tens, which every drawing refers to.
pub(super) fn symbols() -> String {
    let groups: String =
        (1..=9).map(WedgeGroup::units).chain((1..=5).map(WedgeGroup::tens)).map(WedgeGroup::path).collect();
    format!(
        "<svg width=\"0\" height=\"0\" class=\"symbols\" aria-hidden=\"true\"><defs>{groups}<path id=\"lost\" d=\"M0 8L8 0h1L0 9zM0 16L12 4v1L0 17zM0 24L12 12v1L1 24z\"/></defs></svg>"
    )
}

/// The places of one number.
pub(super) fn draw(places: &[MarkedPlace]) -> String {
    let mut uses = String::new();
    let mut left = 0;
    for marked in places {
        match marked.place.value.map(u32::from) {
            None => {
                let _ = write!(uses, "<use href=\"#lost\" x=\"{left}\" class=\"restored\"/>");
                left += BLANK;
            }
            Some(0) => left += BLANK,
            Some(value) => {
                for group in [WedgeGroup::tens(value / 10), WedgeGroup::units(value % 10)] {
                    if group.count > 0 {
                        let _ = write!(uses, "<use href=\"#{}\" x=\"{left}\"{}/>", group.id(), group.class(marked));
                        left += group.width() + 1;
                    }
                }
            }
        }
        left += GAP;
    }
    format!("<svg width=\"{}\" height=\"{HEIGHT}\" aria-hidden=\"true\">{uses}</svg>", left.saturating_sub(GAP))
}
