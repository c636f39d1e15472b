//! What a `figure` block has drawn, in exact numbers.

use serde::Serialize;

use crate::number::{Number, Phrase};

/// Across, and up.
pub type Point = [Number; 2];

/// A figure.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Figure {
    /// Its caption.
    pub title: String,
    /// The names of its axes. With none, it is a diagram, drawn to one scale in both directions.
    pub axes: Option<[Phrase; 2]>,
    /// What is in it, in order.
    pub drawings: Vec<Drawing>,
}

/// One `draw`, with its name or caption.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Drawing {
    /// A mark at each point.
    Points(Vec<Point>, Phrase),
    /// A line through the points.
    Line(Vec<Point>, Phrase),
    /// A bar up to each point.
    Bars(Vec<Point>, Phrase),
    /// A rectangle with its diagonal, from one corner to the opposite one.
    Rectangle([Point; 2], Phrase),
    /// Words at a point.
    Label(Point, Phrase),
}
