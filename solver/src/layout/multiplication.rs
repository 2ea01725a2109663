//! Lines up a long multiplication.

use puzzlemill_runtime::wording::counted;

use super::Layout;
use super::cells::Cells;
use super::facts::{Fact, Part};
use super::paper::{Line, Mark};
use super::row::{Form, Number};
use crate::error::Result;

const MULTIPLICATION: Form<3> = Form {
    signs: "*=",
    help: "write the multiplication first, with ? for a hidden digit, as in \"?7? * ?? = ????\"",
};
const PARTIAL: Form<1> = Form {
    signs: "",
    help: "write one number, with ? for a hidden digit and nothing for its shift, as in \"??7?\"",
};

impl Layout {
    pub(super) fn multiply(&mut self) -> Result<()> {
        let head = self.read(0, &MULTIPLICATION)?;
        let [multiplicand, multiplier, product] = &head;
        self.expect_rows(multiplier, "multiplier", "partial product")?;
        self.facts.push(Fact::product(
            [&multiplicand.cells, &multiplier.cells],
            &[],
            &product.cells,
        ));
        let mut partials = Vec::new();
        for (shift, &digit) in multiplier.cells.iter().rev().enumerate() {
            if self.has_row(shift + 1, digit, multiplier, "multiplier")? {
                let partial = self.partial(shift, &head)?;
                self.facts.push(Fact::product(
                    [&multiplicand.cells, &[digit]],
                    &[],
                    &partial.cells,
                ));
                partials.push((shift, partial));
            }
        }
        let shifted = |(shift, partial): &(usize, Number)| {
            [partial.cells.clone(), vec![Cells::ZERO; *shift]].concat()
        };
        self.facts
            .push(Fact::sum(&partials.iter().map(shifted).collect::<Vec<_>>(), &product.cells));
        self.parts.extend(Part::row(&head, " * "));
        self.parts.extend(Part::list(partials.iter().map(|(_, row)| vec![Part::number(row)])));
        self.lines = lines(&head, &partials);
        Ok(())
    }

    fn partial(&mut self, shift: usize, head: &[Number; 3]) -> Result<Number> {
        let [partial] = self.read(shift + 1, &PARTIAL)?;
        self.expect_multiple(&partial, &head[0], "multiplicand")?;
        let (places, room) = (partial.cells.len() + shift, head[2].cells.len());
        if places > room {
            let (places, room) = (counted(places, "place"), counted(room, "place"));
            let fault = format!("with its shift it takes {places}, but the product has {room}");
            let help = "give the partial products from the units of the multiplier up, unshifted";
            return Err(self.misaligned(&partial, &fault, help));
        }
        Ok(partial)
    }
}

fn lines(head: &[Number; 3], partials: &[(usize, Number)]) -> Vec<Line> {
    let [multiplicand, multiplier, product] = head.each_ref().map(|number| &number.cells[..]);
    let width = product.len().max(multiplicand.len()).max(multiplier.len() + 2);
    let mut lines = vec![
        Line::number(multiplicand, width),
        Line::number(multiplier, width).headed([Mark::Sign('*')]),
        Line::rule(width, width),
    ];
    lines.extend(partials.iter().map(|(shift, row)| Line::number(&row.cells, width - shift)));
    lines.extend([Line::rule(width, width), Line::number(product, width)]);
    lines
}
