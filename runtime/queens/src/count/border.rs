//! The queens on the edge of the board. Every solution has one border, so the borders divide the
//! work, and only one of each symmetry class needs a search.

use super::interior::Interior;
use super::placement::{Cell, Placement};
use super::{Counts, Kernel, search};

/// The columns of the queens in the top and bottom rows, then the rows of those in the left and
/// right columns. A queen in a corner appears twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Border {
    n: u32,
    places: [u32; 4],
}

impl Border {
    /// The least border of each symmetry class, in order.
    ///
    /// Stored shard results depend on this list: changing it needs a new format version.
    pub fn classes(n: u32) -> Vec<Self> {
        let places = |code: u32| [code / (n * n * n), code / (n * n) % n, code / n % n, code % n];
        let all = (0..n.div_ceil(2) * n.pow(3)).map(|code| Self { n, places: places(code) });
        all.filter(|border| border.is_least() && border.placement().is_some()).collect()
    }

    /// Counts the solutions whose border is in this one's class.
    pub fn count(self, kernel: Kernel) -> Counts {
        let images = self.images();
        let placements = images.map(|image| image.placement().expect("an image of a legal border"));
        let interior = Interior::most_constrained(&placements);
        let completions = match interior.rows.len() {
            ..search::LAST_ROWS => placements[0].symmetric_completions(4),
            _ => kernel.count(&interior),
        };
        // Burnside's lemma, over the turns that leave the border alone. No reflection does, except
        // on the board of one square, since a queen attacks her mirror image.
        let (mut turns, mut unmoved) = (1, completions);
        for turn in (1..4).filter(|&turn| images[turn] == self) {
            turns += 1;
            unmoved += placements[0].symmetric_completions(if turn == 2 { 2 } else { 1 });
        }
        let class_size = 8 / images.iter().filter(|&&image| image == self).count();
        Counts { total: completions * class_size as u128, distinct: unmoved / turns }
    }

    fn cells(self) -> [Cell; 4] {
        let ([top, bottom, left, right], last) = (self.places, self.n - 1);
        [(0, top), (last, bottom), (left, 0), (right, last)]
    }

    fn placement(self) -> Option<Placement> {
        Placement::empty(self.n).with_all(&self.cells())
    }

    fn is_least(self) -> bool {
        self.images().iter().all(|&image| self <= image)
    }

    /// The border after 0 to 3 quarter turns, then the transposes of those.
    fn images(self) -> [Self; 8] {
        let (mut images, last) = ([self; 8], self.n - 1);
        for turn in 0..4 {
            let [top, bottom, left, right] = images[turn].places;
            images[(turn + 1) % 4].places = [last - left, last - right, bottom, top];
            images[turn + 4].places = [left, right, top, bottom];
        }
        images
    }
}
