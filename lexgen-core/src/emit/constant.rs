//! The runtime's data as constant expressions.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::runtime::first::FirstBytes;
use crate::runtime::keywords::Keywords;
use crate::runtime::run::{ByteSet, Run};
use crate::runtime::tables::{Numbers, Tables};
use crate::runtime::trailing::Split;

/// How byte strings are written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    Compact,
    /// Broken into lines, for a file.
    #[cfg(feature = "generate")]
    Wrapped,
}

impl Layout {
    pub fn write(self, value: &impl Constant) -> TokenStream {
        value.expression(self)
    }
}

pub trait Constant {
    /// An expression with this value, in the scope of `__lexgen`.
    fn expression(&self, layout: Layout) -> TokenStream;
}

/// Implements [`Constant`] for a struct. The pattern makes a forgotten field a compile error.
macro_rules! constant_struct {
    ($module:ident::$name:ident $(<$lifetime:lifetime>)? { $($field:ident),* }) => {
        impl Constant for $name $(<$lifetime>)? {
            fn expression(&self, layout: Layout) -> TokenStream {
                let $name { $($field),* } = self;
                let fields = [$({
                    let value = layout.write($field);
                    quote!($field: #value)
                }),*];
                quote!($module::$name { #(#fields),* })
            }
        }
    };
}

constant_struct!(tables::Tables<'_> {
    is_text, mode_count, class_count, patience, all_effects, has_stack, keywords_have_effects, has_quick_walk, walks_wide, byte_classes, wide_classes,
    rows, row_count, templates, offsets, owners, exceptions, kinds, accepts, lookaheads, verdicts,
    goals, starts, starts_differ, word_classes, eof_rules, effects, command_lists,
    commands
});
constant_struct!(first::FirstBytes<'_> { gap, entries });
constant_struct!(keywords::Keywords<'_> {
    width, longest, ignores_case, seeds, slot_bits, bucket_bits, displacements, slots, entries, long
});

impl Constant for bool {
    fn expression(&self, _: Layout) -> TokenStream {
        quote!(#self)
    }
}

impl Constant for u64 {
    fn expression(&self, _: Layout) -> TokenStream {
        let literal = Literal::u64_unsuffixed(*self);
        quote!(#literal)
    }
}

impl Constant for u32 {
    fn expression(&self, layout: Layout) -> TokenStream {
        layout.write(&u64::from(*self))
    }
}

impl Constant for u8 {
    fn expression(&self, layout: Layout) -> TokenStream {
        layout.write(&u64::from(*self))
    }
}

impl Constant for usize {
    fn expression(&self, layout: Layout) -> TokenStream {
        // The user's target may have narrower pointers than this machine.
        if *self == usize::MAX { quote!(usize::MAX) } else { layout.write(&(*self as u64)) }
    }
}

impl<T: Constant> Constant for Option<T> {
    fn expression(&self, layout: Layout) -> TokenStream {
        self.as_ref()
            .map(|value| layout.write(value))
            .map_or_else(|| quote!(None), |value| quote!(Some(#value)))
    }
}

impl<T: Constant, const N: usize> Constant for [T; N] {
    fn expression(&self, layout: Layout) -> TokenStream {
        let values = self.iter().map(|value| layout.write(value));
        quote!([#(#values),*])
    }
}

impl Constant for &[u8] {
    fn expression(&self, layout: Layout) -> TokenStream {
        const BYTES_PER_LINE: usize = 20;
        let literal = if layout == Layout::Compact {
            Literal::byte_string(self)
        } else {
            let escape =
                |line: &[u8]| line.iter().map(|byte| format!("\\x{byte:02x}")).collect::<String>();
            let lines: Vec<_> = self.chunks(BYTES_PER_LINE).map(escape).collect();
            format!("b\"{}\"", lines.join("\\\n          "))
                .parse()
                .expect("escapes make a valid literal")
        };
        quote!(#literal)
    }
}

impl Constant for Numbers<'_> {
    fn expression(&self, layout: Layout) -> TokenStream {
        let (width, bytes) = (layout.write(&self.0), layout.write(&self.1));
        quote!(Numbers(#width, #bytes))
    }
}

impl Constant for ByteSet {
    fn expression(&self, layout: Layout) -> TokenStream {
        let (negated, folded) = (self.negated, layout.write(&self.folded));
        let ranges = self.ranges[..self.count].iter().map(|&(first, last)| {
            let (first, last) = (Literal::byte_character(first), Literal::byte_character(last));
            quote!((#first, #last))
        });
        quote!(run::ByteSet::new(#negated, #folded, &[#(#ranges),*]))
    }
}

impl Constant for Run {
    fn expression(&self, layout: Layout) -> TokenStream {
        let (Run::While(set) | Run::UntilPair(_, set)) = self;
        let set = layout.write(set);
        match self {
            Run::While(_) => quote!(run::Run::While(#set)),
            Run::UntilPair(first, _) => {
                let first = Literal::byte_character(*first);
                quote!(run::Run::UntilPair(#first, #set))
            }
        }
    }
}

impl Constant for Split {
    fn expression(&self, _: Layout) -> TokenStream {
        match self {
            Split::FixedTail(length) => quote!(trailing::Split::FixedTail(#length)),
            Split::Search { head, tail, tail_states } => {
                quote!(trailing::Split::Search { head: #head, tail: #tail, tail_states: #tail_states })
            }
        }
    }
}
