//! Draws throughput ÷ logos's as bars: a panel for each consumer, a group for each input.

use crate::report::label;
use crate::throughput::{Speeds, Task};
use lexgen_bench_peers::Engine;

/// Colours that stay apart for readers with colour blindness.
const SERIES: [(Engine, &str); 4] = [
    (Engine::Lexgen, "#0072b2"),
    (Engine::Safe, "#56b4e9"),
    (Engine::Re2rust, "#e69f00"),
    (Engine::Flex, "#999999"),
];
const PANELS: [Task; 2] = [Task::Sum, Task::Branch];

const LEFT: f64 = 100.0;
const TOP: f64 = 84.0;
const PANEL_WIDTH: f64 = 330.0;
const PANEL_GAP: f64 = 50.0;
const BAR: f64 = 11.0;
const GROUP: f64 = BAR * (SERIES.len() + 1) as f64;

pub fn draw(speeds: &[Speeds]) -> String {
    let panels =
        PANELS.map(|task| speeds.iter().filter(|row| row.task == task).collect::<Vec<_>>());
    let ratios =
        panels.iter().flatten().flat_map(|row| SERIES.map(|(engine, _)| row.ratio(engine)));
    let longest = ratios.flatten().fold(2.0, f64::max).ceil();
    let unit = PANEL_WIDTH / longest;
    let bottom = TOP + GROUP * panels[0].len() as f64;

    let title =
        "Throughput ÷ logos's (longer is faster; left of the black line is slower than logos)";
    let mut shapes = vec![text(LEFT, 22.0, r#"font-size="14" font-weight="bold""#, title)];
    let drawn =
        |(engine, _): &(Engine, &str)| speeds.iter().any(|row| row.ratio(*engine).is_some());
    for (index, (engine, colour)) in SERIES.into_iter().filter(drawn).enumerate() {
        let x = LEFT + 120.0 * index as f64;
        shapes.extend([bar(x, 36.0, 20.0, colour), text(x + 26.0, 45.0, "", label(engine))]);
    }
    for (index, row) in panels[0].iter().enumerate() {
        let y = TOP + GROUP * (index as f64 + 0.5) + 4.0;
        shapes.push(text(LEFT - 8.0, y, r#"text-anchor="end""#, row.input));
    }
    for (panel, (task, rows)) in PANELS.iter().zip(&panels).enumerate() {
        let left = LEFT + (PANEL_WIDTH + PANEL_GAP) * panel as f64;
        shapes.push(text(left, TOP - 10.0, r#"font-weight="bold""#, task.title()));
        for tick in 0..=longest as u32 {
            let x = left + unit * f64::from(tick);
            let colour = if tick == 1 { "#000" } else { "#ddd" };
            shapes.push(format!(r#"<path d="M{x:.1} {TOP}V{bottom}" stroke="{colour}"/>"#));
            shapes.push(text(x, bottom + 16.0, r#"text-anchor="middle""#, &format!("{tick}×")));
        }
        for (index, row) in rows.iter().enumerate() {
            for (slot, (engine, colour)) in SERIES.into_iter().enumerate() {
                let Some(ratio) = row.ratio(engine) else { continue };
                let y = TOP + GROUP * index as f64 + BAR * (slot as f64 + 0.5);
                let (width, figure) = (unit * ratio, format!("{ratio:.2}"));
                shapes.push(bar(left, y, width, colour));
                shapes.push(text(left + width + 3.0, y + 8.5, r#"font-size="10""#, &figure));
            }
        }
    }
    let (width, height) = (LEFT + (PANEL_WIDTH + PANEL_GAP) * PANELS.len() as f64, bottom + 28.0);
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12" role="img">
<title>{title}</title>
<rect width="{width}" height="{height}" fill="#fff"/>
{}
</svg>
"##,
        shapes.join("\n")
    )
}

fn bar(x: f64, y: f64, width: f64, colour: &str) -> String {
    let height = BAR - 1.0;
    format!(r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height}" fill="{colour}"/>"#)
}

fn text(x: f64, y: f64, attributes: &str, content: &str) -> String {
    format!(r#"<text x="{x:.1}" y="{y:.1}" {attributes}>{content}</text>"#)
}
