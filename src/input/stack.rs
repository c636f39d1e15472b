//! Keeps deep recursion from overflowing the stack, on whatever thread the library is called.

use std::cell::Cell;

/// Enough for the deepest expression that the parser admits, in a build without optimisation.
const ROOM: usize = 4 << 20;

/// The stack grows by so many bytes at a time.
const SEGMENT: usize = 4 * ROOM;

/// The most stack that calls may take on one thread, however deep they are allowed to go.
pub(crate) const MOST_STACK_MEGABYTES: usize = 768;

thread_local! {
    /// The bytes by which this thread's stack has grown.
    static GROWN: Cell<usize> = const { Cell::new(0) };
}

pub(crate) fn with_room<T>(work: impl FnOnce() -> T) -> T {
    if has_room() {
        return work();
    }
    let before = GROWN.replace(GROWN.get() + SEGMENT);
    let result = stacker::grow(SEGMENT, work);
    GROWN.set(before);
    result
}

/// Whether the stack has grown to its limit.
pub(crate) fn is_stack_full() -> bool {
    GROWN.get() >= MOST_STACK_MEGABYTES << 20
}

fn has_room() -> bool {
    stacker::remaining_stack().is_some_and(|left| left >= ROOM)
}
