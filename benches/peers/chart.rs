//! Draws the ratios as bars on a logarithmic scale.

use crate::timing::{Row, figures};

const LABELS: f64 = 330.0;
const DECADE: f64 = 90.0;
const DECADES: u32 = 5;
const LINE: usize = 24;

pub fn svg(rows: &[Row]) -> String {
    let ratios: Vec<(&str, f64)> =
        rows.iter().filter_map(|row| Some((&row.work[..], row.peer? / row.ours))).collect();
    let (width, bottom) = (LABELS + DECADE * f64::from(DECADES) + 40.0, 44 + LINE * ratios.len());
    let mut parts = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {}" font-family="sans-serif" font-size="12">"#,
            bottom + 28
        ),
        r#"<rect width="100%" height="100%" fill="white"/>"#.into(),
        format!(
            r#"<text x="{LABELS}" y="24" font-size="14" font-weight="bold">How many times longer the peer takes</text>"#
        ),
    ];
    for decade in 0..=DECADES {
        let (x, ratio) = (LABELS + DECADE * f64::from(decade), 10_u32.pow(decade));
        parts.push(format!(r#"<path d="M{x} 38V{bottom}" stroke="lightgray"/>"#));
        parts.push(format!(
            r#"<text x="{x}" y="{}" text-anchor="middle">{ratio}</text>"#,
            bottom + 16
        ));
    }
    for (index, (work, ratio)) in ratios.into_iter().enumerate() {
        let (top, length) = (44 + LINE * index, (DECADE * ratio.log10()).max(0.0));
        let (baseline, work) = (top + 12, work.replace('&', "&amp;").replace('<', "&lt;"));
        parts.push(format!(
            r#"<text x="{}" y="{baseline}" text-anchor="end">{work}</text>"#,
            LABELS - 8.0
        ));
        parts.push(format!(
            r#"<rect x="{LABELS}" y="{top}" width="{length:.0}" height="16" fill="steelblue"/>"#
        ));
        parts.push(format!(
            r#"<text x="{:.0}" y="{baseline}">{}</text>"#,
            LABELS + length + 6.0,
            figures(ratio)
        ));
    }
    parts.join("\n") + "\n</svg>\n"
}
