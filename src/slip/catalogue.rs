//! The catalogue: each function that offers slips, and with it the name, base cost and gloss of its kinds.
//!
//! To add a kind, write its function in the file of its family, and give it an entry here:
//!
//! - under `writing` if it changes a number's places as they are written (`growth` is how many it adds). The function
//!   is `fn(WritingSite, &mut impl FnMut(Replacement))`;
//! - under `values` if it puts one value in place of another: `fn(&ValueSite, &mut impl FnMut(Kind, Number))`;
//! - under `steps` if it leaves out, changes or adds a step, or puts one measure in place of another:
//!   `fn(&Site, &mut impl FnMut(Kind, Outcome))`.
//!
//! `bits` is the kind's base cost, from 0 for the commonest slips to 4 for the rarest. Each bit halves the rate that it
//! is assumed to have before real errors are counted. The kind also needs a rate in `data/rates.txt`.
//!
//! A site makes its offers in the order of the entries. The number of a kind is its position in
//! `Kind::ALL`, which is public: a new kind takes the highest number plus one, and any other stops the build. A kind
//! is declared once, and other functions may offer it too.

/// Hands the catalogue to a macro, so that `Kind` need not import the functions that import it.
macro_rules! catalogue {
    ($reader:ident) => {
        $reader! {
            writing {
                writing::wedge_miscount, growth: 0 => {
                    WedgeMiscount = 0, "wedge-miscount", bits: 0, "one wedge too many or too few";
                }
                writing::places_merged, growth: -1 => {
                    PlacesMerged = 2, "places-merged", bits: 0, "two places written as their sum";
                }
                writing::zero_dropped, growth: -1 => {
                    ZeroDropped = 4, "zero-dropped", bits: 0, "an empty place lost";
                }
                writing::zero_inserted, growth: 1 => {
                    ZeroInserted = 5, "zero-inserted", bits: 2, "an empty place gained";
                }
                writing::place_dropped, growth: -1 => {
                    PlaceDropped = 6, "place-dropped", bits: 2, "a place left out";
                }
                writing::place_repeated, growth: 1 => {
                    PlaceRepeated = 7, "place-repeated", bits: 3, "a place written twice";
                }
                writing::places_swapped, growth: 0 => {
                    PlacesSwapped = 8, "places-swapped", bits: 3, "two places in the wrong order";
                }
                writing::place_split, growth: 1 => {
                    PlaceSplit = 3, "place-split", bits: 1, "one place written as two that add up to it";
                }
                writing::place_misread, growth: 0 => {
                    PlaceMisread = 1, "place-misread", bits: 3, "one place misread";
                }
                writing::wedge_row, growth: 0 => {
                    WedgeRow = 36, "wedge-row", bits: 2, "a row of three wedges too many or too few";
                }
                writing::two_wedges, growth: 0 => {
                    TwoWedges = 37, "two-wedges", bits: 2, "two wedges too many or too few";
                }
                writing::digit_misread, growth: 0 => {
                    DigitMisread = 38, "digit-misread", bits: 3, "the tens or the units of a place misread";
                }
                writing::tens_for_units, growth: 0 => {
                    TensForUnits = 39, "tens-for-units", bits: 2, "tens and units confused";
                }
                writing::across_a_ten, growth: 0 => {
                    AcrossATen = 40, "across-a-ten", bits: 2, "one more or less, across a ten";
                }
                writing::leading_one_lost, growth: -1 => {
                    LeadingOneLost = 41, "leading-one-lost", bits: 1, "a 1 lost at the front";
                }
                writing::familiar_ending, growth: 0 => {
                    FamiliarEnding = 42, "familiar-ending", bits: 2, "the pull of a familiar last place";
                }
                writing::units_swapped, growth: 0 => {
                    UnitsSwapped = 43, "units-swapped", bits: 3, "the units of two places in the wrong order";
                }
            }
            values {
                product::slips_inside => {
                    PlaceMisaligned = 11, "place-misaligned", bits: 2, "a term set one place off";
                    TermLost = 12, "term-lost", bits: 2, "a term left out";
                    TermRepeated = 13, "term-repeated", bits: 3, "a term counted twice";
                    PartialsShifted = 33, "partials-shifted", bits: 2, "the partial products from one on set a place off";
                    NeighbourProduct = 34, "neighbour-product", bits: 2, "a small product from the neighbouring line of its table";
                    BlocksMisjoined = 35, "blocks-misjoined", bits: 3, "two blocks joined a place off";
                }
                arithmetic::miscarried => {
                    CarryLost = 9, "carry-lost", bits: 1, "a carry lost";
                    CarryAdded = 10, "carry-added", bits: 4, "a carry too many";
                }
                operands::truncated => {
                    OperandTruncated = 15, "operand-truncated", bits: 1, "a number cut short";
                }
                arithmetic::wrong_operation => {
                    WrongOperation = 14, "wrong-operation", bits: 2, "the opposite operation";
                }
                arithmetic::operation_left_out => {}
                operands::reciprocal_confused => {
                    ReciprocalConfused = 16, "reciprocal-confused", bits: 1, "a number confused with its reciprocal";
                }
                operands::wrong_multiplier => {
                    WrongMultiplier = 17, "wrong-multiplier", bits: 1, "another number of the reciprocal table";
                }
                arithmetic::extra_operation => {
                    ExtraOperation = 22, "extra-operation", bits: 3, "a needless doubling, halving or squaring";
                }
                operands::term_misaligned => {}
                copying::wrong_value => {
                    WrongValueCopied = 23, "wrong-value-copied", bits: 1, "another value of the working copied";
                }
                copying::given_to_neighbour => {
                    NeighbourRow = 24, "neighbour-row", bits: 3, "a value from the row above or below";
                }
                operands::wrong_factor => {
                    WrongFactor = 25, "wrong-factor", bits: 2, "one factor of a square off by one";
                }
                lookup::eye_slip => {
                    EyeSlip = 26, "eye-slip", bits: 2, "the neighbouring line of a standard table";
                }
                lookup::lines_added => {
                    LinesAdded = 27, "lines-added", bits: 2, "a last place lost in adding two lines";
                }
                lookup::error_reused => {
                    ErrorReused = 28, "error-reused", bits: 2, "an earlier error built on";
                }
                measures::wrongly_looked_up => {
                    WrongTable = 29, "wrong-table", bits: 1, "the wrong table of measures";
                }
            }
            steps {
                steps::skipped => {
                    StepSkipped = 19, "step-skipped", bits: 2, "a step left out";
                }
                steps::one_side_only => {
                    OneSideOnly = 18, "one-side-only", bits: 1, "a step that reached one column only";
                }
                steps::opposite_step => {}
                steps::repeated => {
                    StepRepeated = 20, "step-repeated", bits: 3, "a step done twice";
                }
                steps::extra_step => {}
                steps::overshoot => {
                    Overshoot = 21, "overshoot", bits: 1, "going on after the work was done";
                }
                measures::wrong_measure => {
                    WrongSize = 30, "wrong-size", bits: 1, "the right number at the wrong size";
                    NeighbourUnit = 31, "neighbour-unit", bits: 1, "a neighbouring unit, fraction or count";
                    UnitCarry = 32, "unit-carry", bits: 2, "ten or sixty taken for a unit's step";
                }
            }
        }
    };
}

pub(super) use catalogue;
