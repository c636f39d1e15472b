//! Keeps deep recursion from overflowing the stack, on whatever thread the library is called.

/// Enough for the deepest expression that the parser admits, in a build without optimisation.
const ROOM: usize = 4 << 20;

pub(crate) fn with_room<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(ROOM, 4 * ROOM, work)
}
