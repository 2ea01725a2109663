//! The three questions of the Queens tab.

use std::sync::Mutex;

use puzzlemill_queens::{self as queens, Counter, Error, Square};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::refusal::{Refusal, Result};
use crate::reply::{Pace, Reply};

/// A square's name, such as `c5`.
#[derive(Deserialize, Serialize, Tsify)]
pub struct Place(String);

impl From<Square> for Place {
    fn from(square: Square) -> Self {
        Self(square.to_string())
    }
}

pub fn complete(n: usize, given: &[Place]) -> Result<()> {
    let given: Result<Vec<Square>, _> = given.iter().map(|place| place.0.parse()).collect();
    match given.and_then(|given| queens::complete(n, &given)) {
        Ok(Some(board)) => Reply::Completed { queens: board.squares().map(Place::from).collect() },
        Ok(None) => Reply::Impossible,
        Err(Error::Attack(one, other)) => Reply::Attack { queens: [one.into(), other.into()] },
        Err(error) => return Err(Refusal::new(error)),
    }
    .send();
    Ok(())
}

pub fn count(n: usize) -> Result<()> {
    let pace = Mutex::new(Pace::new());
    let report = |share| pace.lock().expect("a worker has one thread").report(share);
    let counts = Counter::new(n).run_with_progress(report).map_err(Refusal::new)?.counts;
    Reply::Counts { total: counts.total.to_string(), distinct: counts.distinct.to_string() }.send();
    Ok(())
}

pub fn most_moves(n: usize) -> Result<()> {
    let best = queens::most_moves(n).map_err(Refusal::new)?;
    let queens = best.queens.into_iter().map(Place::from).collect();
    Reply::MostMoves { moves: best.moves, queens }.send();
    Ok(())
}
