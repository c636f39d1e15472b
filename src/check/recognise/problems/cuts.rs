//! Decides where one number ends and the next begins, in a run such as `1 30 1 30`.
//!
//! A run that gives no trouble stays as the text's habit has it. For one that does, each other way to cut it is tried
//! on the lines around it. A way is taken only if it makes more steps true or leaves fewer places unused, and never if
//! it leaves more unused: cutting `48 20` into a right 48 and an idle 20 would hide an error.

use std::ops::Range;

use super::parts::idle_numbers;
use super::reader::{Gap, LineOfWords, WordReader};
use super::solver::solve;
use super::step::{Culprit, ReadStep, StepGrade};
use super::tokens::ProblemToken;

/// A run is tried among so many lines before it and after it.
const LINES_BEFORE: usize = 6;
const LINES_AFTER: usize = 3;

/// The numbers of a step that cannot be read are looked for among so many of its last words.
const LAST_WORDS: usize = 12;

/// A run is cut into at most so many numbers, unless each of its pieces is one.
const MOST_NUMBERS: u32 = 3;

/// A run with more open gaps than this is left as it is.
const MOST_GAPS: usize = 16;

/// Two runs are cut together only if there are no more ways than this.
const MOST_PAIRS: usize = 250;

/// The cuts of one line are tried in at most so many ways, so that a long line takes no more than its share.
const MOST_TRIALS: usize = 600;

/// Words of one line that may be one number or several.
#[derive(Clone)]
struct OpenRun {
    line: usize,
    words: Range<usize>,
    /// The words before which it may be cut.
    open: Vec<usize>,
}

/// A way to cut a run. Each bit is an open gap, and is set where a number begins.
type GapBits = u32;

/// How well some lines read.
struct Legibility {
    true_steps: usize,
    false_steps: usize,
    /// The words of the numbers that have no part in any step.
    idle_words: usize,
    /// The line and the bytes of each number that is idle, or in a step that is not true.
    troubled: Vec<(usize, Range<usize>)>,
}

impl Legibility {
    fn is_better_than(&self, other: &Legibility) -> bool {
        let is_no_worse = self.true_steps >= other.true_steps && self.idle_words <= other.idle_words;
        let uses_more = self.idle_words < other.idle_words && self.false_steps <= other.false_steps;
        is_no_worse && (self.true_steps > other.true_steps || uses_more)
    }
}

pub(super) fn tokens_of(lines: &[LineOfWords]) -> Vec<ProblemToken> {
    lines.iter().flat_map(|line| line.tokens.iter().cloned()).collect()
}

fn runs_of(lines: &[LineOfWords]) -> Vec<OpenRun> {
    let mut runs = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        let mut start = 0;
        for gaps in line.gaps.chunk_by(|_, next| *next != Gap::Parted) {
            let words = start..start + gaps.len();
            start = words.end;
            let open: Vec<usize> = words.clone().filter(|&at| matches!(line.gaps[at], Gap::Open { .. })).collect();
            if (1..=MOST_GAPS).contains(&open.len()) {
                runs.push(OpenRun { line: index, words, open });
            }
        }
    }
    runs
}

impl OpenRun {
    /// The ways to cut it, those with the fewest numbers first.
    fn cuts(&self) -> Vec<GapBits> {
        let everywhere = (1 << self.open.len()) - 1;
        let mut cuts: Vec<GapBits> =
            (0..=everywhere).filter(|&cut: &GapBits| cut.count_ones() < MOST_NUMBERS || cut == everywhere).collect();
        cuts.sort_by_key(|cut| cut.count_ones());
        cuts
    }

    fn is_troubled(&self, lines: &[LineOfWords], fit: &Legibility) -> bool {
        let line = &lines[self.line];
        let bytes = line.bytes(self.words.clone());
        fit.troubled.iter().any(|(index, range)| *index == line.index && bytes.contains(&range.start))
    }

