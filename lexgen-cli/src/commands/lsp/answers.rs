//! The requests about one file, in the protocol's terms.

use lexgen_core::__private::editor::{Item, Role};
use lexgen_core::{Diagnostic, Severity};
use lsp_server::{ErrorCode, ResponseError};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::file::File;
use super::names;
use super::positions::{Position, Range};

pub type Answer<T = Value> = Result<T, ResponseError>;

#[derive(Clone, Copy)]
pub struct Handler {
    pub answer: fn(&File, &Value) -> Answer,
    /// Whether it needs the automata, which may take long.
    pub is_slow: bool,
}

pub fn handler(method: &str) -> Option<Handler> {
    let quick = |answer| Handler { answer, is_slow: false };
    let slow = |answer| Handler { answer, is_slow: true };
    Some(match method.strip_prefix("textDocument/")? {
        "codeAction" => slow(code_actions),
        "completion" => quick(completions),
        "definition" => quick(names::definition),
        "documentHighlight" => quick(names::highlights),
        "documentSymbol" => quick(symbols),
        "hover" => slow(hover),
        "prepareRename" => quick(names::prepare_rename),
        "references" => quick(names::references),
        "rename" => quick(names::rename),
        "semanticTokens/full" => quick(semantic_tokens),
        _ => return None,
    })
}

pub fn failure(code: ErrorCode, message: impl Into<String>) -> ResponseError {
    ResponseError { code: code as i32, message: message.into(), data: None }
}

pub fn refused(reason: String) -> ResponseError {
    failure(ErrorCode::RequestFailed, reason)
}

pub fn field<T: DeserializeOwned>(object: &Value, name: &str) -> Answer<T> {
    T::deserialize(&object[name])
        .map_err(|error| failure(ErrorCode::InvalidParams, format!("in `{name}`: {error}")))
}

pub fn offset(file: &File, parameters: &Value) -> Answer<usize> {
    Ok(file.lines.offset(field(parameters, "position")?))
}

/// The parameters of `publishDiagnostics`.
pub fn diagnostics(file: &File) -> Value {
    let all = file.document.diagnostics().iter().map(|found| diagnostic(file, found));
    json!({"uri": file.uri, "version": file.version, "diagnostics": all.collect::<Value>()})
}

fn diagnostic(file: &File, found: &Diagnostic) -> Value {
    let help = found.help().map(|help| format!("\nhelp: {help}")).unwrap_or_default();
    let related = (found.related())
        .map(|(span, label)| json!({"location": file.location(&span), "message": label}));
    let mut diagnostic = json!({
        "range": file.lines.range(&found.span()),
        "severity": if found.severity() == Severity::Error { 1 } else { 2 },
        "source": "lexgen",
        "message": format!("{}{help}", found.message()),
        "relatedInformation": related.collect::<Value>(),
    });
    if let Some(lint) = found.lint() {
        diagnostic["code"] = lint.into();
    }
    diagnostic
}

/// The fixes for all on the lines of the range, since some editors send just the cursor.
fn code_actions(file: &File, parameters: &Value) -> Answer {
    let asked: Range = field(parameters, "range")?;
    let kinds = parameters["context"]["only"].as_array();
    let is_wanted = kinds.is_none_or(|kinds| kinds.iter().any(|kind| kind == "quickfix"));
    let is_asked = |found: &&Diagnostic| {
        let range = file.lines.range(&found.span());
        is_wanted && range.start.line <= asked.end.line && asked.start.line <= range.end.line
    };
    let actions = file.document.diagnostics().iter().filter(is_asked).flat_map(|found| {
        file.outline().fixes(found).into_iter().map(|fix| {
            json!({
                "title": fix.title,
                "kind": "quickfix",
                "diagnostics": [diagnostic(file, found)],
                "edit": file.workspace_edit(&fix.edits),
            })
        })
    });
    Ok(actions.collect())
}

fn hover(file: &File, parameters: &Value) -> Answer {
    let Some((span, text)) = file.document.hover(offset(file, parameters)?) else {
        return Ok(Value::Null);
    };
    let contents = if file.client.has_markdown {
        // Longer than any run of backticks inside, so that the user's text stays text.
        let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
        let fence = "`".repeat(longest.max(2) + 1);
        json!({"kind": "markdown", "value": format!("{fence}text\n{text}\n{fence}")})
    } else {
        json!({"kind": "plaintext", "value": text})
    };
    Ok(json!({"contents": contents, "range": file.lines.range(&span)}))
}

fn completions(file: &File, parameters: &Value) -> Answer {
    let found = file.outline().completions(offset(file, parameters)?);
    let range = file.lines.range(&found.span);
    let item = |(role, word): (Role, String)| {
        let (kind, detail) = match role {
            Role::Command => (3, "command"),
            Role::Fragment => (6, "fragment"),
            Role::Mode | Role::ModeVariant => (9, "mode"),
            Role::Option => (10, "option"),
            Role::Lint => (21, "warning"),
            Role::Property => (21, "Unicode property"),
            _ => (14, "keyword"),
        };
        let edit = json!({"range": range, "newText": word});
        json!({"label": word, "kind": kind, "detail": detail, "textEdit": edit})
    };
    Ok(found.words.into_iter().map(item).collect())
}

fn symbols(file: &File, _: &Value) -> Answer {
    let items = file.outline().items().iter().flat_map(|item| {
        let listed = if file.client.has_nested_symbols { &[][..] } else { &item.children };
        std::iter::once(item).chain(listed)
    });
    Ok(items.map(|item| symbol(file, item)).collect())
}

fn symbol(file: &File, item: &Item) -> Value {
    let name = file.outline().text()[item.name.clone()].split_whitespace();
    let kind = match item.role {
        Role::Mode => 3,
        Role::Fragment => 13,
        Role::Token => 22,
        _ => 25,
    };
    let mut found = json!({"name": name.collect::<Vec<_>>().join(" "), "kind": kind});
    if file.client.has_nested_symbols {
        found["range"] = json!(file.lines.range(&item.span));
        found["selectionRange"] = json!(file.lines.range(&item.name));
        found["children"] = item.children.iter().map(|it| symbol(file, it)).collect();
    } else {
        found["location"] = file.location(&item.span);
    }
    found
}

/// The legend, which [`token_type`] counts in.
pub const TOKEN_TYPES: [&str; 14] = [
    "keyword",
    "comment",
    "string",
    "regexp",
    "number",
    "operator",
    "enumMember",
    "variable",
    "namespace",
    "parameter",
    "function",
    "macro",
    "property",
    "type",
];

fn token_type(role: Role) -> usize {
    match role {
        Role::Keyword => 0,
        Role::Comment => 1,
        Role::Text => 2,
        Role::Class => 3,
        Role::Number => 4,
        Role::Operator => 5,
        Role::Token => 6,
        Role::Fragment => 7,
        Role::Mode | Role::ModeVariant => 8,
        Role::Capture => 9,
        Role::Command => 10,
        Role::Option => 11,
        Role::Lint | Role::Property => 12,
        Role::Type => 13,
    }
}

fn semantic_tokens(file: &File, _: &Value) -> Answer {
    let (mut data, mut last) = (Vec::new(), Position::default());
    for mark in file.outline().marks() {
        for Range { start, end } in file.lines.ranges_by_line(&mark.span) {
            let column = start.character - if start.line == last.line { last.character } else { 0 };
            let (lines, length) = (start.line - last.line, end.character - start.character);
            data.extend([lines, column, length, token_type(mark.role), mark.is_definition.into()]);
            last = start;
        }
    }
    Ok(json!({"data": data}))
}
