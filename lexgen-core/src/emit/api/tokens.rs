//! `Token`, `Lexeme` and `LexMode`, and the token of each rule that has no action.
//!
//! This code stands among the user's items, so the names of its variables start with `__`.

use super::{Api, ITEM};
use crate::emit::hygiene::UNFORMATTED;
use crate::emit::text::{code_span, list};
use crate::rules::{Attribute, Payload, Variant};

/// rustc takes memory in the square of the variants to check a derived `Debug`: 500 MB for 4,000.
const MOST_DERIVED: usize = 500;

pub const VARIANT_NAMES: &str =
    "#[allow(non_camel_case_types, clippy::enum_variant_names, clippy::upper_case_acronyms)]";

const PARSE: &str = "
    #[inline]
    fn parse<T: ::core::str::FromStr<Err = E>, E>(__text: &str, __fail: impl ::core::ops::FnOnce(__lexgen::Explained<E>)) -> ::core::option::Option<T> {
        T::from_str(__text).map_err(|__error| __fail(__lexgen::Explained(__error))).ok()
    }
";

impl Api<'_> {
    /// The attributes of code with an arm for each rule.
    pub(super) fn unlinted(&self) -> String {
        let deprecated =
            if self.checked.declarations.may_deprecate() { "deprecated, " } else { "" };
        format!(
            "{UNFORMATTED}\n#[allow(dead_code, {deprecated}unreachable_code, unreachable_pub, clippy::all, clippy::pedantic, clippy::nursery)]\n"
        )
    }

    pub(super) fn tokens(&self) -> String {
        [self.token(), self.kind(), self.debug(), self.mode(), self.token_of_rule()].concat()
    }

    pub(super) fn variants(&self) -> &[Variant] {
        &self.checked.declarations.variants
    }

    /// `Debug` is written out for an enum that is too large to derive it.
    pub(super) fn debug_derive(&self) -> &'static str {
        if self.variants().len() > MOST_DERIVED { "" } else { "Debug, " }
    }

    fn token(&self) -> String {
        let unlinted = self.unlinted();
        let (visibility, token, input) =
            (self.naming.visibility, self.token_type("'src"), self.input());
        let has_payloads = self.variants().iter().any(|variant| variant.payload.is_some());
        let own =
            if has_payloads { "Clone, PartialEq" } else { "Clone, PartialEq, Copy, Eq, Hash" };
        let is_own = |name: &str| name == "Debug" || own.split(", ").any(|own| own == name);
        let asked = &self.checked.declarations.derives;
        let others: String = asked
            .iter()
            .filter(|it| !is_own(&it.name))
            .map(|it| format!(", {}", it.path))
            .collect();
        // A lexeme compares and hashes wherever its token does.
        let token_has = |name: &&str| !has_payloads || asked.iter().any(|it| it.name == *name);
        let shared: String =
            ["Eq", "Hash"].into_iter().filter(token_has).map(|name| format!(", {name}")).collect();

        let attributes = &self.checked.declarations.token_attributes;
        let attributes: String = attributes.iter().map(|it| format!("{}\n", it.code)).collect();
        let lexeme = self.lifetimes().add_to("Lexeme<'src>");
        let mut variants = String::new();
        for Variant { identifier, payload, attributes, patterns, .. } in self.variants() {
            let mut docs: Vec<_> =
                patterns.iter().map(|pattern| format!("Matches {}.", code_span(pattern))).collect();
            docs.extend(patterns.is_empty().then(|| "Has no pattern.".into()));
            let payload = payload.as_ref().map(|it| format!("({})", it.code)).unwrap_or_default();
            variants += &format!("{}    {identifier}{payload},\n", documented(attributes, &docs));
        }
        format!(
            "
/// The tokens, with their payloads.
#[derive({}{own}{others})]
{ITEM}{VARIANT_NAMES}
#[allow(clippy::large_enum_variant)]
{attributes}{visibility} enum {token} {{
{variants}}}

{unlinted}impl {} {{
    /// The name of the token's rule, as it is written there.
    #[must_use]
    pub const fn name(&self) -> &'static str {{
        LexKind::of_token(self).name()
    }}
}}

