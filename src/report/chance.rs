//! How easily chance would have done as well as an account.

use num_bigint::BigUint;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use serde::Serialize;
use serde::ser::SerializeMap;

/// How a [`Chance`] was obtained.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// Every reading was counted.
    Counted,
    /// From a seeded sample, or for a reading that is partly lost.
    Estimated,
    /// Not every account could be tried, so the true share may be greater.
    AtLeast,
}

/// The share of all wrong readings of the same length that the procedure reaches as cheaply.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Chance {
    /// The wrong readings that are reached.
    pub reached: u64,
    /// All the wrong readings.
    pub readings: BigUint,
    /// How `reached` was obtained.
    pub method: Method,
    /// The most slips in any account that was counted.
    pub slips: usize,
}

impl Chance {
    /// What can be said before anything is counted: the share is no less than nothing.
    pub(crate) fn unknown() -> Chance {
        Chance { reached: 0, readings: 1u8.into(), method: Method::AtLeast, slips: 0 }
    }

    /// The share, exactly.
    pub fn ratio(&self) -> BigRational {
        BigRational::new(self.reached.into(), self.readings.clone().into())
    }

    /// The share as JSON gives it. It is never 0.
    pub fn share(&self) -> f64 {
        self.ratio().to_f64().unwrap_or(0.0).max(f64::MIN_POSITIVE)
    }
}

impl Serialize for Chance {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_map(None)?;
        fields.serialize_entry("chance", &self.share())?;
        fields.serialize_entry("chance_method", &self.method)?;
        fields.serialize_entry("chance_fraction", &format!("{}/{}", self.reached, self.readings))?;
        fields.serialize_entry("chance_slips", &self.slips)?;
        fields.end()
    }
}
