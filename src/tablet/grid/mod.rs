//! Lays a text out in rows and columns, for `compare with`.

pub(super) mod cells;
pub(super) mod measure_rows;
pub(super) mod measured;
pub(super) mod part;
mod sizes;
pub(super) mod tabulate;
