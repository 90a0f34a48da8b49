//! What rules say about the generated items. Their Rust is text, ready to be written out.

use crate::diagnostic::Span;

#[derive(Debug, Default)]
pub struct Declarations {
    /// For each kind of token.
    pub variants: Vec<Variant>,
    /// For each mode.
    pub modes: Vec<ModeVariant>,
    /// For each rule.
    pub actions: Vec<Option<ActionCode>>,
    /// For each rule.
    pub captures: Vec<Captures>,
    pub state: Option<Payload>,
    pub error: Option<String>,
    pub derives: Vec<Derive>,
    /// The name of the enum of tokens, if the rules choose it.
    pub token: Option<String>,
    pub token_attributes: Vec<Attribute>,
    pub visibility: Option<String>,
    /// The rules say `#![std]`.
    pub has_reader: bool,
}

impl Declarations {
    /// Whether an attribute may deprecate an item that the generated code must use.
    pub fn may_deprecate(&self) -> bool {
        let of_variants = self.variants.iter().flat_map(|variant| &variant.attributes);
        let of_modes = self.modes.iter().flat_map(|mode| &mode.attributes);
        of_variants.chain(of_modes).chain(&self.token_attributes).any(|it| it.may_deprecate)
    }

    pub fn payloads(&self) -> impl Iterator<Item = &Payload> {
        self.variants.iter().flat_map(|variant| &variant.payload)
    }
}

/// A variant of the generated `Token`.
#[derive(Debug)]
pub struct Variant {
    /// As in the rules, and in UpperCamelCase.
    pub name: String,
    pub identifier: String,
    pub span: Span,
    pub payload: Option<Payload>,
    pub attributes: Vec<Attribute>,
    /// The pattern of each of its rules, as written.
    pub patterns: Vec<String>,
}

/// A variant of the generated `LexMode`.
#[derive(Debug)]
pub struct ModeVariant {
    pub identifier: String,
    pub attributes: Vec<Attribute>,
}

/// A type that a token or the lexer holds, with `'src` for each elided lifetime.
#[derive(Debug)]
pub struct Payload {
    pub code: String,
    /// It mentions `'src`.
    pub borrows: bool,
    /// The other lifetimes that it names, each with its `'`.
    pub lifetimes: Vec<String>,
    /// With no action, such a payload is the text itself.
    pub is_reference: bool,
    /// Equal for two types that were written alike.
    pub spelling: String,
}

/// The captures of a rule, in order of first appearance.
#[derive(Debug, Default)]
pub struct Captures {
    pub are_optional: Vec<bool>,
    /// What each becomes, if they fill the payload.
    pub fields: Vec<Field>,
    pub is_tuple: bool,
}

#[derive(Debug)]
pub struct Field {
    pub payload: Payload,
    /// The payload stands inside an `Option`.
    pub is_option: bool,
}

#[derive(Debug)]
pub struct Attribute {
    /// With its brackets, or as a doc comment.
    pub code: String,
    pub is_doc: bool,
    pub may_deprecate: bool,
}

#[derive(Debug)]
pub struct ActionCode {
    pub code: String,
    /// Written with `=>?`.
    pub is_fallible: bool,
}

#[derive(Debug)]
pub struct Derive {
    pub path: String,
    /// The last part of the path.
    pub name: String,
}
