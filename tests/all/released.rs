//! The promise that work stored with release 0.1.0 keeps working.
//!
//! These tests, and the files in `tests/released`, must never change: if one fails, mend the product.
//! Each JSON file is what that release printed, with its workings and explanations cut short.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use serde_json::Value;
use takiltum::bundled::{self, Bundled};
use takiltum::render::{Format, Style, TextWriter, render, svg};
use takiltum::report::{
    Agreement, Blame, Block, Carried, Chance, CheckedLine, CheckedText, ComparedCell, ComparedRow, Comparison,
    Coverage, Drawing, Entry, Explanation, Figure, Finding, Hypothesis, HypothesisCell, Label, Line, Method, Point,
    Remark, Slip, Standing, Stretch, Table, Verdict, Working,
};
use takiltum::{
    Check, Cost, Error, Interrupt, Job, Kind, Limits, Notation, Number, Options, Phrase, Place, ReadError, Reading,
    Report, Search, Session, Source, State, Verb,
};

use crate::common::{Ran, command_in};

/// Fields that keep their type but not their value: wording, workings, and what a search finds.
const FREE: &str = "chance chance_fraction chance_method chance_slips cost description explanations no_chance note \
    notes parts_at search slips text unchecked warnings working workings";

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released")
}

fn takiltum(arguments: &[&str]) -> Ran {
    command_in(&folder(), arguments, b"")
}

fn words(line: &str) -> Vec<&str> {
    line.split_whitespace().collect()
}

fn has_shape(old: &Value, new: &Value) -> bool {
    match (old, new) {
        (Value::Null, _) | (_, Value::Null) => true,
        (Value::Object(old), Value::Object(new)) => {
            old.iter().all(|(name, old)| new.get(name).is_some_and(|new| has_shape(old, new)))
        }
        (Value::Array(old), Value::Array(new)) => old.iter().all(|old| new.iter().any(|new| has_shape(old, new))),
        _ => std::mem::discriminant(old) == std::mem::discriminant(new),
    }
}

fn assert_field(name: &str, old: &Value, new: &Value, path: &str) {
    // `meant` and `done` are numbers in a cell, and workings in a hypothesis.
    let is_working = old.get("omitted").is_some();
    if is_working || words(FREE).contains(&name) {
        assert!(has_shape(old, new), "{path} has lost a field or changed a type: {old} is now {new}");
    } else if name == "output" {
        assert_blocks(old, new, path);
    } else {
        assert_same(old, new, path);
    }
}

fn assert_same(old: &Value, new: &Value, path: &str) {
    match (old, new) {
        (Value::Null, _) => {}
        (Value::Object(old), Value::Object(new)) => {
            for (name, old) in old {
                let path = format!("{path}.{name}");
                let new = new.get(name).unwrap_or_else(|| panic!("{path} is gone"));
                assert_field(name, old, new, &path);
            }
        }
        (Value::Array(old), Value::Array(new)) => {
            assert_eq!(new.len(), old.len(), "the length of {path}");
            for (index, (old, new)) in old.iter().zip(new).enumerate() {
                assert_same(old, new, &format!("{path}[{index}]"));
            }
        }
        _ => assert_eq!(new, old, "{path}"),
    }
}

fn blocks_of(kind: &str, output: &Value) -> Value {
    output.as_array().unwrap().iter().filter_map(|block| block.get(kind)).cloned().collect()
}

/// Compares kind by kind, since a report may gain blocks of words.
fn assert_blocks(old: &Value, new: &Value, path: &str) {
    for kind in words("shown table comparison hypothesis rivals figure checked search") {
        assert_same(&blocks_of(kind, old), &blocks_of(kind, new), &format!("{path}.{kind}"));
    }
    for kind in words("said heading working") {
        assert!(has_shape(&blocks_of(kind, old), &blocks_of(kind, new)), "{path}.{kind}: {old} is now {new}");
    }
}

