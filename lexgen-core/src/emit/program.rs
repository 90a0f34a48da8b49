//! The tables as constants, and the `Program` that hands them to the runtime.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::constant::{Constant, Layout};
use crate::rules::RuleSet;
use crate::tables::Scanner;

pub fn items(set: &RuleSet, scanner: &Scanner, layout: Layout) -> TokenStream {
    let tables = layout.write(&scanner.tables());
    let rule_names = set.rules.iter().map(|rule| &rule.name);
    let mode_names = set.modes.iter().map(|mode| &mode.name);
    let depth = layout.write(&if set.may_push() { set.options.max_depth() } else { 0 });
    let words = layout.write(&scanner.state_set_words());
    let mut program = Program { layout, scanner, constants: TokenStream::new() };
    let methods = [
        program.first(),
        program.runs(),
        super::direct::method(&scanner.direct),
        program.keywords(),
        program.head_length(),
    ];
    let constants = program.constants;
    quote! {
        use self::tables::{Numbers, Rule};

        pub type Driver = driver::Driver<[u8; #depth], [u64; #words]>;
        pub type Modes = modes::Modes<[u8; #depth]>;
        pub type Place = driver::Place<[u8; #depth]>;

        #[inline]
        pub fn driver() -> Driver {
            Driver::new([0; #depth], [0; #words])
        }

        pub struct Rules;

        impl program::Program for Rules {
            #[inline(always)]
            fn tables(&self) -> &tables::Tables<'_> {
                &TABLES
            }

            fn rule_name(&self, rule: Rule) -> &str {
                RULE_NAMES[rule]
            }

            fn mode_name(&self, mode: u8) -> &str {
                MODE_NAMES[usize::from(mode)]
            }

            #(#methods)*
        }

        pub const RULE_NAMES: &[&str] = &[#(#rule_names),*];
        const MODE_NAMES: &[&str] = &[#(#mode_names),*];
        pub const TABLES: tables::Tables<'static> = #tables;
        #constants
    }
}

struct Program<'a> {
    layout: Layout,
    scanner: &'a Scanner,
    constants: TokenStream,
}

impl Program<'_> {
    /// Declares a constant, and returns its name.
    fn constant(
        &mut self,
        name: &str,
        index: usize,
        kind: TokenStream,
        value: &impl Constant,
    ) -> syn::Ident {
        let (name, value) = (format_ident!("{name}_{index}"), self.layout.write(value));
        self.constants.extend(quote!(const #name: #kind = #value;));
        name
    }

    fn first(&mut self) -> Option<TokenStream> {
        let arms = self.scanner.modes.iter().enumerate().map(|(index, mode)| {
            let table = self.constant(
                "FIRST",
                index,
                quote!(first::FirstBytes<'static>),
                &mode.first.view(),
            );
            (index, quote!(#table.sort(self, input, position)))
        });
        let body = exhaustive_match(quote!(mode), arms.collect())?;
        Some(quote! {
            #[inline(always)]
            fn first(&self, mode: u8, input: &[u8], position: usize) -> (usize, first::First) {
                #body
            }
        })
    }

    fn runs(&mut self) -> Option<TokenStream> {
        let (mut short, mut long) = (Vec::new(), Vec::new());
        for (index, run) in self.scanner.runs.runs.iter().enumerate() {
            let (run, rest) = (
                self.constant("RUN", index, quote!(run::Run), run),
                format_ident!("skip_rest_{index}"),
            );
            self.constants.extend(quote! {
                #[inline(never)]
                fn #rest(input: &[u8], position: usize) -> usize {
                    #run.skip_rest(input, position)
                }
            });
            short.push((
                index,
                quote!(#run.skip(input, position, |position| #rest(input, position))),
            ));
            long.push((index, quote!(#rest(input, position))));
        }
        let (short, long) =
            (exhaustive_match(quote!(run), short)?, exhaustive_match(quote!(run), long)?);
        Some(quote! {
            #[inline(always)]
            fn skip_run(&self, run: u8, input: &[u8], position: usize) -> usize {
                #short
            }

            #[inline(always)]
            fn skip_rest(&self, run: u8, input: &[u8], position: usize) -> usize {
                #long
            }
        })
    }

    fn keywords(&mut self) -> Option<TokenStream> {
        let (mut plain, mut long, mut folded) = (Vec::new(), Vec::new(), Vec::new());
        for (index, mode) in self.scanner.modes.iter().enumerate() {
            let Some(table) = &mode.keywords else { continue };
            let name = self.constant(
                "KEYWORDS",
                index,
                quote!(keywords::Keywords<'static>),
                &table.view(),
            );
            let mode = Literal::usize_unsuffixed(index);
            plain.push(quote!(#mode => #name.find(rule, rest, length)));
            long.push(quote!(#mode => #name.find_long(text)));
            folded.extend(
                table
                    .folds_beyond_ascii
                    .then(|| quote!(#mode => #name.find_folded(input, start, walk))),
            );
        }
        let folded = (!folded.is_empty()).then(|| quote! {
            #[inline(always)]
            fn folded_keyword(&self, mode: u8, input: &[u8], start: usize, walk: &mut walk::Walk) -> bool {
                match mode { #(#folded,)* _ => true }
            }
        });
        (!plain.is_empty()).then(|| {
            quote! {
                #[inline(always)]
                fn keyword(&self, mode: u8, rule: Rule, rest: &[u8], length: usize) -> Rule {
                    match mode { #(#plain,)* _ => rule }
                }

                #[inline(always)]
                fn long_keyword(&self, mode: u8, text: &[u8]) -> Option<Rule> {
                    match mode { #(#long,)* _ => None }
                }

                #folded
            }
        })
    }

    fn head_length(&mut self) -> Option<TokenStream> {
        let arms = self.scanner.states.splits.iter().map(|(rule, split)| {
            let split = self.constant("SPLIT", usize::from(*rule), quote!(trailing::Split), split);
            (
                usize::from(*rule),
                quote!(#split.head_length(self, text, &mut [0; #split.scratch_size()])),
            )
        });
        let body = exhaustive_match(quote!(rule), arms.collect())?;
        Some(quote! {
            #[inline(never)]
            fn head_length(&self, rule: Rule, text: &[u8]) -> usize {
                #body
            }
        })
    }
}

/// A `match` whose last arm takes all other values; `None` if there are no arms.
fn exhaustive_match(
    subject: TokenStream,
    mut arms: Vec<(usize, TokenStream)>,
) -> Option<TokenStream> {
    let (_, last) = arms.pop()?;
    let others = arms.iter().map(|(number, value)| {
        let number = Literal::usize_unsuffixed(*number);
        quote!(#number => #value)
    });
    Some(if arms.is_empty() { last } else { quote!(match #subject { #(#others,)* _ => #last }) })
}
