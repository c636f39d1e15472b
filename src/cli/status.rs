//! The command's exit statuses.

use takiltum::Report;

pub const DONE: u8 = 0;
pub const FAILED_CLAIM: u8 = 1;
pub const BAD_INPUT: u8 = 2;

/// What a shell gives for a program that Ctrl-C ended.
pub const INTERRUPTED: u8 = 130;

pub fn of(report: &Report) -> u8 {
    if !report.errors.is_empty() {
        BAD_INPUT
    } else if report.failed > 0 {
        FAILED_CLAIM
    } else {
        DONE
    }
}
