//! Draws a figure as SVG, through plotters. Coordinates stay exact until they are rounded to the grid.

use plotters::coord::Shift;
use plotters::coord::combinators::{BindKeyPoints, WithKeyPoints};
use plotters::coord::types::RangedCoordi32;
use plotters::prelude::*;

use super::legend::{self, Key};
use crate::input::{Error, Result, printable};
use crate::number::{Notation, Number, Phrase};
use crate::report::{Drawing, Figure, Point, Report};

const WIDTH: u32 = 860;
const HEIGHT: u32 = 500;
const TITLE_HEIGHT: u32 = 40;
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

type Ticks = WithKeyPoints<RangedCoordi32>;
type Chart<'a, 'b> = ChartContext<'a, SVGBackend<'b>, Cartesian2d<Ticks, Ticks>>;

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
    fn over(Bounds { low, high }: &Bounds, step: Number) -> Axis {
        let start = &quotient(low, &step).floor() * &step;
        Axis { steps: (-whole(&quotient(&(&start - high), &step))).max(1), start, step }
    }

    fn at(&self, value: &Number) -> i32 {
        whole(&(&quotient(&(value - &self.start), &self.step) * &Number::from(i64::from(TICK))))
    }

    fn ticks(&self) -> Ticks {
        (0..self.steps * TICK).with_key_points((0..=self.steps).map(|step| step * TICK).collect())
    }

    fn label(&self, at: i32, notation: Notation) -> String {
        (&self.start + &(&self.step * &Number::from(i64::from(at / TICK)))).spell(notation)
    }
}

/// The least and the greatest coordinate in one direction.
struct Bounds {
    low: Number,
    high: Number,
}

impl Bounds {
    fn of<'a>(coordinates: impl Iterator<Item = &'a Number> + Clone) -> Bounds {
        Bounds {
            low: coordinates.clone().min().cloned().unwrap_or(Number::ZERO),
            high: coordinates.max().cloned().unwrap_or(Number::ZERO),
        }
    }

    fn length(&self) -> Number {
        &self.high - &self.low
    }
}

/// The points that must be on the page for a drawing to fit.
fn outline(drawing: &Drawing) -> Vec<Point> {
    match drawing {
        Drawing::Points(points, _) | Drawing::Line(points, _) => points.clone(),
        Drawing::Bars(points, _) => {
            points.iter().flat_map(|[x, y]| [[x - &Number::ONE, Number::ZERO], [x + &Number::ONE, y.clone()]]).collect()
        }
        Drawing::Rectangle(corners, _) => corners.to_vec(),
        Drawing::Label(point, _) => vec![point.clone()],
    }
}

fn words(phrase: &Phrase, notation: Notation) -> String {
    // XML allows neither of these two.
    printable(&phrase.spell(notation)).replace(['\u{FFFE}', '\u{FFFF}'], "")
}

/// A figure with its axes chosen.
struct ScaledFigure<'f> {
    figure: &'f Figure,
    notation: Notation,
    across: Axis,
    up: Axis,
    /// A diagram has one scale in both directions, no grid and no colour.
    is_diagram: bool,
}

