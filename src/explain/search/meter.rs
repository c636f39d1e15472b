//! Tells a caller how far a search has come.
//!
//! The count is in the runs that each scene was estimated to need. Pruning spares most of those, so a scene that is
//! done counts for all of its estimate, and one that is under way for a part.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

/// The progress of all the scenes of one search.
pub(crate) struct Meter {
    done: AtomicU64,
    total: u64,
    progress: Option<Arc<dyn Fn(u64, u64) + Send + Sync>>,
}

impl Meter {
    pub fn new(total: u64, progress: Option<Arc<dyn Fn(u64, u64) + Send + Sync>>) -> Meter {
        Meter { done: AtomicU64::new(0), total, progress }
    }

    /// The same meter, for a job that has so much more to do.
    pub fn with_more(self, more: u64) -> Meter {
        Meter { total: self.total.saturating_add(more), ..self }
    }

    pub fn add(&self, runs: u64) {
        let done = self.done.fetch_add(runs, Ordering::Relaxed).saturating_add(runs);
        if let Some(progress) = &self.progress {
            progress(done.min(self.total), self.total);
        }
    }
}

/// One scene's part of a meter. What is left of it is counted when it is dropped.
pub(crate) struct Portion<'m> {
    meter: &'m Meter,
    left: AtomicU64,
}

impl<'m> Portion<'m> {
    pub fn of(meter: &'m Meter, runs: u64) -> Portion<'m> {
        Portion { meter, left: AtomicU64::new(runs) }
    }

    pub fn left(&self) -> u64 {
        self.left.load(Ordering::Relaxed)
    }

    /// `runs` must be no more than is left.
    pub fn add(&self, runs: u64) {
        self.left.fetch_sub(runs, Ordering::Relaxed);
        self.meter.add(runs);
    }
}

impl Drop for Portion<'_> {
    fn drop(&mut self) {
        self.meter.add(self.left());
    }
}
