//! What the comparisons of lexgen-logos with logos share.

pub mod random;

/// Declares the enum `Token` twice: in a module `theirs` under logos, and in `ours`.
///
/// Each module has `items`, which lists all that a lexer shows on an input.
#[macro_export]
macro_rules! under_both {
    ($($item:tt)*) => {
        $crate::under_one! { theirs, logos, $($item)* }
        $crate::under_one! { ours, ours, $($item)* }
    };
}

#[macro_export]
macro_rules! under_one {
    ($module:ident, $library:ident, $($item:tt)*) => {
        mod $module {
            use ::$library::Logos;
            #[allow(unused_imports)]
            use ::$library::{self as logos, Filter, FilterResult, Skip};

            #[derive(Logos, Debug)]
            #[logos(crate = ::$library)]
            #[allow(dead_code)]
            $($item)*

            pub type Source = <Token as Logos<'static>>::Source;

            pub fn items(input: &Source, is_partial: bool) -> Vec<String> {
                let start = if is_partial { logos::Lexer::new_partial } else { Token::lexer };
                let (mut lexer, mut items) = (start(input), Vec::new());
                while let Some(item) = lexer.next() {
                    items.push(format!("{item:?} at {:?}", lexer.span()));
                }
                items.push(format!("end at {:?} with {:?}", lexer.span(), lexer.extras));
                items
            }
        }
    };
}
