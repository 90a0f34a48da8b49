//! The states near the start of a token as comparisons and jumps.
//!
//! Nested blocks stand in for `goto`: leaving the block of a state arrives at its code. A jump
//! backwards goes round the loop, with the state's number in `target`.

use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;

use crate::analysis::direct::{Direct, Jump, Jumps};
use crate::automata::StateId;
use crate::tables::number;

pub fn method(direct: &Direct) -> Option<TokenStream> {
    let is_useful = |jumps: &Jumps| jumps.iter().any(|(_, jump)| *jump != Jump::Tables);
    direct.entries.iter().any(is_useful).then_some(())?;
    let mut writer = Writer { direct, loop_heads: Vec::new() };
    let by_tables = quote!(return quick::enter(self, mode, input, position));
    let entries = direct.entries.iter().enumerate().filter(|(_, jumps)| is_useful(jumps)).map(
        |(mode, jumps)| {
            let (mode, code) =
                (Literal::usize_unsuffixed(mode), writer.jumps(jumps, 0, &by_tables, &by_tables));
            quote!(#mode => #code)
        },
    );
    let entries: Vec<_> = entries.collect();
    let states = direct.states.iter().enumerate().map(|(index, (state, jumps))| {
        let state = literal(*state);
        let by_tables = quote!(return quick::Found::At(#state, position));
        let code = writer.jumps(
            jumps,
            index + 1,
            &by_tables,
            &quote!(return quick::stop(self, #state, position, modes)),
        );
        quote! {
            position = quick::after_run(self, #state, input, position);
            #code
        }
    });
    let states: Vec<_> = states.collect();
    let (numbers, labels) = (
        writer.loop_heads.iter().copied().map(literal),
        writer.loop_heads.iter().copied().map(label),
    );
    let mut body = quote! {
        match target {
            #(#numbers => break #labels,)*
            _ => match mode { #(#entries,)* _ => #by_tables },
        }
    };
    for ((state, _), code) in direct.states.iter().zip(states) {
        let label = label(*state);
        body = quote!(#label: { #body } #code);
    }
    Some(quote! {
        #[inline(always)]
        fn direct(&self, mode: u8, input: &[u8], mut position: usize, modes: &mut modes::Modes<impl AsMut<[u8]>>) -> quick::Found {
            let mut target = 0;
            'again: loop { #body }
        }
    })
}

struct Writer<'a> {
    direct: &'a Direct,
    /// The targets of the jumps backwards.
    loop_heads: Vec<StateId>,
}

impl Writer<'_> {
    /// A `match` on the next byte, at a place where the first `passed` states have been written.
    fn jumps(
        &mut self,
        jumps: &Jumps,
        passed: usize,
        by_tables: &TokenStream,
        stop: &TokenStream,
    ) -> TokenStream {
        let widest = jumps.iter().max_by_key(|(bytes, _)| bytes.len()).map(|(_, jump)| *jump);
        let mut arms = Vec::new();
        let mut others = TokenStream::new();
        for (bytes, jump) in jumps {
            let code = match *jump {
                Jump::To(state) => self.go_to(state, passed),
                Jump::End(state) => {
                    let state = literal(state);
                    quote!(return quick::stop(self, #state, position + 1, modes))
                }
                Jump::Tables => by_tables.clone(),
                Jump::Stop => stop.clone(),
            };
            let ranges = bytes.ranges().into_iter().map(|(first, last)| {
                let end = (first != last)
                    .then(|| Literal::byte_character(last))
                    .map(|last| quote!(..=#last));
                let first = Literal::byte_character(first);
                quote!(#first #end)
            });
            if Some(*jump) == widest {
                others = code
            } else {
                arms.push(quote!(Some(#(#ranges)|*) => #code))
            }
        }
        quote! {
            match input.get(position) {
                None => #by_tables,
                #(#arms,)*
                Some(_) => #others,
            }
        }
    }

    fn go_to(&mut self, state: StateId, passed: usize) -> TokenStream {
        let (number, label) = (literal(state), label(state));
        if self.direct.states[passed..].iter().any(|(later, _)| *later == state) {
            return quote!({ position += 1; break #label; });
        }
        if !self.loop_heads.contains(&state) {
            self.loop_heads.push(state);
        }
        quote!({ (position, target) = (position + 1, #number); continue 'again; })
    }
}

fn literal(state: StateId) -> Literal {
    Literal::usize_unsuffixed(number(Some(state)))
}

fn label(state: StateId) -> syn::Lifetime {
    syn::Lifetime::new(&format!("'state_{}", literal(state)), Span::call_site())
}
