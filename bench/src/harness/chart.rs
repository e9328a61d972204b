//! A comparison as SVG, on a logarithmic axis: a bar for the first peer and a dot for each other.

use std::fmt::{self, Formatter};

use super::comparison::{Comparison, Measured, times};

const WIDTH: usize = 860;
const PLOT_LEFT: f64 = 280.0;
const PLOT_WIDTH: f64 = 500.0;
const PLOT_TOP: usize = 56;
const ROW_HEIGHT: usize = 20;
/// The axis stops at this power of two, so that one outlier does not flatten the rest.
const HIGHEST: i32 = 6;
const COLOURS: [&str; 6] = [
    "#0072b2", "#e69f00", "#009e73", "#cc79a7", "#d55e00", "#333333",
];

pub(crate) struct Chart<'a> {
    comparison: &'a Comparison,
    /// The ends of the axis, as powers of two.
    low: i32,
    high: i32,
}

impl<'a> Chart<'a> {
    pub(crate) fn new(comparison: &'a Comparison) -> Self {
        let ratios = comparison.rows.iter().flat_map(|row| &row.ratios).flatten();
        let powers = ratios.map(|ratio| ratio.value.log2());
        Chart {
            comparison,
            low: powers.clone().fold(-1.0, f64::min).floor() as i32,
            high: HIGHEST.min(powers.fold(1.0, f64::max).ceil() as i32),
        }
    }

    fn x(&self, ratio: f64) -> f64 {
        let share = (ratio.log2() - f64::from(self.low)) / f64::from(self.high - self.low);
        (PLOT_LEFT + share.min(1.0) * PLOT_WIDTH).round()
    }

    fn legend(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Comparison { subject, peers, .. } = self.comparison;
        let title = format!("Speed of {subject}, as a multiple of:");
        text(f, 12.0, 16, "start", &title)?;
        let mut x = PLOT_LEFT + 4.0;
        for (peer, colour) in peers.iter().zip(COLOURS) {
            dot(f, x, 16, colour)?;
            text(f, x + 8.0, 16, "start", peer)?;
            x += 26.0 + 6.5 * peer.len() as f64;
        }
        Ok(())
    }

    fn axis(&self, f: &mut Formatter<'_>, bottom: usize) -> fmt::Result {
        let step = (self.high - self.low) / 10 + 1;
        for power in (self.low..=self.high).filter(|power| power % step == 0) {
            let x = self.x(2f64.powi(power));
            let stroke = if power == 0 { "#333" } else { "#ddd" };
            writeln!(
                f,
                r#"<path d="M{x} {PLOT_TOP}V{bottom}" stroke="{stroke}"/>"#
            )?;
            let over = match power {
                ..0 => "1/",
                HIGHEST => "≥ ",
                _ => "",
            };
            let label = format!("{over}{}×", 2f64.powi(power.abs()));
            text(f, x, PLOT_TOP - 10, "middle", &label)?;
        }
        Ok(())
    }

    fn row(&self, f: &mut Formatter<'_>, row: &Measured, y: usize) -> fmt::Result {
        text(f, PLOT_LEFT - 10.0, y, "end", &row.name)?;
        for (column, (ratio, colour)) in row.ratios.iter().zip(COLOURS).enumerate() {
            let Some(ratio) = ratio else { continue };
            let (one, x) = (self.x(1.0), self.x(ratio.value));
            if column == 0 {
                writeln!(
                    f,
                    r#"<path d="M{one} {y}H{x}" stroke="{colour}" stroke-width="12"/>"#
                )?;
                text(f, WIDTH as f64 - 12.0, y, "end", &times(ratio.value))?;
            } else {
                dot(f, x, y, colour)?;
            }
        }
        Ok(())
    }
}

impl fmt::Display for Chart<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let bottom = PLOT_TOP + ROW_HEIGHT * self.comparison.rows.len();
        let size = format!(r#"width="{WIDTH}" height="{}""#, bottom + 12);
        let font = r#"font-family="sans-serif" font-size="12""#;
        writeln!(
            f,
            r#"<svg xmlns="http://www.w3.org/2000/svg" {size} {font}>"#
        )?;
        writeln!(f, r#"<rect {size} fill="white"/>"#)?;
        self.legend(f)?;
        self.axis(f, bottom)?;
        for (index, row) in self.comparison.rows.iter().enumerate() {
            self.row(f, row, PLOT_TOP + ROW_HEIGHT * index + ROW_HEIGHT / 2)?;
        }
        writeln!(f, "</svg>")
    }
}

fn text(f: &mut Formatter<'_>, x: f64, y: usize, anchor: &str, words: &str) -> fmt::Result {
    let words = words.replace('&', "&amp;").replace('<', "&lt;");
    writeln!(
        f,
        r#"<text x="{x}" y="{y}" dy="4" text-anchor="{anchor}">{words}</text>"#
    )
}

fn dot(f: &mut Formatter<'_>, x: f64, y: usize, colour: &str) -> fmt::Result {
    writeln!(
        f,
        r#"<circle cx="{x}" cy="{y}" r="4.5" fill="{colour}" stroke="white"/>"#
    )
}
