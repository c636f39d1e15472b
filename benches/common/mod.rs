//! Times whole processes.

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

pub const TAKILTUM: &str = env!("CARGO_BIN_EXE_takiltum");

pub struct Measure {
    /// The median of the runs.
    pub seconds: f64,
    pub megabytes: f64,
    pub output: Vec<u8>,
}

/// Runs a command once for its output and its memory, and then for about two seconds, to time it.
/// `None` if it cannot be run.
pub fn measure(words: &[&str]) -> Option<Measure> {
    let started = Instant::now();
    let first = Command::new("/usr/bin/time")
        .args(["-f", "%M"])
        .args(words)
        .stdin(Stdio::null())
        .output()
        .expect("GNU time is installed");
    let once = started.elapsed();
    let kilobytes: f64 =
        String::from_utf8_lossy(&first.stderr).lines().last().filter(|_| first.status.success())?.parse().ok()?;
    let mut times = Vec::new();
    while once < Duration::from_secs(5)
        && (times.len() < 3 || (times.len() < 101 && started.elapsed() < Duration::from_secs(2)))
    {
        let start = Instant::now();
        Command::new(words[0])
            .args(&words[1..])
            .stdin(Stdio::null())
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .status()
            .ok()?;
        times.push(start.elapsed());
    }
    times.sort();
    Some(Measure {
        seconds: times.get(times.len() / 2).unwrap_or(&once).as_secs_f64(),
        megabytes: kilobytes / 1024.0,
        output: first.stdout,
    })
}
