//! The queens library, against published counts and plain searches that share no code with it.

mod boards;
mod count;
mod moves;
mod numbers;
mod shards;

/// Every solution in order, as the row of each column.
fn plain_solutions(n: usize) -> Vec<Vec<usize>> {
    (0..n).fold(vec![Vec::new()], |partials, _| {
        let longer = |rows: &Vec<usize>| -> Vec<_> {
            (0..n)
                .filter(|&row| is_safe(rows, row))
                .map(|row| [rows, &[row][..]].concat())
                .collect()
        };
        partials.iter().flat_map(longer).collect()
    })
}

fn is_safe(earlier: &[usize], row: usize) -> bool {
    earlier.iter().rev().zip(1..).all(|(other, apart)| ![0, apart].contains(&other.abs_diff(row)))
}
