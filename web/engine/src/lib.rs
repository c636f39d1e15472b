//! The workbench's side of the library: a request in JSON comes in, and its answer goes out.
//! `web/src/engine/protocol.ts` has the same shapes for the page.

mod about;
mod complaint;
mod files;
mod job;
mod kept_files;
mod progress;
mod prompt;
mod settings;
mod shown;

use std::path::Path;
use std::sync::Arc;

use serde::Deserialize;
use serde_json::{Value, json};
use takiltum::{Result, Source};
use wasm_bindgen::prelude::*;

use complaint::Complaint;
use files::SharedFiles;
use job::Job;
use prompt::{KeptLine, KeptPrompt};
use settings::Settings;

#[derive(Deserialize)]
struct Envelope {
    request: Request,
    settings: Settings,
}

#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "camelCase")]
enum Request {
    About,
    Show { job: Job },
    Why { job: Job, finding: usize, slips: usize },
    Export { job: Job, ending: String, slips: Option<usize> },
    Text { file: String },
    Prompt { earlier: Vec<KeptLine>, line: String },
    Complete { earlier: Vec<KeptLine>, typed: String },
}

/// The files that the page has given, and its prompt.
#[wasm_bindgen]
#[derive(Default)]
pub struct Workbench {
    files: Arc<SharedFiles>,
    prompt: Option<KeptPrompt>,
}

#[wasm_bindgen]
impl Workbench {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Workbench {
        Workbench::default()
    }

    /// Adds a file or replaces it, or with no bytes takes it away.
    #[wasm_bindgen(js_name = setFile)]
    pub fn set_file(&mut self, name: &str, bytes: Option<Vec<u8>>) {
        self.files.set(name, bytes);
    }

    /// Gives `{"answer": …}`, or `{"refusal": …}`.
    pub fn answer(&mut self, envelope: &str) -> std::result::Result<String, JsError> {
        let Envelope { request, settings } = serde_json::from_str(envelope)?;
        let reply = match self.perform(request, &settings) {
            Ok(answer) => json!({ "answer": answer }),
            Err(error) => json!({ "refusal": Complaint::of(&error, &settings) }),
        };
        Ok(reply.to_string())
    }
}

impl Workbench {
    fn perform(&mut self, request: Request, settings: &Settings) -> Result<Value> {
        let options = settings.options(self.files.clone());
        Ok(match request {
            Request::About => about::about(),
            Request::Show { job } => json!(shown::show(&job, options, settings)),
            Request::Why { job, finding, slips } => json!(job.why(finding, slips, &options, settings.style())?),
            Request::Export { job, ending, slips } => json!(job.export(&ending, slips, options, settings.style())?),
            Request::Text { file } => json!(Source::open_in(&*self.files, Path::new(&file), &options.limits)?.text()),
            Request::Prompt { earlier, line } => json!(self.prompt_after(&earlier, settings).take(&line)),
            Request::Complete { earlier, typed } => json!(self.prompt_after(&earlier, settings).complete(&typed)),
        })
    }

    /// The page keeps the lines that count, so a prompt can be rebuilt after a stop or a reload.
    fn prompt_after(&mut self, earlier: &[KeptLine], settings: &Settings) -> &mut KeptPrompt {
        self.prompt.take_if(|prompt| !prompt.has_come_from(earlier, settings));
        self.prompt.get_or_insert_with(|| KeptPrompt::replay(earlier, settings, self.files.clone()))
    }
}
