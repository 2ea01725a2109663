//! Drawings of a board, as text and as SVG.

use std::fmt;

use super::Square;
use super::square::column_name;

/// Queens on a board, ready to draw. It prints as text.
///
/// ```
/// # mod puzzlemill { pub extern crate puzzlemill_queens as queens; }
/// let diagram = puzzlemill::queens::boards(4)?.next().unwrap().diagram();
/// let text = "\
/// 4 . Q . .
/// 3 . . . Q
/// 2 Q . . .
/// 1 . . Q .
///   a b c d";
/// assert_eq!(diagram.to_string(), text);
/// assert!(diagram.svg().starts_with("<svg"));
/// # Ok::<(), puzzlemill::queens::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Diagram {
    n: usize,
    /// In order.
    queens: Vec<Square>,
}

/// The side of a square in the SVG, which `SHAPES` is drawn to.
const SIDE: usize = 40;

/// The most pixels across that an SVG asks for.
const MAX_PIXELS: usize = 2000;

const SHAPES: &str = r##"<defs>
<pattern id="squares" width="80" height="80" patternUnits="userSpaceOnUse">
<path d="M0 0h80v80H0z" fill="#f2e4c9"/><path d="M0 0h40v40H0zM40 40h40v40H40z" fill="#bd9468"/>
</pattern>
<g id="queen" fill="#221c18">
<path d="M11 29L6 13l8 8 1-12 5 11 5-11 1 12 8-8-5 16zM10 31h20v4H10z"/>
<circle cx="6" cy="12" r="2.2"/><circle cx="15" cy="8" r="2.2"/>
<circle cx="25" cy="8" r="2.2"/><circle cx="34" cy="12" r="2.2"/>
</g>
</defs>"##;

impl Diagram {
    pub(super) fn new(n: usize, queens: impl Iterator<Item = Square>) -> Self {
        let mut queens: Vec<_> = queens.collect();
        queens.sort();
        Self { n, queens }
    }

    /// The drawing as an SVG document.
    pub fn svg(&self) -> String {
        fmt::from_fn(|f| self.write_svg(f)).to_string()
    }

    /// The origin is the board's bottom left corner, so that `a1` is dark at any size.
    fn write_svg(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (n, board) = (self.n, self.n * SIDE);
        let (whole, top) = (board + 2 * SIDE, board + SIDE);
        let pixels = whole.min(MAX_PIXELS);
        write!(f, r#"<svg xmlns="http://www.w3.org/2000/svg" width="{pixels}" height="{pixels}""#)?;
        writeln!(f, r#" viewBox="-{SIDE} -{top} {whole} {whole}" role="img">"#)?;
        writeln!(f, "<title>Queens on a board of {n} by {n}</title>\n{SHAPES}")?;
        writeln!(f, r#"<path d="M-{SIDE} -{top}h{whole}v{whole}h-{whole}z" fill="white"/>"#)?;
        write!(f, r#"<rect width="{board}" height="{board}" transform="scale(1 -1)""#)?;
        writeln!(f, r##" fill="url(#squares)" stroke="#5c4630"/>"##)?;
        for queen in &self.queens {
            let (x, y) = (queen.column * SIDE, (queen.row + 1) * SIDE);
            writeln!(f, r##"<use href="#queen" x="{x}" y="-{y}"><title>{queen}</title></use>"##)?;
        }
        writeln!(f, r#"<g font-family="sans-serif" font-size="14" text-anchor="middle">"#)?;
        for line in 0..n {
            let middle = line * SIDE + SIDE / 2;
            writeln!(f, r#"<text x="{middle}" y="22">{}</text>"#, column_name(line))?;
            writeln!(f, r#"<text x="-20" y="-{}">{}</text>"#, middle - 5, line + 1)?;
        }
        writeln!(f, "</g>\n</svg>")
    }
}

impl fmt::Display for Diagram {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let margin = self.n.to_string().len();
        for row in (0..self.n).rev() {
            write!(f, "{:margin$}", row + 1)?;
            for column in 0..self.n {
                let occupied = self.queens.binary_search(&Square { column, row }).is_ok();
                f.write_str(if occupied { " Q" } else { " ." })?;
            }
            writeln!(f)?;
        }
        // Names of several letters read downwards.
        let height = column_name(self.n - 1).len();
        let names: Vec<_> = (0..self.n).map(column_name).collect();
        for line in 0..height {
            write!(f, "{}{:margin$}", if line == 0 { "" } else { "\n" }, "")?;
            for name in &names {
                write!(f, " {}", name.get(line..=line).unwrap_or(" "))?;
            }
        }
        Ok(())
    }
}