impl<'f> ScaledFigure<'f> {
    fn new(figure: &'f Figure, notation: Notation) -> ScaledFigure<'f> {
        let points: Vec<Point> = figure.drawings.iter().flat_map(outline).collect();
        let across = Bounds::of(points.iter().map(|[x, _]| x));
        let up = Bounds::of(points.iter().map(|[_, y]| y));
        let is_diagram = figure.axes.is_none()
            && figure.drawings.iter().all(|drawing| !matches!(drawing, Drawing::Points(..) | Drawing::Bars(..)));
        let (step_across, step_up) = if is_diagram {
            let step = round_step(&across.length().max(up.length()), 60);
            (step.clone(), step)
        } else {
            (round_step(&across.length(), 15), round_step(&up.length(), 10))
        };
        ScaledFigure {
            figure,
            notation,
            across: Axis::over(&across, step_across),
            up: Axis::over(&up, step_up),
            is_diagram,
        }
    }

    fn place(&self, [x, y]: &Point) -> (i32, i32) {
        (self.across.at(x), self.up.at(y))
    }

    /// The width of the chart and the height of the page. A diagram's are cut to fit it.
    fn size(&self) -> (u32, u32) {
        let widest = WIDTH - 2 * MARGIN;
        if !self.is_diagram {
            return (widest, HEIGHT);
        }
        let across = self.across.steps as u32;
        let up = self.up.steps as u32;
        let unit = (widest / across).min(HEIGHT / up);
        (unit * across, unit * up + 3 * MARGIN + TITLE_HEIGHT)
    }

    fn draw(&self, out: &mut String) -> Option<()> {
        let (width, height) = self.size();
        let page = SVGBackend::with_string(out, (WIDTH, height)).into_drawing_area();
        page.fill(&WHITE).ok()?;
        let title = words(&self.figure.title.as_str().into(), self.notation);
        page.draw(&Text::new(title, (MARGIN as i32, 12), ("sans-serif", 22))).ok()?;
        let left = (WIDTH - width) / 2;
        let bottom = if self.is_diagram { 2 * MARGIN } else { 8 };
        self.draw_chart(&page.margin(MARGIN + TITLE_HEIGHT, bottom, left, WIDTH - width - left))?;
        page.present().ok()
    }

    fn draw_chart(&self, area: &DrawingArea<SVGBackend<'_>, Shift>) -> Option<()> {
        let mut builder = ChartBuilder::on(area);
        if !self.is_diagram {
            builder.x_label_area_size(50).y_label_area_size(80);
        }
        let mut chart = builder.build_cartesian_2d(self.across.ticks(), self.up.ticks()).ok()?;
        if !self.is_diagram {
            self.draw_grid(&mut chart)?;
        }
        let mut legend = Vec::new();
        for (index, drawing) in self.figure.drawings.iter().enumerate() {
            self.draw_one(&mut chart, index, drawing, &mut legend)?;
        }
        legend::draw(&chart.plotting_area().strip_coord_spec(), &legend)
    }

    fn draw_grid(&self, chart: &mut Chart<'_, '_>) -> Option<()> {
        let [x_name, y_name] = self.figure.axes.clone().unwrap_or_default();
        chart
            .configure_mesh()
            .x_label_formatter(&|at| self.across.label(*at, self.notation))
            .y_label_formatter(&|at| self.up.label(*at, self.notation))
            .x_desc(words(&x_name, self.notation))
            .y_desc(words(&y_name, self.notation))
            .bold_line_style(BLACK.mix(0.1))
            .light_line_style(TRANSPARENT)
            .label_style(("sans-serif", 17))
            .draw()
            .ok()
    }

    /// Draws one drawing, and enters it in the legend if it has a name.
    fn draw_one(
        &self,
        chart: &mut Chart<'_, '_>,
        index: usize,
        drawing: &Drawing,
        legend: &mut Vec<Key>,
    ) -> Option<()> {
        let colour = if self.is_diagram { BLACK } else { COLOURS[index % COLOURS.len()] };
        // Series differ in shape as well, for print without colour.
        let style = if index.is_multiple_of(2) { colour.filled() } else { colour.stroke_width(2) };
        let size = if index % 4 < 2 { 4 } else { 2 };
        let (series, name) = match drawing {
            Drawing::Points(points, name) => {
                (chart.draw_series(points.iter().map(|point| Circle::new(self.place(point), size, style))), name)
            }
            Drawing::Line(points, name) => (
                chart
                    .draw_series(LineSeries::new(points.iter().map(|point| self.place(point)), colour.stroke_width(2))),
                name,
            ),
            Drawing::Bars(points, name) => (chart.draw_series(points.iter().map(|top| self.bar(top, colour))), name),
            Drawing::Rectangle(corners, name) => {
                return self.draw_rectangle(chart, corners, name, colour);
            }
            Drawing::Label(point, text) => {
                let text = Text::new(words(text, self.notation), (0, 0), ("sans-serif", 18));
                chart.draw_series([EmptyElement::at(self.place(point)) + text]).ok()?;
                return Some(());
            }
        };
        series.ok()?;
        let name = words(name, self.notation);
        if !name.is_empty() {
            legend.push(Key { name, size, style });
        }
        Some(())
    }

    fn bar(&self, [x, y]: &Point, colour: RGBColor) -> Rectangle<(i32, i32)> {
        let half_width = quotient(&Number::TWO, &Number::from(5));
        let foot = self.place(&[x - &half_width, Number::ZERO]);
        let top = self.place(&[x + &half_width, y.clone()]);
        Rectangle::new([foot, top], colour.filled())
    }

    fn draw_rectangle(
        &self,
        chart: &mut Chart<'_, '_>,
        [near, far]: &[Point; 2],
        name: &Phrase,
        colour: RGBColor,
    ) -> Option<()> {
        let (x0, y0) = self.place(near);
        let (x1, y1) = self.place(far);
        let sides_and_diagonal = [(x0, y1), (x0, y0), (x1, y0), (x1, y1), (x0, y1), (x1, y0)];
        chart.draw_series([PathElement::new(sides_and_diagonal, colour.stroke_width(2))]).ok()?;
        let caption = Text::new(words(name, self.notation), (0, 10), ("sans-serif", 17));
        chart.draw_series([EmptyElement::at((x0, y0)) + caption]).ok()?;
        Some(())
    }
}

/// A figure as an SVG document, with its axes in this notation.
pub fn svg(figure: &Figure, notation: Notation) -> String {
    let mut text = String::new();
    // Drawing into a string meets no error.
    ScaledFigure::new(figure, notation).draw(&mut text);
    text
}

/// The one figure of a report. It is an error if there are none, or more.
pub fn lone_svg(report: &Report, notation: Notation) -> Result<String> {
    match report.figures()[..] {
        [figure] => Ok(svg(figure, notation)),
        ref figures => Err(Error::new(format!("SVG holds one figure, and this draws {}", figures.len()))),
    }
}
