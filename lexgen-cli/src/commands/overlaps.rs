//! The report of `lexgen check --overlaps`.

use lexgen_core::Grammar;
use lexgen_core::tools::Overlap;
use serde_json::{Value, json};

use crate::files::Rules;

pub fn text(overlaps: &[Overlap], rules: &Rules, grammar: &Grammar) -> String {
    let (mut report, lines) = (format!("overlaps: {}\n", overlaps.len()), lines(rules));
    for overlap @ Overlap { rules: [first, second], mode, text, winner, .. } in overlaps {
        let text = match str::from_utf8(text) {
            Ok(text) if !grammar.is_for_bytes() => format!("{text:?}"),
            _ => format!("\"{}\"", text.escape_ascii()),
        };
        let mode =
            if grammar.modes().count() > 1 { format!(" in mode {mode}") } else { String::new() };
        let [first_line, second_line] = lines(overlap);
        report += &format!(
            "  {first} (line {first_line}) and {second} (line {second_line}) match {text}{mode}; {winner} wins\n"
        );
    }
    report
}

pub fn json(overlaps: &[Overlap], rules: &Rules) -> Value {
    let lines = lines(rules);
    let object = |overlap: &Overlap| {
        let Overlap { rules, mode, text, winner, .. } = overlap;
        let shown = String::from_utf8_lossy(text);
        let mut object = json!({"rules": rules, "lines": lines(overlap), "mode": mode, "text": shown, "winner": winner});
        if str::from_utf8(text).is_err() {
            object["bytes"] = json!(text);
        }
        object
    };
    overlaps.iter().map(object).collect()
}

/// Finds the lines of an overlap's two rules.
fn lines(rules: &Rules) -> impl Fn(&Overlap) -> [usize; 2] {
    let breaks: Vec<_> = rules.text.match_indices('\n').map(|(offset, _)| offset).collect();
    move |overlap| {
        overlap.spans.each_ref().map(|span| 1 + breaks.partition_point(|&at| at < span.start))
    }
}
