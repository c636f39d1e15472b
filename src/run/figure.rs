//! `draw`: turns values into the parts of a figure.

use super::driver::Driver;
use crate::compile::Node;
use crate::input::Span;
use crate::machine::{Fault, Ran, Value};
use crate::number::{Number, Phrase};
use crate::report::{Block, Drawing, Point};
use crate::syntax::tree::Shape;

/// The most places in a coordinate's whole part. A page shows a few.
const WIDEST: i64 = 100;

fn usage(shape: Shape) -> &'static str {
    match shape {
        Shape::Points => "it is written `draw points ACROSS, UP, \"name\"`, with two lists of numbers of one length",
        Shape::Line => "it is written `draw line ACROSS, UP, \"name\"`, with two lists of numbers of one length",
        Shape::Bars => "it is written `draw bars ACROSS, UP, \"name\"`, with two lists of numbers of one length",
        Shape::Rectangle => "it is written `draw rectangle ACROSS, UP, WIDTH, HEIGHT, \"name\"`",
        Shape::Label => "it is written `draw label ACROSS, UP, \"words\"`",
        Shape::Axes => "it is written `draw axes \"across\", \"up\"`",
    }
}

fn coordinate(value: &Value) -> Option<Number> {
    value.number().filter(|number| number.abs() < Number::ONE.shifted(WIDEST)).cloned()
}

fn drawing(shape: Shape, values: &[Value]) -> Option<Drawing> {
    let words = |from: usize| Phrase::join(values.iter().skip(from).map(Value::phrase), "");
    let point = |at: usize| Some([coordinate(values.get(at)?)?, coordinate(values.get(at + 1)?)?]);
    let series = || -> Option<Vec<Point>> {
        let [Value::List(across), Value::List(up), ..] = values else { return None };
        let points = across.items.iter().zip(&up.items).map(|(x, y)| Some([coordinate(x)?, coordinate(y)?]));
        if across.items.len() == up.items.len() && !up.items.is_empty() { points.collect() } else { None }
    };
    Some(match shape {
        Shape::Points => Drawing::Points(series()?, words(2)),
        Shape::Line => Drawing::Line(series()?, words(2)),
        Shape::Bars => Drawing::Bars(series()?, words(2)),
        Shape::Rectangle => {
            let ([x, y], [width, height]) = (point(0)?, point(2)?);
            let far = [&x + &width, &y + &height];
            Drawing::Rectangle([[x, y], far], words(4))
        }
        Shape::Label => Drawing::Label(point(0)?, words(2)),
        Shape::Axes => return None,
    })
}

impl<'a> Driver<'a, '_> {
    pub(super) fn draw(&mut self, shape: Shape, nodes: &'a [Node], span: Span) -> Ran<()> {
        let values = nodes.iter().map(|node| self.machine.value(node)).collect::<Ran<Vec<Value>>>()?;
        self.hold(values.iter().map(Value::weight).sum(), span)?;
        let figure = self.figure.as_mut().ok_or_else(|| {
            Fault::plain(span, "there is no figure to draw in", "put this between `figure \"A title\"` and `end`")
        })?;
        match (shape, &values[..]) {
            (Shape::Axes, [across, up]) => figure.axes = Some([across.phrase(), up.phrase()]),
            _ => {
                let drawn = drawing(shape, &values);
                figure
                    .drawings
                    .push(drawn.ok_or_else(|| Fault::plain(span, "these values cannot be drawn", usage(shape)))?);
            }
        }
        Ok(())
    }

    pub(super) fn end_figure(&mut self, span: Span) -> Ran<()> {
        let figure = self.figure.take().filter(|figure| !figure.drawings.is_empty());
        let figure = figure.ok_or_else(|| {
            Fault::plain(span, "nothing is drawn in this figure", "add a line such as `draw points [1, 2], [3, 4]`")
        })?;
        self.emit(Block::Figure(figure), 1, span)
    }
}
