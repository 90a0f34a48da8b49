//! The answers about the sample text: its tokens, why one won, and its path through an automaton.

use std::collections::HashMap;

use lexgen_core::__private::editor::{Account, Subject};
use lexgen_core::Grammar;
use lexgen_core::tools::Stage;
use serde_json::{Map, Value, json};

use crate::Answer;
use crate::offsets::Offsets;

/// The items as columns of numbers, since there may be a hundred thousand.
pub fn tokenize(grammar: &Grammar, text: &str) -> Answer {
    let (mut tokenizer, offsets) = (grammar.tokenizer(), Offsets::new(text));
    tokenizer.feed(text.as_bytes()).and_then(|()| tokenizer.finish())?;
    let (mut names, mut numbers) = (Vec::new(), [HashMap::new(), HashMap::new()]);
    let (mut kinds, mut starts, mut ends, mut bytes) = (vec![], vec![], vec![], Map::new());
    while let Some(item) = tokenizer.next_item() {
        let (Ok(name) | Err(name), is_error) = (item.kind(), item.kind().is_err());
        let numbers: &mut HashMap<String, usize> = &mut numbers[usize::from(is_error)];
        let kind = numbers.get(name).copied().unwrap_or_else(|| {
            numbers.insert(name.into(), names.len());
            names.push(json!({"name": name, "isError": is_error}));
            names.len() - 1
        });
        if text.get(item.span()).is_none() {
            bytes.insert(
                kinds.len().to_string(),
                format!("b\"{}\"", item.text().escape_ascii()).into(),
            );
        }
        kinds.push(kind);
        starts.push(offsets.units(item.span().start));
        ends.push(offsets.units(item.span().end));
    }
    Ok(json!({"names": names, "kinds": kinds, "starts": starts, "ends": ends, "bytes": bytes}))
}

fn account(grammar: &Grammar, text: &str, request: &Value) -> Answer<Option<Account>> {
    let subject = &request["subject"];
    let item = subject["item"].as_u64().map(|item| Subject::Item(item as usize));
    let offset = || Offsets::new(text).bytes(&subject["offset"]).map(Subject::Offset);
    let Some(subject) = item.or_else(offset) else { return Ok(None) };
    Ok(Account::new(grammar, text, subject)?)
}

pub fn explain(grammar: &Grammar, rules: &str, text: &str, request: &Value) -> Answer {
    let Some(account) = account(grammar, text, request)? else { return Ok(Value::Null) };
    let in_rules = Offsets::new(rules);
    Ok(json!({
        "report": account.report,
        "item": account.item,
        "span": Offsets::new(text).span(&account.span),
        "rules": account.rules.iter().map(|name| in_rules.span(name)).collect::<Value>(),
    }))
}

pub fn draw(grammar: &Grammar, text: &str, request: &Value) -> Answer {
    let stage = match request["stage"].as_str() {
        Some("derivatives") => Stage::Derivatives,
        Some("union") => Stage::Union,
        Some("subsets") => Stage::Subsets,
        _ => Stage::Minimal,
    };
    let (rule, mode) = (request["rule"].as_str(), request["mode"].as_str());
    let (diagram, paths) = match account(grammar, text, request) {
        Ok(Some(account)) => account.paths(grammar, stage, rule, mode)?,
        // The explanation shows any error; the picture needs no path.
        _ => (grammar.diagram(stage, rule, mode)?, Vec::new()),
    };
    Ok(json!({
        "dot": diagram.to_dot(),
        "table": diagram.to_table(),
        "states": diagram.states(),
        "edges": diagram.edges(),
        "paths": paths,
    }))
}
