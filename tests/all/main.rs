//! The tests of the command and of the library's public face. They are one program, which links once.
//!
//! Those marked `ignore` need `../shared`, Chromium or pdflatex. `.ci/run` runs them.

mod architecture;
mod atf;
mod browser;
mod check;
mod colophon;
mod common;
mod comprehensions;
mod corpus;
mod corpus_findings;
mod docs;
mod doubts;
mod embedding;
mod evidence;
mod exact_comparisons;
mod explain;
mod exports;
mod first_attempts;
mod fitting;
mod formats;
mod functions;
mod generated_problems;
mod generator;
mod genres;
mod hypotheses;
mod language;
mod left_over;
mod limits;
mod long_products;
mod measure_readings;
mod measure_slips;
mod measure_texts;
mod measures;
mod memory;
mod numbers;
mod one_column;
mod own_files;
mod problems;
mod programs;
mod prose_corpus;
mod questions;
mod ranges;
mod rates;
mod real_slips;
mod released;
mod rendering;
#[cfg(unix)]
mod repl;
mod transcripts;
mod true_lines;
mod weigh;
mod workings;
mod worth;
