#![error(&'static str)]

let name = [a-z_]+;

/// A value, and a filter to put it through.
VALUE: (&str, Option<&str>) = "{{" ' '* value @ name ' '* ('|' ' '* filter @ name ' '*)? "}}";
IF: &str = "{%" ' '* "if" ' '+ condition @ name ' '* "%}";
ELSE = "{%" ' '* "else" ' '* "%}";
END = "{%" ' '* "end" ' '* "%}";
skip "{#" until("#}");
skip '{' ["{%#"] =>? |_| Err("this tag is malformed");

TEXT: &str = unmatched;
