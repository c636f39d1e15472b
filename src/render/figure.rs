//! Draws a figure as SVG, through plotters. Coordinates stay exact until they are rounded to the grid.

use plotters::coord::combinators::BindKeyPoints;
use plotters::prelude::*;

use crate::error::printable;
use crate::number::{Notation, Number};
use crate::phrase::Phrase;
use crate::report::{Drawing, Figure, Point};

const SIZE: (u32, u32) = (860, 500);
const MARGIN: u32 = 24;

/// The grid's units from one tick to the next.
const TICK: i32 = 10_000;

/// Okabe and Ito's colours, which readers who are colour-blind can tell apart.
const COLOURS: [RGBColor; 5] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
];

/// One direction of a figure: its first tick, the step to the next, and how many steps it has.
struct Axis {
    start: Number,
    step: Number,
    steps: i32,
}

fn quotient(a: &Number, b: &Number) -> Number {
    a.checked_div(b).unwrap_or(Number::ZERO)
}

fn whole(number: &Number) -> i32 {
    number.floor().to_i64().and_then(|whole| whole.try_into().ok()).unwrap_or(0)
}

/// The least round sexagesimal step of which so many cover a span.
fn round_step(span: &Number, most: i64) -> Number {
    let least = if span.is_zero() { Number::ONE } else { quotient(span, &Number::from(most)) };
    let steps = (-110..=110).flat_map(|power| [1, 2, 5, 10, 15, 30].map(|factor| Number::from(factor).shifted(power)));
    steps.into_iter().find(|step| *step >= least).unwrap_or(least)
}

impl Axis {
    fn over([low, high]: &[Number; 2], step: Number) -> Axis {
        let start = &quotient(low, &step).floor() * &step;
        Axis { steps: (-whole(&quotient(&(&start - high), &step))).max(1), start, step }
    }

    fn at(&self, value: &Number) -> i32 {
        whole(&(&quotient(&(value - &self.start), &self.step) * &Number::from(i64::from(TICK))))
    }

    fn label(&self, at: i32, notation: Notation) -> String {
        (&self.start + &(&self.step * &Number::from(i64::from(at / TICK)))).spell(notation)
    }
}

/// The least and the greatest coordinate in each direction.
fn extent(figure: &Figure) -> [[Number; 2]; 2] {
    let points = |drawing: &Drawing| match drawing {
        Drawing::Points(points, _) | Drawing::Line(points, _) => points.clone(),
        Drawing::Bars(points, _) => {
            points.iter().flat_map(|[x, y]| [[x - &Number::ONE, Number::ZERO], [x + &Number::ONE, y.clone()]]).collect()
        }
        Drawing::Rectangle(corners, _) => corners.to_vec(),
        Drawing::Label(point, _) => vec![point.clone()],
    };
    let all: Vec<Point> = figure.drawings.iter().flat_map(points).collect();
    [0, 1].map(|axis| {
        [all.iter().map(|point| &point[axis]).min(), all.iter().map(|point| &point[axis]).max()]
            .map(|end| end.cloned().unwrap_or(Number::ZERO))
    })
}

