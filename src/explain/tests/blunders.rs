//! Draws blind errors as they are described, with none of the code that gives their probability.

use fastrand::Rng;

use crate::number::Places;

fn has_visible_ends(places: &[u8]) -> bool {
    places[0] > 0 && places[places.len() - 1] > 0
}

fn edited(places: &[u8], random: &mut Rng) -> Places {
    let way = random.u8(0..4);
    if way == 0 && places.len() > 1 {
        let mut rest = Places::from_slice(places);
        rest.remove(random.usize(..places.len()));
        let first = rest.iter().position(|&place| place > 0).unwrap();
        let last = rest.iter().rposition(|&place| place > 0).unwrap();
        return rest[first..=last].into();
    }
    loop {
        let mut wrong = Places::from_slice(places);
        if way < 2 {
            wrong.insert(random.usize(..=places.len()), random.u8(..60));
        } else {
            wrong[random.usize(..places.len())] = random.u8(..60);
        }
        if has_visible_ends(&wrong) && wrong[..] != *places {
            return wrong;
        }
    }
}

fn any_number(near: usize, random: &mut Rng) -> Places {
    let length = loop {
        let length = random.usize(1..near + 20);
        if random.f64() < 0.5f64.powi(length.abs_diff(near) as i32) {
            break length;
        }
    };
    loop {
        let places: Places = (0..length).map(|_| random.u8(..60)).collect();
        if has_visible_ends(&places) {
            return places;
        }
    }
}

/// What a blind error makes of a number, on a tablet that has these numbers.
pub fn blunder(meant: &[u8], tablet: &[Places], random: &mut Rng) -> Places {
    let mut others: Vec<&Places> = tablet.iter().filter(|other| other[..] != *meant).collect();
    others.sort();
    others.dedup();
    let way = random.u8(0..if others.is_empty() { 3 } else { 4 });
    loop {
        let wrong = match way {
            0 => edited(meant, random),
            1 => edited(&edited(meant, random), random),
            2 => any_number(meant.len(), random),
            _ => others[random.usize(..others.len())].clone(),
        };
        if wrong[..] != *meant {
            return wrong;
        }
    }
}
