//! `LexKind`, with the kind of each rule and of each token.

use super::tokens::VARIANT_NAMES;
use super::{Api, ITEM};
use crate::emit::text::{indented, list};
use crate::rules::{Effect, Rule, Variant};

impl Api<'_> {
    pub(super) fn kind(&self) -> String {
        let unlinted = self.unlinted();
        let (visibility, token) = (self.naming.visibility, self.naming.token);
        let (mut variants, mut arms, mut names) = (String::new(), String::new(), Vec::new());
        for Variant { name, identifier, .. } in self.variants() {
            variants += &format!("    /// The rule `{name}`.\n    {identifier},\n");
            arms += &format!("            {token}::{identifier} {{ .. }} => Self::{identifier},\n");
            names.push(format!("{name:?}"));
        }
        let path = |variant: &Variant| format!("Self::{}", variant.identifier);
        let kind_of = |rule| self.variant_of(rule).or(self.variants().first());
        let of_rules: Vec<_> =
            self.checked.set.rules.iter().filter_map(kind_of).map(path).collect();
        let is_parsed = |it: &&Variant| it.payload.as_ref().is_some_and(|it| !it.is_reference);
        let parsed: Vec<_> = self.variants().iter().filter(is_parsed).map(path).collect();
        let is_parsed = match parsed[..] {
            [] => "false".into(),
            _ => format!("::core::matches!(self, {})", parsed.join(" | ")),
        };
        format!(
            "
/// The kinds of token: [`{token}`] without its payloads.
#[derive({}Clone, Copy, PartialEq, Eq, Hash)]
{ITEM}{VARIANT_NAMES}
{visibility} enum LexKind {{
{variants}}}

{unlinted}impl LexKind {{
    /// A rule that yields no token has the first.
{}
    /// The name of the kind's rule, as it is written there.
    #[must_use]
    pub const fn name(self) -> &'static str {{
{}        NAMES[self as usize]
    }}

    #[inline]
    const fn of_token(__token: &{}) -> Self {{
        match *__token {{
{arms}        }}
    }}

    /// Whether a match of this kind may fail to make its payload.
    #[inline]
    const fn is_parsed(self) -> bool {{
        {is_parsed}
    }}
}}
",
            self.debug_derive(),
            indented(&format!("const OF_RULES: &[Self] = &{};", list(&of_rules, 60))),
            table("NAMES", "&str", &names),
            self.token_type("'_"),
        )
    }

    pub(super) fn variant_of(&self, rule: &Rule) -> Option<&Variant> {
        let Effect::Token(kind) = rule.effect else { return None };
        self.variants().get(kind)
    }

    /// Prints as the derived `Debug` would.
    pub(super) fn debug(&self) -> String {
        let unlinted = self.unlinted();
        if !self.debug_derive().is_empty() {
            return String::new();
        }
        let (mut spellings, mut arms) = (Vec::new(), String::new());
        for Variant { identifier, payload, .. } in self.variants() {
            spellings.push(format!("{identifier:?}"));
            if payload.is_some() {
                arms += &format!(
                    "            Self::{identifier}(__payload) => __f.debug_tuple({identifier:?}).field(__payload).finish(),\n"
                );
            }
        }
        if self.variants().iter().any(|variant| variant.payload.is_none()) {
            arms += "            _ => ::core::fmt::Debug::fmt(&LexKind::of_token(self), __f),\n";
        }
        let signature =
            "fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result";
        format!(
            "
{unlinted}impl ::core::fmt::Debug for LexKind {{
    {signature} {{
{}        __f.write_str(SPELLINGS[*self as usize])
    }}
}}

{unlinted}impl ::core::fmt::Debug for {} {{
    {signature} {{
        match self {{
{arms}        }}
    }}
}}
",
            table("SPELLINGS", "&str", &spellings),
            self.token_type("'_"),
        )
    }
}

/// A constant at the start of a method.
fn table(name: &str, kind: &str, elements: &[String]) -> String {
    indented(&indented(&format!("const {name}: &[{kind}] = &{};", list(elements, 60))))
}
