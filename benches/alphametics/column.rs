//! The baseline for sums: column by column from the right, as a person works.
//!
//! Each new letter of an addend tries every free digit. The letter of the total is never tried: it
//! is read off the column's sum.

/// A place in the working, in the order that the search visits them.
enum Cell {
    /// A letter, and how many times it stands in this column's addends.
    Addend(usize, u32),
    /// The total's letter, if the total reaches this column.
    Total(Option<usize>),
}

struct Solver {
    cells: Vec<Cell>,
    leads: [bool; 256],
    digits: [Option<u32>; 256],
    used: u32,
}

/// The number of solutions of a decimal sum in ASCII letters.
pub fn count(sum: &str) -> usize {
    let words: Vec<&[u8]> = sum.split(['+', '=']).map(|word| word.trim().as_bytes()).collect();
    let (total, addends) = words.split_last().expect("a total");
    let mut solver =
        Solver { cells: Vec::new(), leads: [false; 256], digits: [None; 256], used: 0 };
    words
        .iter()
        .filter(|word| word.len() > 1)
        .for_each(|word| solver.leads[usize::from(word[0])] = true);
    for column in 0..words.iter().map(|word| word.len()).max().unwrap_or(0) {
        let letter =
            |word: &&[u8]| word.iter().rev().nth(column).map(|&letter| usize::from(letter));
        let mut letters: Vec<usize> = addends.iter().filter_map(letter).collect();
        letters.sort_unstable();
        solver.cells.extend(
            letters.chunk_by(|a, b| a == b).map(|same| Cell::Addend(same[0], same.len() as u32)),
        );
        solver.cells.push(Cell::Total(letter(total)));
    }
    solver.search(0, 0)
}

impl Solver {
    /// `sum` is the carry and the column's addends so far.
    fn search(&mut self, mut at: usize, mut sum: u32) -> usize {
        loop {
            match self.cells.get(at) {
                None => return usize::from(sum == 0),
                Some(&Cell::Addend(letter, times)) => match self.digits[letter] {
                    Some(digit) => sum += digit * times,
                    None => {
                        return (0..10)
                            .map(|digit| self.with(letter, digit, at + 1, sum + digit * times))
                            .sum();
                    }
                },
                Some(&Cell::Total(Some(letter))) if self.digits[letter].is_none() => {
                    return self.with(letter, sum % 10, at + 1, sum / 10);
                }
                Some(&Cell::Total(letter))
                    if letter.and_then(|letter| self.digits[letter]).unwrap_or(0) == sum % 10 =>
                {
                    sum /= 10
                }
                Some(Cell::Total(_)) => return 0,
            }
            at += 1;
        }
    }

    #[inline]
    fn with(&mut self, letter: usize, digit: u32, at: usize, sum: u32) -> usize {
        if self.used >> digit & 1 == 1 || digit == 0 && self.leads[letter] {
            return 0;
        }
        (self.digits[letter], self.used) = (Some(digit), self.used | 1 << digit);
        let count = self.search(at, sum);
        (self.digits[letter], self.used) = (None, self.used ^ 1 << digit);
        count
    }
}