fn draw(figure: &Figure, notation: Notation, out: &mut String) -> Option<()> {
    let words = |phrase: &Phrase| printable(&phrase.spell(notation)).replace(['\u{FFFE}', '\u{FFFF}'], "");
    let extent = extent(figure);
    let spans = extent.each_ref().map(|[low, high]| high - low);
    let is_diagram = figure.axes.is_none()
        && figure.drawings.iter().all(|drawing| !matches!(drawing, Drawing::Points(..) | Drawing::Bars(..)));
    let [across, up] = [0, 1].map(|axis| match is_diagram {
        true => Axis::over(&extent[axis], round_step((&spans[0]).max(&spans[1]), 60)),
        false => Axis::over(&extent[axis], round_step(&spans[axis], [15, 10][axis])),
    });
    // A diagram has one scale in both directions, and its page is cut to fit.
    let unit = ((SIZE.0 - 2 * MARGIN) / across.steps as u32).min(SIZE.1 / up.steps as u32);
    let (width, height) = if is_diagram {
        (unit * across.steps as u32, unit * up.steps as u32 + 3 * MARGIN + 40)
    } else {
        (SIZE.0 - 2 * MARGIN, SIZE.1)
    };
    let page = SVGBackend::with_string(out, (SIZE.0, height)).into_drawing_area();
    page.fill(&WHITE).ok()?;
    page.draw(&Text::new(words(&figure.title.as_str().into()), (MARGIN as i32, 12), ("sans-serif", 22))).ok()?;
    let side = (SIZE.0 - width) / 2;
    let area = page.margin(MARGIN + 40, if is_diagram { 2 * MARGIN } else { 8 }, side, SIZE.0 - width - side);
    let ticks =
        |axis: &Axis| (0..axis.steps * TICK).with_key_points((0..=axis.steps).map(|step| step * TICK).collect());
    let room = if is_diagram { 0 } else { 1 };
    let mut chart = ChartBuilder::on(&area)
        .x_label_area_size(50 * room)
        .y_label_area_size(80 * room)
        .build_cartesian_2d(ticks(&across), ticks(&up))
        .ok()?;
    if !is_diagram {
        let [x, y] = figure.axes.as_ref().map(|names| names.each_ref().map(words)).unwrap_or_default();
        let (x_label, y_label) = (|at: &i32| across.label(*at, notation), |at: &i32| up.label(*at, notation));
        let mut mesh = chart.configure_mesh();
        mesh.x_label_formatter(&x_label).y_label_formatter(&y_label).x_desc(x).y_desc(y);
        mesh.bold_line_style(BLACK.mix(0.1))
            .light_line_style(TRANSPARENT)
            .label_style(("sans-serif", 17))
            .draw()
            .ok()?;
    }
    let place = |point: &Point| (across.at(&point[0]), up.at(&point[1]));
    let mut has_legend = false;
    for (index, drawing) in figure.drawings.iter().enumerate() {
        let colour = if is_diagram { BLACK } else { COLOURS[index % COLOURS.len()] };
        // Series differ in shape as well, for print without colour.
        let style = if index % 2 == 0 { colour.filled() } else { colour.stroke_width(2) };
        let size = if index % 4 < 2 { 4 } else { 2 };
        let (series, name) = match drawing {
            Drawing::Points(points, name) => {
                (chart.draw_series(points.iter().map(|point| Circle::new(place(point), size, style))), name)
            }
            Drawing::Line(points, name) => {
                (chart.draw_series(LineSeries::new(points.iter().map(place), colour.stroke_width(2))), name)
            }
            Drawing::Bars(points, name) => {
                let half = quotient(&Number::TWO, &Number::from(5));
                let bar = |[x, y]: &Point| {
                    Rectangle::new([place(&[x - &half, Number::ZERO]), place(&[x + &half, y.clone()])], colour.filled())
                };
                (chart.draw_series(points.iter().map(bar)), name)
            }
            Drawing::Rectangle([near, far], name) => {
                let ((x0, y0), (x1, y1)) = (place(near), place(far));
                chart
                    .draw_series([PathElement::new(
                        [(x0, y1), (x0, y0), (x1, y0), (x1, y1), (x0, y1), (x1, y0)],
                        colour.stroke_width(2),
                    )])
                    .ok()?;
                chart
                    .draw_series([EmptyElement::at((x0, y0)) + Text::new(words(name), (0, 10), ("sans-serif", 17))])
                    .ok()?;
                continue;
            }
            Drawing::Label(point, text) => {
                chart
                    .draw_series([EmptyElement::at(place(point)) + Text::new(words(text), (0, 0), ("sans-serif", 18))])
                    .ok()?;
                continue;
            }
        };
        if !words(name).is_empty() {
            series.ok()?.label(words(name)).legend(move |(x, y)| Circle::new((x + 10, y), size, style));
            has_legend = true;
        }
    }
    if has_legend {
        let mut legend = chart.configure_series_labels();
        legend
            .position(SeriesLabelPosition::UpperRight)
            .background_style(WHITE)
            .border_style(BLACK.mix(0.3))
            .label_font(("sans-serif", 18))
            .draw()
            .ok()?;
    }
    page.present().ok()
}

/// A figure as an SVG document, with its axes in this notation.
pub fn svg(figure: &Figure, notation: Notation) -> String {
    let mut text = String::new();
    // Drawing into a string meets no error.
    draw(figure, notation, &mut text);
    text
}