fn assert_as_released(name: &str, arguments: &[&str]) {
    let stored = std::fs::read_to_string(folder().join(format!("{name}.json"))).unwrap();
    let now = takiltum(&[arguments, &["--format", "json"]].concat()).json();
    assert_same(&serde_json::from_str(&stored).unwrap(), &now, name);
}

fn assert_script(name: &str) {
    assert_as_released(name, &["run", &format!("{name}.scribe")]);
}

#[test]
fn a_reconstruction_finds_the_same_errors() {
    assert_script("rebuilt");
}

#[test]
fn hypotheses_keep_their_verdicts() {
    assert_script("diagonal");
    assert_script("rivals");
}

#[test]
fn ordinary_words_still_name_values() {
    assert_script("values");
}

#[test]
fn ordinary_words_still_name_functions() {
    assert_script("functions");
}

#[test]
fn ordinary_words_still_name_procedures() {
    assert_script("procedures");
}

#[test]
fn a_script_prints_the_same_things() {
    assert_script("blocks");
    let text = takiltum(&["run", "blocks.scribe"]).ok();
    assert!(text.contains("The side is 0;30.\n0;(08 34 17)\t42;25 35\n"), "{text}");
}

#[test]
fn a_script_saved_at_the_prompt_runs() {
    assert_script("saved");
}

#[test]
fn explain_keeps_its_fields() {
    assert_as_released("explain", &words("explain rebuilt.scribe --row 9 --slips 1"));
}

#[test]
fn check_finds_the_same_errors() {
    assert_as_released("nine", &["check", "nine.atf"]);
    assert_as_released("products", &["check", "products.csv"]);
    assert_as_released("oblongs", &words("check oblongs.atf --kinds oblongs.scribe"));
}

#[test]
fn restore_and_eval_give_the_same_numbers() {
    assert_as_released("restore", &["restore", "[...] 26 40", "--places", "4"]);
    assert_as_released("eval", &["eval", "igi 1 04 + 1 / 7"]);
}

#[test]
fn every_command_and_flag_is_accepted() {
    let limits = "eval 61 --max-file-size 1 --max-steps 9000 --max-places 90 --max-items 900 --max-call-depth 90 \
        --max-search 9000 --max-report 900";
    for (line, wanted) in [
        (limits, "1 01"),
        ("--help", "restore"),
        ("-h", "restore"),
        ("help check", "--kinds"),
        ("--version", "takiltum"),
        ("-V", "takiltum"),
        ("list", "plimpton322"),
        ("list gillings", "hypothesis"),
        ("list plimpton322.csv", "3 12 01"),
        ("run plimpton322 --working", "1 20 25"),
        ("explain rebuilt.scribe --row 9 --column II --slips 1 --best 1", "8 01"),
        ("check nine.atf products.csv --explain --slips 1 --row 5 --column product", "2 05"),
        ("eval 61 --notation spaces", "1 01"),
        ("eval 61 --notation commas", "1,01"),
        ("eval 61 --notation colons", "1:01"),
        ("eval 61 --notation dots", "1.01"),
        ("eval 61 --notation cuneiform", "𒁹 𒁹"),
    ] {
        assert!(takiltum(&words(line)).ok().contains(wanted), "`{line}` does not print {wanted}");
    }
    for shell in words("bash elvish fish powershell zsh") {
        assert!(takiltum(&["completions", shell]).ok().contains("restore"), "{shell}");
    }
    for format in words("text txt json csv markdown md latex tex html htm") {
        assert!(takiltum(&["run", "rebuilt.scribe", "--format", format]).ok().contains("25"), "{format}");
    }
    assert!(takiltum(&words("run blocks.scribe --format svg")).ok().contains("<svg"));
    assert_eq!(command_in(&folder(), &[], b"show igi 8").ok(), "0;07 30\n");
    assert_eq!(command_in(&folder(), &["run", "-"], b"expect 1 = 2").status, 1);
    assert_eq!(takiltum(&["eval", "igi 7"]).status, 2);
}

