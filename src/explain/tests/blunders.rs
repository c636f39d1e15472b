//! Draws blind errors as they are described, with none of the code that gives their probability.

use fastrand::Rng;

use crate::number::Places;
use crate::slip::{BlindWay, Rates};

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

/// Changes a place. Each wedge that differs makes a value half as likely.
fn miss(places: &mut Places, at: usize, random: &mut Rng) {
    let right = places[at];
    loop {
        places[at] = random.u8(..60);
        let wedges = (places[at] / 10).abs_diff(right / 10) + (places[at] % 10).abs_diff(right % 10);
        if wedges > 0 && has_visible_ends(places) && (1..wedges).all(|_| random.bool()) {
            return;
        }
    }
}

fn missed(places: &[u8], count: usize, random: &mut Rng) -> Places {
    let mut wrong = Places::from_slice(places);
    for at in random.choose_multiple(0..places.len(), count) {
        miss(&mut wrong, at, random);
    }
    wrong
}

fn way(is_open: impl Fn(BlindWay) -> bool, rates: &Rates, random: &mut Rng) -> BlindWay {
    loop {
        let way = random.choice(BlindWay::ALL).unwrap();
        if is_open(way) && random.f64() < rates.blind_ways[way as usize] {
            return way;
        }
    }
}

/// What a blind error makes of a number, on a tablet that has these numbers.
pub fn blunder(meant: &[u8], tablet: &[Places], rates: &Rates, random: &mut Rng) -> Places {
    let mut others: Vec<&Places> = tablet.iter().filter(|other| other[..] != *meant).collect();
    others.sort();
    others.dedup();
    let is_open = |way: BlindWay| match way {
        BlindWay::TwoNearMisses => meant.len() > 1,
        BlindWay::Elsewhere => !others.is_empty(),
        _ => true,
    };
    let way = way(is_open, rates, random);
    loop {
        let wrong = match way {
            BlindWay::NearMiss => missed(meant, 1, random),
            BlindWay::TwoNearMisses => missed(meant, 2, random),
            BlindWay::OneEdit => edited(meant, random),
            BlindWay::TwoEdits => edited(&edited(meant, random), random),
            BlindWay::AnyNumber => any_number(meant.len(), random),
            BlindWay::Elsewhere => others[random.usize(..others.len())].clone(),
        };
        if wrong[..] != *meant {
            return wrong;
        }
    }
}
