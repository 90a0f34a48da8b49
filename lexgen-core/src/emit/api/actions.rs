//! The user's actions, as methods of a type that an action never sees, so that editors offer none of them.

use super::Api;
use crate::emit::hygiene::UNFORMATTED;
use crate::rules::{ActionCode, Effect};

const OK: &str = "::core::result::Result::Ok";
const OPTION: &str = "::core::option::Option";
const RESULT: &str = "::core::result::Result";

impl Api<'_> {
    /// Each action gets a method of its own, so that no variable of ours is in its scope, and the
    /// method's type tells the compiler what to expect of it.
    pub(super) fn actions(&self) -> String {
        if !self.features.admit("actions") {
            return String::new();
        }
        let declarations = &self.checked.declarations;
        let cause = if self.features.admit("user_error") {
            "__LexCause"
        } else {
            "::core::convert::Infallible"
        };
        let (mut arms, mut callers, mut methods) = (String::new(), String::new(), String::new());
        for (id, (rule, action)) in
            self.checked.set.rules.iter().zip(&declarations.actions).enumerate()
        {
            let Some(ActionCode { code, is_fallible }) = action else { continue };
            let variant = if let Effect::Token(kind) = rule.effect {
                Some(&declarations.variants[kind])
            } else {
                None
            };
            let payload =
                variant.and_then(|variant| variant.payload.as_ref()).map(|it| it.code.as_str());
            let (result, call) = match (is_fallible, &declarations.error, payload.unwrap_or("()")) {
                (false, _, payload) => (payload.to_string(), String::new()),
                (true, Some(_), payload) => {
                    (format!("{RESULT}<{payload}, {cause}>"), format!(".map_err({OPTION}::Some)?"))
                }
                (true, None, payload) => {
                    (format!("{RESULT}<{payload}, _>"), format!(".ok_or({OPTION}::None)?"))
                }
            };
            // With no error type the error is dropped, and its type need not be named.
            let (returned, dropped) = match result.strip_suffix(", _>").filter(|_| *is_fallible) {
                Some(_) => (format!("{OPTION}<{}>", payload.unwrap_or("()")), ".ok()"),
                None => (result.clone(), ""),
            };
            let returned = if returned == "()" { String::new() } else { format!(" -> {returned}") };
            let ending = if returned.is_empty() { ";" } else { dropped };
            let with_captures = self.call_with_captures(id);
            let caller = with_captures.as_ref().map_or("call".into(), |_| format!("call_{id}"));
            callers += &with_captures.unwrap_or_default();
            methods += &format!(
                "\n    /// The action of `{}`.\n    #[inline]\n    fn action_{id}(&mut self){returned} {{\n        \
                 self.{caller}::<{result}>({code}){ending}\n    }}\n",
                rule.name
            );
            let (call, token) = (format!("self.action_{id}(){call}"), self.naming.token);
            arms += &match (variant.map(|it| &it.identifier), payload) {
                (Some(name), Some(_)) => {
                    format!("            {id} => {OPTION}::Some({token}::{name}({call})),\n")
                }
                (Some(name), None) => {
                    format!("            {id} => {{ {call}; {OPTION}::Some({token}::{name}) }}\n")
                }
                (None, _) => format!("            {id} => {{ {call}; {OPTION}::None }}\n"),
            };
        }
        let head = self.lifetimes().add_to("impl<'src> __LexActions<'src, LexAction<'_, 'src>>");
        let (unlinted, input) = (self.unlinted(), self.input());
        // The user's code is linted as the rest of theirs is.
        format!(
            "
{unlinted}struct __LexActions<'src, A> {{
    input: &'src {input},
    bounds: __lexgen::Bounds,
    lex: A,
}}

{unlinted}impl<'src, A> __LexActions<'src, A> {{
    #[inline]
    fn call<T>(&mut self, __action: impl ::core::ops::FnOnce(&mut A) -> T) -> T {{
        __action(&mut self.lex)
    }}
{callers}}}

{UNFORMATTED}
#[allow(dead_code, clippy::unnecessary_wraps, clippy::result_large_err, clippy::elidable_lifetime_names)]
{head} {{{methods}}}

{unlinted}{head} {{
    /// Runs the action of a rule, and gives its token if it yields one.
    #[inline(always)]
    fn run(&mut self, __rule: __lexgen::RuleId) -> {RESULT}<{OPTION}<{}>, {OPTION}<{cause}>> {{
        let __token = match __rule.0 {{
{arms}            _ => {OPTION}::None,
        }};
        {OK}(self.lex.__own.emitted.take().or(__token))
    }}
}}
",
            self.token_type("'src")
        )
    }
}