/// A token with its text and its place in the input.
#[derive(Debug, Clone, PartialEq{shared})]
{ITEM}{visibility} struct {lexeme} {{
    /// What was matched.
    pub token: {token},
    /// The matched text.
    pub text: &'src {input},
    /// Where the text is in the input, in bytes.
    pub span: ::core::ops::Range<usize>,
}}
",
            self.debug_derive(),
            self.token_type("'_"),
        )
    }

    fn mode(&self) -> String {
        let unlinted = self.unlinted();
        let (mut variants, mut values) = (String::new(), Vec::new());
        for (mode, declared) in self.checked.set.modes.iter().zip(&self.checked.declarations.modes)
        {
            let is_documented = declared.attributes.iter().any(|attribute| attribute.is_doc);
            let docs =
                Vec::from_iter((!is_documented).then(|| format!("The mode `{}`.", mode.name)));
            variants += &format!(
                "{}    {},\n",
                documented(&declared.attributes, &docs),
                declared.identifier
            );
            values.push(format!("LexMode::{}", declared.identifier));
        }
        format!(
            "
/// The modes of the lexer.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
{ITEM}{VARIANT_NAMES}
{} enum LexMode {{
{variants}}}

{unlinted}impl LexMode {{
    const ALL_IN_ORDER: &[Self] = &{};
}}
",
            self.naming.visibility,
            list(&values, 60).replace('\n', "\n    "),
        )
    }

    fn token_of_rule(&self) -> String {
        let unlinted = self.unlinted();
        let token = self.naming.token;
        let (mut arms, mut plain) = (String::new(), Vec::new());
        for (id, rule) in self.checked.set.rules.iter().enumerate() {
            if let (Some(Variant { identifier, payload: Some(payload), .. }), None) =
                (self.variant_of(rule), rule.action)
            {
                arms += &format!(
                    "            {id} => {token}::{identifier}({}),\n",
                    self.payload_of_captures(id)
                        .unwrap_or_else(|| self.payload_of_text(payload, "__text"))
                );
            }
        }
        plain.extend(
            self.variants().iter().filter(|it| it.payload.is_none()).map(|it| &it.identifier),
        );
        let head = self.lifetimes().add_to("impl<'src> LexStep<'src>");
        // A `match` of its own, with no other way out, becomes arithmetic instead of a jump per rule.
        let others = match plain.split_last() {
            None => "return ::core::option::Option::None".into(),
            Some((last, [])) => format!("{token}::{last}"),
            Some((last, others)) => {
                let arms: String = others
                    .iter()
                    .map(|it| format!("                LexKind::{it} => {token}::{it},\n"))
                    .collect();
                format!(
                    "match LexKind::OF_RULES[__rule.0 as usize] {{\n{arms}                _ => {token}::{last},\n            }}"
                )
            }
        };
        let (reason, parse) = match self.features.admit("parsed") {
            true => (", __reason: &mut ::core::option::Option<__lexgen::Reason>", PARSE),
            false => ("", ""),
        };
        let as_bytes = if self.is_text() { ".as_bytes()" } else { "" };
        format!(
            "
{unlinted}{head} {{
    /// The token of a rule that has no action, unless its text does not parse as its payload.
    #[inline(always)]
    fn token(__rule: __lexgen::RuleId, __text: &'src {0}, (__input, __bounds): (&'src {0}, __lexgen::Bounds){reason}) -> ::core::option::Option<{1}> {{
        ::core::option::Option::Some(match __rule.0 {{
{arms}            _ => {others},
        }})
    }}

    #[inline(always)]
    const fn bytes(__input: &{0}) -> &[u8] {{
        __input{as_bytes}
    }}
{parse}}}
",
            self.input(),
            self.token_type("'src"),
        )
    }

    pub(super) fn payload_of_text(
        &self,
        Payload { code, is_reference, .. }: &Payload,
        text: &str,
    ) -> String {
        let text = match (is_reference, self.is_text()) {
            (true, _) => return text.into(),
            (false, true) => text.into(),
            (false, false) => format!("::core::str::from_utf8({text}).ok()?"),
        };
        // Only where the type is named can the compiler tell whether its error can be shown.
        format!("Self::parse::<{code}, _>({text}, |__error| *__reason = __error.reason())?")
    }
}

/// The attributes of a variant, and then paragraphs of our own for its documentation.
fn documented(attributes: &[Attribute], paragraphs: &[String]) -> String {
    let (mut text, mut has_docs) = (String::new(), false);
    for attribute in attributes {
        text += &format!("    {}\n", attribute.code);
        has_docs |= attribute.is_doc;
    }
    for paragraph in paragraphs {
        text += if std::mem::replace(&mut has_docs, true) { "    ///\n" } else { "" };
        text += &format!("    /// {paragraph}\n");
    }
    text
}
