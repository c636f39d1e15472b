//! Runs the same jobs as whole processes in Takiltum, PARI/GP, MesoMath and Python's fractions.
//! `PYTHON` names a Python that has MesoMath.

mod common;

use std::fs;
use std::path::Path;

use common::{Measure, TAKILTUM, measure};

/// Each job, its size, and a size that makes about ten times the work.
const JOBS: [(&str, u64, u64); 5] = [
    ("table", 20, 45),
    ("ratios", 12_960_000, 90_000_000_000),
    ("power", 100_000, 1_000_000),
    ("reciprocal", 0, 0),
    ("main", 0, 0),
];

fn job_text(name: &str) -> String {
    fs::read_to_string(Path::new("benches/jobs").join(name)).expect("the job's script is there")
}

fn ours(job: &str, size: u64, folder: &Path) -> Measure {
    let script = folder.join("job.scribe");
    if job != "main" {
        fs::write(&script, format!("let size = {size}\n{}", job_text(&format!("{job}.scribe"))))
            .expect("the folder is writable");
    }
    measure(&[TAKILTUM, "run", if job == "main" { "plimpton322" } else { script.to_str().expect("a plain path") }])
        .expect("Takiltum runs")
}

fn gp(job: &str, size: u64, folder: &Path) -> Option<Measure> {
    let script = folder.join("job.gp");
    fs::write(&script, format!("size = {size};\n{}{}quit\n", job_text("spell.gp"), job_text(&format!("{job}.gp"))))
        .ok()?;
    measure(&["gp", "-qf", "-s", "400M", script.to_str()?])
}

fn ratio(peer: Option<Measure>, ours: &Measure, name: &str) -> String {
    peer.map_or("not installed".into(), |peer| {
        assert!(peer.output == ours.output, "{name} prints something else");
        format!("{:.1}", peer.seconds / ours.seconds)
    })
}

fn main() {
    let (folder, python) =
        (tempfile::tempdir().expect("a temporary folder"), std::env::var("PYTHON").unwrap_or("python3".into()));
    println!("| job | lines | Takiltum | GP's time over ours | MesoMath's | fractions' |\n|---|---|---|---|---|---|");
    let mut larger = Vec::new();
    for (job, size, tenfold) in JOBS {
        let base = ours(job, size, folder.path());
        let against_gp = ratio(gp(job, size, folder.path()), &base, "GP");
        let [mesomath, fractions] = ["mesomath", "fractions"]
            .map(|peer| ratio(measure(&[&python, "benches/jobs/peers.py", peer, job, &size.to_string()]), &base, peer));
        let lines = base.output.iter().filter(|&&byte| byte == b'\n').count();
        println!(
            "| {job} | {lines} | {:.1} ms, {:.0} MB | {against_gp} | {mesomath} | {fractions} |",
            base.seconds * 1000.0,
            base.megabytes
        );
        if tenfold > 0 {
            let large = ours(job, tenfold, folder.path());
            let growth = [
                large.output.len() as f64 / base.output.len() as f64,
                large.seconds / base.seconds,
                large.megabytes / base.megabytes,
            ];
            larger.push(format!(
                "| {job} | {tenfold} | {:.1} | {:.1} | {:.1} | {} |",
                growth[0],
                growth[1],
                growth[2],
                ratio(gp(job, tenfold, folder.path()), &large, "GP")
            ));
        }
    }
    println!(
        "\n| job | larger size | output grows by | time by | memory by | GP's time over ours |\n|---|---|---|---|---|---|\n{}",
        larger.join("\n")
    );

    let script = folder.path().join("loop.scribe");
    let [short, long] = [500_000, 5_000_000].map(|rounds| {
        fs::write(&script, format!("take 1 and 2\nrepeat {rounds} times\n    add 1 to both\nend\n"))
            .expect("the folder is writable");
        measure(&[TAKILTUM, "run", script.to_str().expect("a plain path")]).expect("Takiltum runs")
    });
    println!(
        "\nA loop of 5,000,000 steps against one of 500,000: {:.1} times the time, {:.1} times the memory.",
        long.seconds / short.seconds,
        long.megabytes / short.megabytes
    );
}