#[test]
fn reports_and_figures_go_to_files() {
    let target = tempfile::tempdir().unwrap();
    let script = folder().join("blocks.scribe");
    for flag in ["-o", "--output"] {
        command_in(target.path(), &["run", script.to_str().unwrap(), flag, "out.json", "--figures", "drawn"], b"").ok();
        let written = target.path().join("out.json");
        let report: Value = serde_json::from_slice(&std::fs::read(&written).unwrap()).unwrap();
        assert_eq!(report["findings"][0]["computed"], "1 04");
        std::fs::remove_file(written).unwrap();
    }
    assert_eq!(std::fs::read_dir(target.path().join("drawn")).unwrap().count(), 1);
}

#[test]
fn every_bundled_program_keeps_its_name() {
    let names = "abdulaziz above-2-24 angles bounds cane column1 continuation curves doublings gaps gillings \
        modern-criterion modern-slips one-seventh plimpton322 pq pq-by-squares price procedure1 procedure2 \
        procedure3 procedure4 procedures reciprocal-table reciprocals rectangles regular-factors robson \
        row13 row15 row2 tell-dhibai uet222 uet295 writing wrong-y ybc6967 ybc7289";
    for name in words(names) {
        assert_eq!(bundled::program(name).map(|program| program.name), Some(name));
    }
}

#[test]
fn the_library_keeps_its_names() {
    numbers();
    errors_and_sources();
    options();
    variants();
    kinds_of_slip();
    bundled_files();
    findings();
    hypotheses();
    explanations();
    checked_texts();
    blocks();
    sessions();
}

/// Compiles only while each of these fields is public and has this type.
macro_rules! fields {
    ($owner:ty { $($field:ident: $type:ty),* }) => {
        $(let _: fn(&$owner) -> &$type = |owner| &owner.$field;)*
    };
}

fn number(text: &str) -> Number {
    text.parse().unwrap()
}

fn source(name: &str) -> Source {
    Source::open(&folder().join(name), &Limits::default()).unwrap()
}

fn run(name: &str) -> Report {
    takiltum::run(&source(name), &Options::default()).unwrap()
}

fn row_nine() -> Search {
    let mut search = Search::default();
    search.slips = 1;
    search.row = Some("9".into());
    search
}

fn numbers() {
    let ratio = number("2;15");
    let two = Number::from(2_i64);
    assert_eq!([&ratio + &two, &ratio - &two, &ratio * &two], ["4;15", "0;15", "4;30"].map(number));
    assert_eq!((-&two).to_i64(), Some(-2_i64));
    assert_eq!(ratio.reciprocal(), Some(number("0;26 40")));
    assert_eq!(ratio.checked_div(&Number::ZERO), None);
    assert_eq!([ratio.floor(), ratio.numerator(), ratio.denominator()], ["2", "9", "4"].map(number));
    assert_eq!(ratio.to_ratio(), BigRational::new(9.into(), 4.into()));
    assert_eq!(Number::from(ratio.to_ratio()), ratio);
    assert_eq!(Number::from(BigInt::from(1)), Number::ONE);
    assert!(ratio.terminates() && ratio.is_regular() && !ratio.is_whole() && !ratio.is_zero() && ratio > two);
    assert_eq!(ratio.floating(), Some(number("2 15")));
    assert!(ratio.matches(&number("2 15")));
    assert_eq!(Number::read("1.30", Some(Notation::Dots)).unwrap().spell(Notation::Colons), "1:30");
    assert_eq!(Notation::Commas.separator(), ',');
    assert_eq!(serde_json::to_value(&ratio).unwrap(), ratio.to_string());
    fields!(ReadError { message: String, hint: String });
    let refusal: Box<dyn std::error::Error> = Box::<ReadError>::new("1 75".parse::<Number>().unwrap_err());
    assert!(refusal.to_string().contains("75"));
    assert_eq!(Phrase::from(&number("1 30")).spell(Notation::Commas), "1,30");
    assert_eq!(Phrase::from("a"), Phrase::from(String::from("a")));
    assert_eq!(Phrase::from(&String::from("a")).to_string(), "a");
}

