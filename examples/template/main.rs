//! Fills in a template, whose tags are lexed with captures and whose text with `unmatched`.
//!
//! `cargo run --example template -- 'Hi, {% if who %}{{ who | upper }}{% else %}you{% end %}!' who=Ada`

use std::collections::HashMap;
use std::process::ExitCode;

lexgen_macro::include_lexer!("examples/template/template.lex");

fn render(template: &str, values: &HashMap<&str, &str>) -> Result<String, String> {
    // For each open `if`, whether its current branch is taken.
    let (mut output, mut branches) = (String::new(), Vec::<bool>::new());
    for (place, item) in Lexer::new(template).located() {
        let fail = |message: &str| format!("{place}: {message}");
        match item.map_err(|error| fail(&error.to_string()))?.token {
            Token::If(name) => branches.push(values.contains_key(name)),
            Token::Else => *branches.last_mut().ok_or_else(|| fail("no `if` is open"))? ^= true,
            Token::End => _ = branches.pop().ok_or_else(|| fail("no `if` is open"))?,
            _ if branches.contains(&false) => {}
            Token::Text(text) => output += text,
            Token::Value((name, filter)) => match (values.get(name), filter) {
                (None, _) => return Err(fail(&format!("`{name}` has no value"))),
                (Some(value), None) => output += value,
                (Some(value), Some("upper")) => output += &value.to_uppercase(),
                (_, Some(filter)) => return Err(fail(&format!("unknown filter `{filter}`"))),
            },
        }
    }
    if branches.is_empty() { Ok(output) } else { Err("an `if` has no `end`".into()) }
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let values = arguments.iter().skip(1).filter_map(|pair| pair.split_once('=')).collect();
    let outcome = arguments.first().ok_or("usage: template TEMPLATE [NAME=VALUE]...".into());
    let outcome = outcome.and_then(|template| render(template, &values));
    match &outcome {
        Ok(text) => println!("{text}"),
        Err(message) => eprintln!("error: {message}"),
    }
    ExitCode::from(u8::from(outcome.is_err()))
}

#[test]
fn templates_are_filled_in_or_refused_with_a_place() {
    let values = HashMap::from([("who", "Zoë")]);
    for (template, expected) in [
        ("a { b } {{who}}{# {{ #}, {{ who | upper }}{", Ok("a { b } Zoë, ZOË{")),
        ("{% if who %}1{% if x %}{{ x }}{% else %}2{% end %}{% else %}3{% end %}", Ok("12")),
        ("a\n {{ who", Err("2:2: this tag is malformed")),
        ("{{ x }}", Err("1:1: `x` has no value")),
        ("{{ who|y }}", Err("1:1: unknown filter `y`")),
        ("é{% end %}", Err("1:2: no `if` is open")),
        ("{% if who %}", Err("an `if` has no `end`")),
    ] {
        assert_eq!(render(template, &values), expected.map(String::from).map_err(String::from));
    }
}
