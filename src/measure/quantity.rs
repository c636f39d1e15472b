//! The kinds of thing that are measured.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Quantity {
    Length,
    Area,
    Volume,
    Bricks,
    Capacity,
    Weight,
}

impl Quantity {
    pub const ALL: [Quantity; 6] =
        [Quantity::Length, Quantity::Area, Quantity::Volume, Quantity::Bricks, Quantity::Capacity, Quantity::Weight];

    pub fn name(self) -> &'static str {
        match self {
            Quantity::Length => "length",
            Quantity::Area => "area",
            Quantity::Volume => "volume",
            Quantity::Bricks => "bricks",
            Quantity::Capacity => "capacity",
            Quantity::Weight => "weight",
        }
    }

    pub fn named(name: &str) -> Option<Quantity> {
        Quantity::ALL.into_iter().find(|quantity| quantity.name().eq_ignore_ascii_case(name))
    }

    /// As it stands in a sentence.
    pub fn with_article(self) -> &'static str {
        match self {
            Quantity::Length => "a length",
            Quantity::Area => "an area",
            Quantity::Volume => "a volume",
            Quantity::Bricks => "a count of bricks",
            Quantity::Capacity => "a capacity",
            Quantity::Weight => "a weight",
        }
    }

    /// The modern unit in which amounts are kept.
    pub(super) fn metric_unit(self) -> &'static str {
        match self {
            Quantity::Length => "m",
            Quantity::Area => "m²",
            Quantity::Volume => "m³",
            Quantity::Bricks => "piece",
            Quantity::Capacity => "l",
            Quantity::Weight => "g",
        }
    }

    /// How many lengths multiply to make it, if any do.
    pub(super) fn dimensions(self) -> Option<i32> {
        match self {
            Quantity::Length => Some(1),
            Quantity::Area => Some(2),
            Quantity::Volume => Some(3),
            Quantity::Bricks | Quantity::Capacity | Quantity::Weight => None,
        }
    }

    pub(super) fn of_dimensions(dimensions: i32) -> Option<Quantity> {
        Quantity::ALL.into_iter().find(|quantity| quantity.dimensions() == Some(dimensions))
    }
}

/// `a, b or c`.
pub(super) fn alternatives(words: &[&str]) -> String {
    match words {
        [earlier @ .., last] if !earlier.is_empty() => format!("{} or {last}", earlier.join(", ")),
        _ => words.concat(),
    }
}