fn errors_and_sources() {
    let warning: Error = Error::new("odd").with_hint("look again").into_warning();
    assert_eq!((warning.message(), warning.hint()), ("odd", Some("look again")));
    assert_eq!(miette::Diagnostic::severity(&warning), Some(miette::Severity::Warning));
    let script = Source::read("mine", "show 1\nshow igi 7\n".as_bytes(), &Limits::default()).unwrap();
    assert_eq!((script.name(), script.text(), script.path()), ("mine", "show 1\nshow igi 7\n", None::<&Path>));
    let result: takiltum::Result<Report> = takiltum::run(&script, &Options::default());
    assert_eq!(result.unwrap_err().place(), Some(("mine", 2_usize)));
}

fn options() {
    fields!(Options { notation: Option<Notation>, working: bool, limits: Limits, interrupt: Interrupt });
    fields!(Limits { file_megabytes: u64, steps: u64, places: u64, items: u64, call_depth: u64 });
    fields!(Limits { search_runs: u64, report_lines: u64 });
    fields!(Search { slips: usize, row: Option<String>, column: Option<String>, plain: bool });
    fields!(Search { progress: Option<Arc<dyn Fn(u64, u64) + Send + Sync>> });
    fields!(Style { notation: Notation, colour: bool, best: usize });
    let interrupt = Interrupt::default();
    interrupt.clone().raise();
    assert!(interrupt.is_raised());
    interrupt.clear();
    assert!(!interrupt.is_raised());
}

#[track_caller]
fn assert_stored_as<T: serde::Serialize + Copy + Eq + std::fmt::Debug>(variants: &[T], names: &str) {
    assert_eq!(serde_json::to_value(variants).unwrap(), serde_json::json!(words(names)));
}

fn variants() {
    use {Blame::*, State::*, Verb::*};
    let verbs = [Multiply, Add, Subtract, Halve, Double, Square, Root, Swap];
    assert_stored_as(&verbs, "multiply add subtract halve double square root swap");
    let blames = [ScribeMarked, Unmarked, EditorRestoration, EditorCorrection];
    assert_stored_as(&blames, "scribe-marked unmarked editor-restoration editor-correction");
    assert_eq!(blames.map(Blame::is_editors), [false, false, true, true]);
    let _: fn(Blame) -> &'static str = Blame::words;
    let _: [State; 8] = [Clear, Damaged, Emended, Restored, UnitsRestored, TensRestored, Omitted, Surplus];
    assert_stored_as(&[Verdict::Explains, Verdict::Asserts, Verdict::Fails], "explains asserts fails");
    assert_stored_as(&[Standing::Matched, Standing::Missing, Standing::Surplus], "matched missing surplus");
    assert_stored_as(&[Method::Counted, Method::Estimated, Method::AtLeast], "counted estimated at-least");
    let agreements = [Agreement::Agrees, Agreement::RestorationDiffers, Agreement::Unchecked];
    assert_stored_as(&agreements, "agrees restoration-differs unchecked");
    assert_eq!([Halve.word(), Verdict::Fails.word()], ["halve", "fails"]);
    assert_eq!(number("61").spell(Notation::Spaces), "1 01");
    assert_eq!(number("61").spell(Notation::Cuneiform), "𒁹 𒁹");
}

