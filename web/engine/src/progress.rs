//! Searches that tell the page how far they have come.

use std::sync::Arc;

use takiltum::Search;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// The Worker defines it.
    #[wasm_bindgen(js_name = reportProgress)]
    fn report_progress(share: f64);
}

pub fn watched(mut search: Search) -> Search {
    search.progress = Some(Arc::new(|done, total| report_progress(done as f64 / total.max(1) as f64)));
    search
}

pub fn search_for(slips: usize) -> Search {
    let mut search = Search::default();
    search.slips = slips;
    watched(search)
}
