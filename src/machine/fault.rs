//! Why a run stopped. A search meets millions of faults and reads none, so the words come late.

use crate::compile::{PRELUDE_FILE, Program};
use crate::input::{Error, Limit, Remedy, Span};

pub(crate) struct Fault(Box<FaultDetails<dyn Fn() -> Error + Send>>);

struct FaultDetails<F: ?Sized> {
    span: Span,
    is_limit: bool,
    describe: F,
}

pub(crate) type Ran<T> = Result<T, Fault>;

impl Fault {
    #[cold]
    pub fn new(span: Span, describe: impl Fn() -> Error + Send + 'static) -> Fault {
        Fault(Box::new(FaultDetails { span, is_limit: false, describe }))
    }

    #[cold]
    pub fn plain(span: Span, message: &'static str, hint: &'static str) -> Fault {
        Fault::new(span, move || Error::new(message).with_hint(hint))
    }

    #[cold]
    pub fn of(span: Span, error: Error) -> Fault {
        Fault::new(span, move || error.clone())
    }

    /// `what` is past a limit of so many `units`, which is `limit`.
    #[cold]
    pub fn limit(span: Span, what: &'static str, most: u64, units: &'static str, limit: Limit) -> Fault {
        let mut fault = Fault::new(span, move || {
            Error::new(format!("{what} is past the limit of {} {units}", crate::number::grouped(most)))
                .advising(Remedy::Raise(limit))
        });
        fault.0.is_limit = true;
        fault
    }

    /// Calls have taken all the memory that they may, which no flag raises.
    #[cold]
    pub fn out_of_stack(span: Span) -> Fault {
        let mut fault = Fault::new(span, || {
            Error::new(format!(
                "this chain of calls is past the limit of {} MB of stack",
                crate::input::MOST_STACK_MEGABYTES
            ))
            .with_hint("see whether it ever ends, or write it as a loop")
        });
        fault.0.is_limit = true;
        fault
    }

    pub fn is_limit(&self) -> bool {
        self.0.is_limit
    }

    /// Moves a fault in the prelude to the call that led there, which the user can see and mend.
    pub fn called_from(mut self, call: Span) -> Fault {
        if self.0.span.file == PRELUDE_FILE {
            self.0.span = call;
        }
        self
    }

    /// Says in what the fault arose.
    pub fn within(self, what: &str) -> Fault {
        Fault::of(self.0.span, (self.0.describe)().after(format!("{what}, ")))
    }

    pub fn into_error(self, program: &Program) -> Error {
        (self.0.describe)().at(&program.sources[self.0.span.file as usize], self.0.span)
    }
}