fn kinds_of_slip() {
    let kinds = [
        (Kind::WedgeMiscount, "wedge-miscount"),
        (Kind::PlaceMisread, "place-misread"),
        (Kind::PlacesMerged, "places-merged"),
        (Kind::PlaceSplit, "place-split"),
        (Kind::ZeroDropped, "zero-dropped"),
        (Kind::ZeroInserted, "zero-inserted"),
        (Kind::PlaceDropped, "place-dropped"),
        (Kind::PlaceRepeated, "place-repeated"),
        (Kind::PlacesSwapped, "places-swapped"),
        (Kind::CarryLost, "carry-lost"),
        (Kind::CarryAdded, "carry-added"),
        (Kind::PlaceMisaligned, "place-misaligned"),
        (Kind::TermLost, "term-lost"),
        (Kind::TermRepeated, "term-repeated"),
        (Kind::WrongOperation, "wrong-operation"),
        (Kind::OperandTruncated, "operand-truncated"),
        (Kind::ReciprocalConfused, "reciprocal-confused"),
        (Kind::WrongMultiplier, "wrong-multiplier"),
        (Kind::OneSideOnly, "one-side-only"),
        (Kind::StepSkipped, "step-skipped"),
        (Kind::StepRepeated, "step-repeated"),
        (Kind::Overshoot, "overshoot"),
        (Kind::ExtraOperation, "extra-operation"),
        (Kind::WrongValueCopied, "wrong-value-copied"),
        (Kind::NeighbourRow, "neighbour-row"),
    ];
    for (kind, name) in kinds {
        assert_eq!(Kind::named(name), Some(kind));
        assert_eq!(kind.name(), name);
        assert_stored_as(&[kind], name);
        assert!(Kind::ALL.contains(&kind) && !kind.gloss().is_empty());
    }
    let cost: Cost = Kind::CarryLost.cost(1_usize);
    let hundredths: u32 = cost.hundredths();
    assert_eq!((cost + cost).hundredths(), 2 * hundredths);
    assert_eq!([cost, Cost::default()].into_iter().sum::<Cost>().to_string(), cost.to_string());
}

