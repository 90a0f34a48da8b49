//! The states near the start of a token as comparisons and jumps.
//!
//! Nested blocks stand in for `goto`: leaving the block of a state arrives at its code. A state
//! that is returned to has a loop round its code, and round that of the rest of its cycle.

use proc_macro2::{Literal, Span, TokenStream};
use quote::{format_ident, quote};

use crate::analysis::direct::{Direct, DirectState, Jump};
use crate::automata::StateId;
use crate::tables::number;

pub fn method(direct: &Direct) -> Option<TokenStream> {
    let arms = (1..).zip(direct.arms.split_last()?.1).map(|(arm, &(state, jump))| {
        let (arm, code) = (Literal::u8_unsuffixed(arm), code_of(jump, state));
        quote!(#arm => #code)
    });
    // A comparison settles the likeliest arm sooner than a jump through a table would.
    let hot = direct.arms.last().map(|&(state, jump)| code_of(jump, state))?;
    let last = Literal::usize_unsuffixed(direct.arms.len());
    let mut body = quote! {
        if arm >= #last { #hot }
        match arm {
            #(#arms,)*
            _ => return quick::enter(self, mode, input, position),
        }
    };
    for cycle in &direct.cycles {
        let mut code = state_code(&cycle[0]);
        for member in &cycle[1..] {
            let (label, next) = (
                label("state", member.state),
                in_loop(std::slice::from_ref(member), state_code(member)),
            );
            code = quote!(#label: { #code } #next);
        }
        let (label, code) = (label("state", cycle[0].state), in_loop(cycle, code));
        body = quote!(#label: { #body } #code);
    }
    Some(quote! {
        #[inline(always)]
        fn direct(
            &self,
            mode: u8,
            arm: u8,
            input: &[u8],
            start: usize,
            modes: &mut modes::Modes<impl AsMut<[u8]>>,
        ) -> quick::Found {
            let mut position = start;
            #body
        }
    })
}

/// Puts the code of `states` in a loop, if any of them jumps back to the first.
fn in_loop(states: &[DirectState], code: TokenStream) -> TokenStream {
    let (head, label) = (states[0].state, label("again", states[0].state));
    let is_loop =
        states.iter().flat_map(|state| &state.jumps).any(|(_, jump)| *jump == Jump::Back(head));
    if is_loop { quote!(#label: loop { #code }) } else { code }
}

fn state_code(DirectState { state, later_run, jumps }: &DirectState) -> TokenStream {
    let widest =
        jumps.iter().max_by_key(|(bytes, _)| bytes.len()).map_or(Jump::Stop, |(_, jump)| *jump);
    let arms = jumps.iter().filter(|(_, jump)| *jump != widest).map(|(bytes, jump)| {
        let ranges = bytes.ranges().into_iter().map(|(first, last)| {
            let end =
                (first != last).then(|| Literal::byte_character(last)).map(|last| quote!(..=#last));
            let first = Literal::byte_character(first);
            quote!(#first #end)
        });
        let code = code_of(*jump, *state);
        quote!(Some(#(#ranges)|*) => #code)
    });
    let (number, others) = (literal(*state), code_of(widest, *state));
    let after_run = match later_run.map(|run| format_ident!("RUN_{run}")) {
        Some(run) => quote!(quick::after_later_run(self, (#number, &#run), input, start, position)),
        None => quote!(quick::after_run(self, #number, input, position)),
    };
    quote! {
        position = #after_run;
        match input.get(position) {
            None => return quick::at_end(#number, position),
            #(#arms,)*
            Some(_) => #others,
        }
    }
}

fn code_of(jump: Jump, from: StateId) -> TokenStream {
    let from = literal(from);
    match jump {
        Jump::Forward(state) => {
            let label = label("state", state);
            quote!({ position += 1; break #label; })
        }
        Jump::Back(state) => {
            let label = label("again", state);
            quote!({ position += 1; continue #label; })
        }
        Jump::End(state) => {
            let state = literal(state);
            quote!(return quick::stop(self, #state, input, position + 1, modes))
        }
        Jump::Tables => quote!(return quick::Found::At(#from, position)),
        Jump::Stop => quote!(return quick::stop(self, #from, input, position, modes)),
    }
}

fn literal(state: StateId) -> Literal {
    Literal::usize_unsuffixed(number(Some(state)))
}

fn label(prefix: &str, state: StateId) -> syn::Lifetime {
    syn::Lifetime::new(&format!("'{prefix}_{}", literal(state)), Span::call_site())
}
