//! The slips in the working each of which alone spoils the target, and no cell that should stay.

use super::bound::Price;
use super::replay::Planned;
use super::walk::Gatherer;
use crate::explain::scene::Scene;
use crate::number::{Number, Places};

pub(crate) struct Single {
    pub slip: Planned,
    pub price: Price,
    /// What it leaves in the target.
    pub places: Places,
}

impl Gatherer for Vec<Single> {
    fn record(&mut self, scene: &Scene<'_>, plan: &[Planned], price: Price, value: &Number) {
        if *value != scene.meant
            && let Some(places) = value.places()
        {
            self.push(Single { slip: plan[0].clone(), price, places });
        }
    }

    fn merge(&mut self, later: Vec<Single>) {
        self.extend(later);
    }
}