fn bundled_files() {
    fields!(Bundled { name: &'static str, topic: &'static str, text: &'static str });
    let program: Bundled = bundled::program("errors/gillings.scribe").unwrap();
    assert_eq!(program.source().text(), program.text);
    assert!(program.summary().contains("Gillings"));
    assert!(bundled::programs().any(|program| program.name == "row2"));
    assert!(bundled::tablets().any(|tablet| tablet.name == "plimpton322"));
    assert_eq!(bundled::nearest_program("gilings"), Some("gillings"));
    assert!(render(&bundled::list(), Format::Text, Style::default()).contains("row2"));
}

fn findings() {
    fields!(Report { title: String, findings: Vec<Finding>, hypotheses: Vec<Hypothesis>, output: Vec<Block> });
    fields!(Report { clean_tablet: Option<Table>, expectations: u64, failed: u64, inputs: Vec<PathBuf> });
    fields!(Report { failures: Vec<Error>, warnings: Vec<Error>, errors: Vec<Error> });
    fields!(Finding { tablet: String, row: String, column: String, inscribed: Reading, edited: Option<Number> });
    fields!(Finding { computed: Number, blame: Option<Blame>, note: Option<Phrase>, carried: Vec<Carried> });
    fields!(Finding { explanations: Vec<Explanation>, search: Option<Coverage> });
    fields!(Carried { row: String, inscribed: Reading, computed: Number });
    fields!(Comparison { tablet: String, columns: Vec<String>, rows: Vec<ComparedRow> });
    fields!(ComparedRow { row: String, standing: Standing, cells: Vec<ComparedCell>, workings: Vec<Working> });
    fields!(ComparedCell { inscribed: Option<Reading>, computed: Option<Number>, agreement: Agreement });
    fields!(Place { value: Option<u8>, state: State, text: String });
    let report = run("blocks.scribe");
    let reading = &report.findings[0].inscribed;
    assert_eq!([reading.inscribed(), reading.edited()], [Some(number("1 05")), Some(number("1 05"))]);
    assert!(!reading.has_loss());
    assert_eq!(reading.spell(Notation::Commas), "1,05");
    let places: Vec<Place> = reading.places(Notation::Spaces);
    assert_eq!(places[1].value, Some(5));
    let found = report.output.iter().find(|block| matches!(block, Block::Comparison(_)));
    let Some(Block::Comparison(comparison)) = found else { panic!("no comparison") };
    assert_eq!(comparison.count(Standing::Matched), 3_usize);
    assert_eq!(comparison.findings().collect::<Vec<usize>>(), [0]);
    assert_eq!(comparison.rows[1].cells[1].finding(), Some(0_usize));
    assert_eq!(comparison.rows[1].cells[1].agreement, Agreement::Finding(0));
}

fn hypotheses() {
    fields!(Hypothesis { name: String, tablet: String, row: String, verdict: Verdict, slips: Vec<Slip> });
    fields!(Hypothesis { cells: Vec<HypothesisCell>, meant: Working, done: Working, parts_at: Option<usize> });
    fields!(Hypothesis { cost: Option<Cost>, chance: Option<Chance>, no_chance: Option<&'static str> });
    fields!(HypothesisCell { row: String, column: String, meant: Option<Number>, done: Option<Number> });
    fields!(HypothesisCell { inscribed: Option<Reading>, matches: bool });
    fields!(Slip { kind: Option<Kind>, cost: Option<Cost>, what: Phrase });
    fields!(Working { lines: Vec<Line>, omitted: u64 });
    fields!(Line { values: [Option<Number>; 2], labels: [Option<Label>; 2] });
    fields!(Label { verb: Verb, operand: Option<Number>, reciprocal: bool });
    let report = run("saved.scribe");
    let cell: &HypothesisCell = report.hypotheses[0].subject().next().unwrap();
    assert!(cell.is_at_issue() && cell.matches);
    assert_eq!(cell.done, Some(number("56")));
}

fn explanations() {
    fields!(Explanation { slips: Vec<Slip>, sentence: Phrase, cost: Cost, chance: Chance, count: u64 });
    fields!(Explanation { working: Working, covers: Vec<String>, disturbs: Vec<String>, script: String });
    fields!(Chance { reached: u64, readings: BigUint, method: Method, slips: usize });
    fields!(Coverage { slips: usize, exhaustive: bool, runs: u64, dropped: u64, step_budget: u64, place_budget: u64 });
    fields!(Coverage { follows_from: Option<String>, starts_from: Option<String> });
    let report = takiltum::explain(&source("rebuilt.scribe"), &row_nine(), &Options::default()).unwrap();
    let finding = report.findings.iter().find(|finding| finding.row == "9").unwrap();
    let miscount = finding.explanations.iter().find(|found| found.slips[0].kind == Some(Kind::WedgeMiscount));
    let chance = &miscount.unwrap().chance;
    assert_eq!(chance.ratio(), BigRational::new(chance.reached.into(), chance.readings.clone().into()));
    assert!((0.0_f64..=1.0).contains(&chance.share()));
}

fn checked_texts() {
    fields!(Check { paths: Vec<PathBuf>, kinds: Vec<Source>, search: Option<Search> });
    fields!(CheckedText { tablet: String, title: String, file: String, lines: usize, tables: Vec<Stretch> });
    fields!(CheckedText { unchecked: Vec<Remark>, restorations: Vec<Remark>, notes: Vec<Remark> });
    fields!(Stretch { kind: String, description: Phrase, columns: Vec<String>, lines: Vec<CheckedLine> });
    fields!(CheckedLine { row: String, cells: Vec<ComparedCell> });
    fields!(Remark { row: String, text: Phrase, proposed: Option<Number> });
    let check = Check::of([folder().join("nine.atf")]);
    let files: Vec<takiltum::Result<PathBuf>> = check.files();
    assert_eq!(files.len(), 1);
    let report = takiltum::check(&check, &Options::default()).unwrap();
    let found = report.output.iter().find(|block| matches!(block, Block::Checked(_)));
    let Some(Block::Checked(text)) = found else { panic!("no checked text") };
    assert_eq!((text.checked(), text.findings()), (8_usize, vec![0_usize, 1]));
    let restored = takiltum::restore("[...] 26 40", 3_u32, &Options::default()).unwrap();
    assert!(render(&restored, Format::Csv, Style::default()).contains("44 26 40"));
}

fn blocks() {
    fields!(Table { columns: Vec<String>, rows: Vec<Vec<Entry>> });
    fields!(Figure { title: String, axes: Option<[Phrase; 2]>, drawings: Vec<Drawing> });
    let _: fn(Vec<Phrase>) -> Block = Block::Shown;
    let _: [fn(Phrase) -> Block; 2] = [Block::Said, Block::Heading];
    let _: [fn(usize) -> Block; 2] = [Block::Hypothesis, Block::Search];
    let _: [Block; 3] =
        [Block::Rivals(vec![0_usize]), Block::Working(Working::default()), Block::Table(Table::default())];
    let _: [Entry; 3] = [Entry::Empty, Entry::Number(Number::ONE), Entry::Text(Phrase::default())];
    let _: [fn(Vec<Point>, Phrase) -> Drawing; 3] = [Drawing::Points, Drawing::Line, Drawing::Bars];
    let _: fn([Point; 2], Phrase) -> Drawing = Drawing::Rectangle;
    let _: fn([Number; 2], Phrase) -> Drawing = Drawing::Label;
    let report = run("blocks.scribe");
    let found = report.output.iter().find(|block| matches!(block, Block::Figure(_)));
    let Some(Block::Figure(figure)) = found else { panic!("no figure") };
    assert!(svg(figure, Notation::Spaces).contains("<svg"));
    for format in [Format::Text, Format::Json, Format::Markdown, Format::Latex, Format::Html] {
        assert!(render(&report, format, Style::default()).contains("Squares"), "{format:?}");
    }
    let report = takiltum::evaluate("igi 8", &Options::default()).unwrap();
    let mut writer = TextWriter::new(Style::default());
    let mut text = String::new();
    writer.write(&report.output[0], &report, &mut text);
    writer.finish(&report, &mut text);
    assert_eq!(text, "0;07 30\n");
}

fn sessions() {
    let script = source("rebuilt.scribe");
    let search = row_nine();
    for job in [Job::Run(&script), Job::Evaluate("igi 8"), Job::Explain(&script, &search)] {
        let mut report = Report::default();
        job.follow(&Options::default(), &mut report, |_: &Block, _: &Report| false).unwrap();
        assert!(!report.output.is_empty());
    }
    let _: fn(&Session, &Search) -> takiltum::Result<Report> = Session::explain;
    let _: fn(&Session) -> Option<&str> = Session::last_tablet;
    let _: fn(&Session) -> Option<Table> = Session::row_at_issue;
    let mut session = Session::new(Options::default());
    assert!(session.is_unfinished("repeat 2 times"));
    assert!(session.misspelling("show 1 75").is_some());
    let entry = Source::new("line", "let side = 8\ntake side\nsquare left\ncopy left\n");
    session.enter(entry, &mut Report::default(), |_: &Block, _: &Report| false).unwrap();
    assert_eq!(session.working().lines.last().unwrap().values[0], Some(number("1 04")));
    assert!(session.tablet().unwrap().rows[0].contains(&Entry::Number(number("1 04"))));
    assert!(session.names().contains(&"side".to_string()));
    assert!(Session::keywords().any(|word: &'static str| word == "take"));
    assert!(session.script(&folder()).unwrap().contains("square left"));
    assert_eq!(session.undo().unwrap().name(), "line");
}
