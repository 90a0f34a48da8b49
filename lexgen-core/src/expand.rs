//! The two macros. `lexgen-macro` only forwards to these.

use std::path::PathBuf;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use crate::diagnostic::{Diagnostic, Report};
use crate::emit::error_at;
use crate::rules::{self, Splices};
use crate::tables::Tuning;
use crate::{emit, limits, source, syntax};

/// Expands `lexer!`.
pub fn lexer(body: TokenStream) -> TokenStream {
    let mut report = Report::default();
    let (file, spans) = syntax::parse_macro(body, &mut report);
    let mut output = items(&file, Splices::default(), &mut report);
    for diagnostic in shown(report.finish()) {
        output.extend(message(&diagnostic, &diagnostic.full_text(), spans.ends(diagnostic.place)));
    }
    output
}

/// Expands `include_lexer!`.
pub fn include_lexer(argument: TokenStream) -> TokenStream {
    let literal: syn::LitStr = match syn::parse2(argument) {
        Ok(literal) => literal,
        Err(error) => {
            return error_at(
                "expected the path of a rule file, as a string",
                (error.span(), error.span()),
            );
        }
    };
    let here = (literal.span(), literal.span());
    let path = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default())
        .join(literal.value());
    let text = match source::read_file(&path) {
        Ok(text) => text,
        Err(error) => {
            return error_at(
                &format!("{error}\nnote: the path is relative to the crate's `Cargo.toml`"),
                here,
            );
        }
    };
    let mut report = Report::default();
    let mut output =
        items(&syntax::parse_text(&text, &mut report), Splices::at(literal.span()), &mut report);
    for diagnostic in shown(report.finish_in(&text)) {
        let place = format!("{}:{}:{}", literal.value(), diagnostic.line(), diagnostic.column());
        output.extend(message(&diagnostic, &format!("{place}: {}", diagnostic.full_text()), here));
    }
    // Including the file is what makes the compiler rebuild when it changes.
    let path = std::path::absolute(&path).unwrap_or(path).to_string_lossy().into_owned();
    quote!(#output const _: &[u8] = ::core::include_bytes!(#path);)
}

/// The lexer; or, after an error, stand-ins with the same names, so that its users cause no more.
fn items(file: &syntax::tree::File, mut splices: Splices, report: &mut Report) -> TokenStream {
    let mut checked = rules::check(file, &mut splices, report);
    let mut built = lexgen_automata::compile(&checked.set, Tuning::FAST, report);
    let is_stand_in = built.is_none();
    if is_stand_in {
        checked.set.rules.clear();
        checked.set.modes.iter_mut().for_each(|mode| mode.rules.clear());
        built = lexgen_automata::compile(&checked.set, Tuning::FAST, &mut Report::default());
    }
    built
        .map(|(_, tables)| emit::expansion(&checked, &splices, &tables, is_stand_in))
        .unwrap_or_default()
}

/// Every error and the first warnings, each of which costs the compiler a module.
fn shown(diagnostics: Vec<Diagnostic>) -> impl Iterator<Item = Diagnostic> {
    let mut warnings = 0;
    diagnostics.into_iter().filter(move |diagnostic| {
        warnings += usize::from(diagnostic.lint().is_some());
        diagnostic.lint().is_none() || warnings <= limits::MACRO_WARNINGS
    })
}

fn message(diagnostic: &Diagnostic, text: &str, ends: (Span, Span)) -> TokenStream {
    let Some(lint) = diagnostic.lint() else { return error_at(text, ends) };
    // A macro cannot warn on stable Rust, but its use of a deprecated item can.
    let (item, used) = (Ident::new(lint, Span::call_site()), Ident::new(lint, ends.0));
    quote! {
        const _: () = {
            mod lexgen {
                #[deprecated(note = #text)]
                pub(super) const #item: () = ();
            }
            lexgen::#used
        };
    }
}
