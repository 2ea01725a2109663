//! Sends the page only the part of a curve that it lacks.

use puzzlemill_engine::{Paper, Stroke};
use serde::Serialize;
use tsify::Tsify;

#[derive(Default, Serialize, Tsify)]
pub struct Drawn {
    is_new_sheet: bool,
    lines: Vec<Line>,
}

#[derive(Serialize, Tsify)]
pub struct Line {
    colour: String,
    points: Vec<(f64, f64)>,
}

/// A copy of what the page has drawn.
#[derive(Default)]
pub struct Tracing(Vec<Stroke>);

impl Tracing {
    pub fn catch_up(&mut self, paper: &Paper) -> Drawn {
        let strokes = paper.strokes();
        if self.0 == strokes {
            return Drawn::default();
        }
        let goes_on = |(old, new): (&Stroke, &Stroke)| {
            old.colour == new.colour && new.points.starts_with(&old.points)
        };
        let is_new_sheet = strokes.len() < self.0.len() || !self.0.iter().zip(strokes).all(goes_on);
        if is_new_sheet {
            self.0.clear();
        }
        let mut lines = Vec::new();
        for (at, stroke) in strokes.iter().enumerate() {
            let known = self.0.get(at).map_or(0, |old| old.points.len());
            if known < stroke.points.len() {
                // A line that goes on starts from its last known point.
                let points = stroke.points[known.saturating_sub(1)..].to_vec();
                lines.push(Line { colour: stroke.colour.clone(), points });
                self.0.splice(at..self.0.len().min(at + 1), [stroke.clone()]);
            }
        }
        Drawn { is_new_sheet, lines }
    }
}
