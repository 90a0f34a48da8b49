//! Captures as payloads, and as the parameters of actions.

use super::Api;
use crate::rules::{Captures, Field};

const OPTION: &str = "::core::option::Option";

impl Api<'_> {
    /// The payload of `rule` if its captures fill that, as a block in `LexStep::token`.
    pub(super) fn payload_of_captures(&self, rule: usize) -> Option<String> {
        let Captures { fields, is_tuple, .. } = &self.checked.declarations.captures[rule];
        let mut values = Vec::new();
        for (index, Field { payload, is_option }) in fields.iter().enumerate() {
            let (capture, convert) =
                (format!("__captures[{index}]"), |it| self.payload_of_text(payload, it));
            values.push(match is_option {
                true if payload.is_reference => capture,
                true => format!(
                    "match {capture} {{ {OPTION}::Some(__text) => {OPTION}::Some({}), _ => {OPTION}::None }}",
                    convert("__text")
                ),
                false => convert(&format!("{capture}.unwrap_or_default()")),
            });
        }
        let lines: String =
            values.iter().map(|value| format!("                    {value},\n")).collect();
        let value =
            if *is_tuple { format!("(\n{lines}                )") } else { values.pop()? };
        Some(format!(
            "{{\n                let __captures = __lexgen::captures_{rule}(__input, __bounds);\n                {value}\n            }}"
        ))
    }

    /// The method that hands the captures of `rule` to its action; `None` if it has none.
    pub(super) fn call_with_captures(&self, rule: usize) -> Option<String> {
        let (mut types, mut arguments) = (String::new(), String::new());
        let text = format!("&'src {}", self.input());
        for (index, is_optional) in
            self.checked.declarations.captures[rule].are_optional.iter().enumerate()
        {
            types +=
                &if *is_optional { format!(", {OPTION}<{text}>") } else { format!(", {text}") };
            arguments += &format!(
                ", __captures[{index}]{}",
                if *is_optional { "" } else { ".unwrap_or_default()" }
            );
        }
        (!types.is_empty()).then(|| {
            format!(
                "
    #[inline]
    fn call_{rule}<T>(&mut self, __action: impl ::core::ops::FnOnce(&mut A{types}) -> T) -> T {{
        let __captures = __lexgen::captures_{rule}(self.input, self.bounds);
        __action(&mut self.lex{arguments})
    }}
"
            )
        })
    }
}