    fn cut(&self, cut: GapBits, lines: &mut [LineOfWords], reader: &WordReader<'_>) {
        let line = &mut lines[self.line];
        for (bit, &at) in self.open.iter().enumerate() {
            line.gaps[at] = Gap::Open { is_joined: cut & (1 << bit) == 0 };
        }
        reader.read_again(line);
    }
}

fn fit_of(lines: &[LineOfWords]) -> Legibility {
    let tokens = tokens_of(lines);
    let steps = solve(&tokens);
    let idle = idle_numbers(&tokens, &steps);
    let words_in = |at: usize| lines[tokens[at].line - lines[0].index].words_in(&tokens[at]);
    // A number with a name of its own is a given, and may well be idle.
    let mut troubled = idle.clone();
    troubled.retain(|&at| !tokens.get(at + 1).is_some_and(ProblemToken::is_noun));
    // A step that is true as the editor corrects it has been cut rightly.
    let is_true = |step: &&ReadStep| {
        let edited = |fault: &Culprit| tokens[fault.token].figure()?.edited.as_ref();
        step.agrees() || step.fault().is_some_and(|fault| edited(fault) == Some(&fault.right))
    };
    for step in steps.iter().filter(|step| !is_true(step) && step.standing != StepGrade::Unstated) {
        troubled.extend(step.parts.used.iter().chain(&step.parts.left_over).copied().chain(step.result));
        troubled.extend(step.tokens.clone().rev().take(LAST_WORDS));
    }
    Legibility {
        true_steps: steps.iter().filter(is_true).count(),
        false_steps: steps.iter().filter(|step| step.fault().is_some()).count(),
        idle_words: idle.into_iter().map(words_in).sum(),
        troubled: troubled.into_iter().map(|at| (tokens[at].line, tokens[at].range.clone())).collect(),
    }
}

/// Cuts the runs of a problem's lines so that they read best.
pub(super) fn settle(lines: &mut [LineOfWords], reader: &WordReader<'_>) {
    let runs = runs_of(lines);
    if runs.is_empty() {
        return;
    }
    let at_first = fit_of(lines);
    let mut trials = vec![0; lines.len()];
    for (index, run) in runs.iter().enumerate() {
        if !run.is_troubled(lines, &at_first) || trials[run.line] > MOST_TRIALS {
            continue;
        }
        let near = run.line.saturating_sub(LINES_BEFORE)..lines.len().min(run.line + LINES_AFTER + 1);
        let mut choices: Vec<Vec<(&OpenRun, GapBits)>> = run.cuts().into_iter().map(|cut| vec![(run, cut)]).collect();
        trials[run.line] += choices.len();
        let fit = take_best(&choices, lines, near.clone(), reader);
        // A step may come true only when the run of its operands and that of its result are both cut rightly.
        if let Some(next) = runs.get(index + 1).filter(|next| next.line <= run.line + 1)
            && run.is_troubled(lines, &fit)
            && next.is_troubled(lines, &fit)
            && run.cuts().len() * next.cuts().len() <= MOST_PAIRS
        {
            choices.clear();
            for first in run.cuts() {
                choices.extend(next.cuts().into_iter().map(|second| vec![(run, first), (next, second)]));
            }
            trials[run.line] += choices.len();
            take_best(&choices, lines, near, reader);
        }
    }
}

/// Leaves the lines cut by the best of the choices, or as they are if none is better. Gives how the `near` lines then read.
fn take_best(
    choices: &[Vec<(&OpenRun, GapBits)>],
    lines: &mut [LineOfWords],
    near: Range<usize>,
    reader: &WordReader<'_>,
) -> Legibility {
    let changed = choices[0][0].0.line..choices[0][choices[0].len() - 1].0.line + 1;
    let mut best_fit = fit_of(&lines[near.clone()]);
    let mut best_lines = lines[changed.clone()].to_vec();
    for choice in choices {
        for (run, cut) in choice {
            run.cut(*cut, lines, reader);
        }
        let fit = fit_of(&lines[near.clone()]);
        if fit.is_better_than(&best_fit) {
            best_fit = fit;
            best_lines = lines[changed.clone()].to_vec();
        }
    }
    lines[changed].clone_from_slice(&best_lines);
    best_fit
}
