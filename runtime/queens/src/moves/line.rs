//! One row, column or diagonal, and the best score that it can still reach.

/// Moves and queens on one scale, in which a move outweighs every queen on the board.
pub type Score = i64;

/// Where a line's latest queen is: one more than her place, or 0 for no queen yet.
pub type Latest = usize;

/// A line whose squares are decided in order.
pub struct Line {
    move_score: Score,
    /// What this line pays for a queen at each place. A square's four shares add up to the cost of
    /// one queen, so the lines' scores add up to the board's however the shares are set.
    pub shares: Vec<Score>,
    /// The best score from each place on, for each latest queen before it.
    best: Vec<Vec<Score>>,
}

impl Line {
    pub fn new(len: usize, move_score: Score, share: Score) -> Self {
        let best = (0..=len).map(|place| vec![0; place + 1]).collect();
        let mut line = Self { move_score, shares: vec![share; len], best };
        line.tabulate();
        line
    }

    /// Brings the table up to date with the shares.
    pub fn tabulate(&mut self) {
        for place in (0..self.shares.len()).rev() {
            for latest in 0..=place {
                let [empty, queen] = self.outlooks(place, latest);
                self.best[place][latest] = empty.max(queen);
            }
        }
    }

    /// The best score of the whole line.
    pub fn best(&self) -> Score {
        self.best[0][0]
    }

    /// The best scores from a place on, with it empty and with a queen on it.
    pub fn outlooks(&self, place: usize, latest: Latest) -> [Score; 2] {
        let next = &self.best[place + 1];
        [next[latest], self.gain(place, latest) + next[place + 1]]
    }

    /// Given the best score so far for each latest queen, the best with a queen at the next place.
    pub fn arrival(&self, so_far: &[Score]) -> Score {
        let place = so_far.len() - 1;
        let scores = so_far.iter().enumerate().map(|(latest, so)| so + self.gain(place, latest));
        scores.fold(Score::MIN, Score::max)
    }

    /// How much better the whole line can do with a queen at the next place than without.
    pub fn preference(&self, so_far: &[Score]) -> Score {
        let next = &self.best[so_far.len()];
        let without = so_far.iter().zip(next).map(|(before, after)| before + after);
        self.arrival(so_far) + next[so_far.len()] - without.fold(Score::MIN, Score::max)
    }

    /// The first queen reaches the whole line. A later one adds her moves back towards the latest,
    /// takes over the moves beyond, and blocks one.
    fn gain(&self, place: usize, latest: Latest) -> Score {
        let reach = if latest == 0 { self.shares.len() } else { place - latest };
        (reach as Score - 1) * self.move_score - self.shares[place]
    }
}
