// The project's own example rules, each with a text for it.

import arithmetic from "../../examples/arithmetic/lexer.rs?raw";
import settings from "../../examples/checked_in/settings.lex?raw";
import interpolation from "../../examples/interpolation/interpolation.lex?raw";
import json from "../../examples/json_stream/json.lex?raw";
import lists from "../../examples/parsers/src/tokens.lex?raw";
import python from "../../examples/python/python.lex?raw";
import script from "../../examples/relex/script.lex?raw";
import rust from "../../examples/rust/rust.lex?raw";
import template from "../../examples/template/template.lex?raw";
import type { Content } from "./protocol";

const macroBody = /lexer! \{\r?\n([^]*)\}/.exec(arithmetic)?.[1] ?? "";

export const FIRST_EXAMPLE: Content = {
  rules: `// The tokens of the arithmetic language:
//   E → E + T | T    T → T * F | F    F → ( E ) | NUM | ID

${macroBody.replace(/^ {4}/gm, "")}`,
  text: "(x + 2) * y\nwidth * (height + 10) + 2 * margin\n",
};

export const EXAMPLES = new Map<string, Content>([
  ["Arithmetic", FIRST_EXAMPLE],
  [
    "Settings",
    { rules: settings, text: '# A server\nhost = "localhost"\nport = 8080\ntrue_names = true\n' },
  ],
  ["Nested lists", { rules: lists, text: 'name = "web";\nports = [80, [8000, 8080]];\n' }],
  ["JSON", { rules: json, text: '{"name": "caf\\u00e9", "sizes": [1, -2.5e3], "open": true}\n' }],
  ["Interpolation", { rules: interpolation, text: 'print("a ${ f({ "b $c" }) } d\\n")\n' }],
  [
    "Template",
    { rules: template, text: "{% if who %}Hello, {{ who | upper }}!{% end %}{# a note #}\n" },
  ],
  ["Context", { rules: script, text: '#define\nlet letter = f (1.5); /* 1..2 */\n"a {x} b"\n' }],
  ["Python", { rules: python, text: "def half(n):\n    return n / 2.0  # or 0x1F\n" }],
  [
    "Rust",
    {
      rules: rust,
      text: `/// The first word.
fn first<'a>(text: &'a str) -> &'a str {
    /* comments /* nest */ here */
    for i in 1..2 { println!("{}", 1.5e3 * i as f64); }
    text.split(' ').next().unwrap_or("")
}
`,
    },
  ],
]);
