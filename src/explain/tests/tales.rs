//! Finds the explanation under which a report tells a given account.

use super::scribe::{Made, PlantedSlip, interpreted};
use crate::explain::course::Course;
use crate::explain::evidence::inquiry::Inquiry;
use crate::explain::evidence::stories::stories;
use crate::explain::search::meter::Meter;
use crate::explain::tell::explanations;
use crate::slip::{Cost, Rates, SlipFacts};
use crate::{Options, Search, Source};

/// One story of the search, with the sentence by which a report knows it.
pub struct Tale {
    pub plot: Vec<PlantedSlip>,
    pub sentence: String,
    /// Over that of the row with no slip.
    pub probability: f64,
    variants: Vec<Vec<SlipFacts>>,
}

pub struct Tales {
    pub all: Vec<Tale>,
    /// The probability that slips spoil the cell alone, over that of the row with no slip.
    pub spoilt: f64,
}

/// Whether one plot is another, or some of its slips.
pub fn is_within(part: &[PlantedSlip], whole: &[PlantedSlip]) -> bool {
    let mut rest = whole.iter();
    part.iter().all(|slip| rest.any(|other| other == slip))
}

/// A cell of a script's tablet, and how far it is searched.
pub struct Sought<'a> {
    pub source: &'a Source,
    pub row: usize,
    pub column: usize,
    pub slips: usize,
    /// Nothing that costs this or less is dropped.
    pub at_least: Cost,
}

impl Sought<'_> {
    pub fn tales(&self, is_wanted: impl Fn(&[PlantedSlip]) -> bool) -> Tales {
        let interpreter = interpreted(self.source.clone());
        let (options, search) = (Options::default(), Search::default());
        let rates = Rates::of(&options).unwrap();
        let compared = &interpreter.comparisons()[0];
        let course = Course::new(interpreter.program(), &options, &rates, compared, &search);
        let located = compared.findings.iter().find(|located| (located.row, located.column) == (self.row, self.column));
        let scene = course.scene(located.unwrap()).unwrap();
        let meter = Meter::new(0, None);
        let inquiry = Inquiry::new(&scene, self.slips, self.at_least, None, &meter);
        let unslipped = inquiry.prospects.unslipped;
        let mut all = Vec::new();
        for story in stories(&scene, inquiry.accounts) {
            let working = story.best.working.iter().map(|slip| (slip.offer.kind, Some(slip.at)));
            let plot: Vec<PlantedSlip> =
                working.chain(story.best.copying.iter().map(|slip| (slip.kind, None))).collect();
            if is_wanted(&plot) {
                let told = explanations(&scene, compared, vec![story]).remove(0);
                let probability = told.probability / unslipped;
                all.push(Tale { plot, sentence: told.sentence.to_string(), probability, variants: told.variants });
            }
        }
        Tales { all, spoilt: inquiry.prospects.spoilt / unslipped }
    }
}

/// The sentence for these slips, or for the simpler account that they are with an idle or needless one.
pub fn sentence_of(source: &Source, row: usize, column: usize, slips: &[Made]) -> Option<String> {
    let plot: Vec<PlantedSlip> = slips.iter().map(|slip| slip.plot).collect();
    let sought = Sought { source, row, column, slips: slips.len().min(2), at_least: Cost::NONE };
    let tales = sought.tales(|part| is_within(part, &plot)).all;
    // Of two simpler accounts, the one whose very numbers the scribe had.
    let was_made = |facts: &SlipFacts| slips.iter().any(|slip| slip.facts == *facts);
    let very = tales.iter().find(|tale| tale.variants.iter().any(|variant| variant.iter().all(was_made)));
    very.or(tales.first()).map(|tale| tale.sentence.clone())
}
