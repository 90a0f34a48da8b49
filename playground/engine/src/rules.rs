//! The answers for the editor of the rules.

use lexgen_core::__private::editor::{self, Document, Edit, Fix, Outline, Role};
use lexgen_core::Diagnostic;
use serde_json::{Value, json};

use crate::offsets::Offsets;

fn role_name(role: Role) -> String {
    format!("{role:?}").to_lowercase()
}

pub fn colours(outline: &Outline) -> Value {
    let offsets = Offsets::new(outline.text());
    let marks = outline.marks().iter();
    marks
        .map(|mark| json!({"span": offsets.span(&mark.span), "role": role_name(mark.role)}))
        .collect()
}

pub fn check(document: &Document) -> Value {
    let (outline, offsets) = (document.outline(), Offsets::new(document.outline().text()));
    let edit = |edit: &Edit| json!({"span": offsets.span(&edit.span), "insert": edit.text});
    let fix = |fix: &Fix| json!({"title": fix.title, "edits": fix.edits.iter().map(edit).collect::<Value>()});
    let problem = |found: &Diagnostic| {
        json!({
            "span": offsets.span(&found.span()),
            "line": found.line(),
            "column": found.column(),
            "severity": found.severity().to_string(),
            "message": found.message(),
            "help": found.help(),
            "fixes": outline.fixes(found).iter().map(fix).collect::<Value>(),
        })
    };
    let lexer = document.grammar().map(|grammar| {
        json!({
            "modes": grammar.modes().collect::<Value>(),
            "rules": editor::drawable_rules(grammar),
            "hasActions": grammar.has_actions(),
        })
    });
    /// More would only slow the page.
    const MOST_PROBLEMS: usize = 200;
    let problems = document.diagnostics().iter().take(MOST_PROBLEMS).map(problem);
    json!({"problems": problems.collect::<Value>(), "count": document.diagnostics().len(), "lexer": lexer})
}

pub fn complete(outline: &Outline, request: &Value) -> Value {
    let offsets = Offsets::new(outline.text());
    let found = outline.completions(offsets.bytes(&request["offset"]).unwrap_or_default());
    let word = |(role, word)| json!({"label": word, "detail": role_name(role)});
    json!({"from": offsets.units(found.span.start), "options": found.words.into_iter().map(word).collect::<Value>()})
}

pub fn hover(document: &Document, request: &Value) -> Value {
    let offsets = Offsets::new(document.outline().text());
    let found = offsets.bytes(&request["offset"]).and_then(|offset| document.hover(offset));
    found.map(|(span, text)| json!({"span": offsets.span(&span), "text": text})).into()
}
