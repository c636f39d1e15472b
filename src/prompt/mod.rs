//! The prompt, apart from the terminal or the page that shows it. A `Session` keeps the entries; this adds the
//! commands, pasting, completion, and hypotheses that are tried a line at a time.

mod arguments;
mod commands;
mod completion;
mod input;
mod inquiries;
mod paste;
mod save;
mod state;
mod terminal;
mod trial;

pub use completion::Completions;
pub use input::Taken;
pub use state::Prompt;
pub use terminal::Terminal;
