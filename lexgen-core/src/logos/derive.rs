//! Expands `#[derive(Logos)]`: the scanner, and an `impl` that says what each rule's match becomes.
//! The loop between the two is ordinary code in `lexgen-logos`.

use proc_macro2::TokenStream;

use super::arms::{Arms, call, place};
use super::generics::Generics;
use super::item::Enum;
use super::lower::Lowered;
use super::template::{fill, fill_at, parse, tokens};
use super::tokens::Code;
use crate::diagnostic::{Report, Severity};
use crate::emit::scanner::{Layout, Module, Runtime};
use crate::emit::{Features, error_at, for_macro};
use crate::regex::{Alphabet, Encoding};
use crate::syntax::{self, SpanTable};
use crate::tables::{ScannerTables, Tuning};

const LOGOS: &str = "
    #[automatically_derived]
    impl<$parameters> $library::Logos<$s> for $this {
        type Extras = $extras;
        type Source = $source;
        type Error = $error;
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn lex(__lexer: &mut $library::Lexer<$s, Self>)
            -> ::core::option::Option<::core::result::Result<Self, $error>> {
            $lex
        }
        $fill
    }";

const FILL: &str = "
    __logos::with_std! {
        #[inline]
        fn __fill(__lexer: &mut $library::Lexer<$s, Self>, __batch: &mut $library::LexBatch<Self, $error>) {
            __logos::fill(__lexer, __batch)
        }
    }";

/// It spells types out, since `Self::Source` is ambiguous where a variant has that name.
const DERIVED: &str = "
    #[automatically_derived]
    impl<$parameters> __logos::Derived<$s> for $this {
        type Scanner = __lexgen::scanner::Rules;
        const SCANNER: &'static __lexgen::scanner::Rules = &__lexgen::scanner::Rules;
        const SAMPLES: &'static ::core::primitive::str = $samples;
        #[inline]
        fn __driver() -> __logos::runtime::Driver<__lexgen::scanner::Rules> {
            __lexgen::scanner::driver()
        }
        #[inline]
        fn __identity() -> ::core::primitive::usize {
            static __IDENTITY: ::core::primitive::u8 = 0;
            ::core::ptr::from_ref(&__IDENTITY).addr()
        }
        #[inline(always)]
        fn __input(__source: &$s $source) -> &$s [::core::primitive::u8] {
            $input
        }
        $numbers
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn __unit(__code: __logos::Code) -> Self {
            match __code { $units }
        }
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn __with_text(__code: __logos::Code, __text: <$source as $library::Source>::Slice<$s>) -> Self {
            match __code { $texts }
        }
        #[inline]
        fn __outcome(__lexer: &mut $library::Lexer<$s, Self>, __code: __logos::Code)
            -> __logos::Outcome<Self, $error> {
            match __code { $others _ => __logos::Outcome::Rejected }
        }
        $error_callback
    }";

/// Expands the derive on `item`.
pub fn derive_logos(item: TokenStream) -> TokenStream {
    let mut report = Report::default();
    let (item, spans) = syntax::convert(item, &mut report);
    let item = Enum::read(&item, &mut report);
    let mut output = TokenStream::new();
    if let Some(item) = report.keep(item) {
        output = implementation(&item, &spans, &mut report);
    }
    // A warning would break a crate that denies them, so only `lexgen check` gives them.
    for error in report.finish().iter().filter(|it| it.severity() == Severity::Error) {
        output.extend(error_at(&error.full_text(), spans.ends(error.place)));
    }
    output
}

/// After an error there is still an `impl`, so that the enum's users cause no more.
fn implementation(item: &Enum<'_>, spans: &SpanTable, report: &mut Report) -> TokenStream {
    let lowered = Lowered::new(item, report);
    let built = lowered.stages(report).and_then(|stages| {
        let tables = report.keep(ScannerTables::new(&lowered.set, &stages, Tuning::FAST))?;
        Some((tables, samples(&stages.alphabet)))
    });
    if item.type_arguments.iter().any(|code| code.is_empty()) {
        return TokenStream::new();
    }
    let (generics, settings) = (Generics::new(item), &item.settings);
    let setting = |code: Option<Code<'_>>, default| {
        code.map_or_else(|| parse(default), |code| generics.setting(code))
    };
    let (source, input) = match lowered.set.options.encoding {
        Encoding::Text => ("::core::primitive::str", "__source.as_bytes()"),
        Encoding::Bytes => ("[::core::primitive::u8]", "__source"),
    };
    let library = settings.library.map_or_else(|| parse("::logos"), tokens);
    let types = [("extras", settings.extras, "()"), ("error", settings.error, "()")];
    let types = types.into_iter().chain([("source", settings.source, source)]);
    let types: Vec<_> = types.map(|(hole, code, default)| (hole, setting(code, default))).collect();
    let lex = parse(if built.is_some() { "__logos::next(__lexer)" } else { "::core::panic!()" });
    let mut holes = vec![
        ("library", &library),
        ("parameters", &generics.parameters),
        ("s", &generics.source),
        ("this", &generics.this),
        ("lex", &lex),
    ];
    holes.extend(types.iter().map(|(hole, code)| (*hole, code)));
    let bulk = fill(if built.is_some() { FILL } else { "" }, &holes);
    holes.push(("fill", &bulk));
    let mut items = fill(LOGOS, &holes);
    let Some((tables, samples)) = built else { return items };

    let input = match settings.source {
        Some(code) => {
            fill_at(place(code), "use __logos::Lent as _; __logos::Input(__source).bytes()", &[])
        }
        None => parse(input),
    };
    let samples = parse(&format!("{samples:?}"));
    let Arms { numbers, units, texts, others } = Arms::new(item, &lowered, &tables, spans);
    let error_callback = settings.error_callback.map_or_else(TokenStream::new, |callback| {
        let method = "#[inline] fn __error(__lexer: &mut $library::Lexer<$s, Self>) -> $error {
            ::core::convert::Into::into($call)
        }";
        fill_at(place(callback), method, &[&holes[..], &[("call", &call(callback))]].concat())
    });
    holes.extend([
        ("input", &input),
        ("samples", &samples),
        ("numbers", &numbers),
        ("units", &units),
        ("texts", &texts),
        ("others", &others),
        ("error_callback", &error_callback),
    ]);
    items.extend([fill(DERIVED, &holes), scanner(&lowered, &tables, settings.library)]);
    // As with logos, callbacks may use these two traits where they have not been imported.
    let block = "const _: () = {
        use $library::{__private as __logos, Logos as _, internal::LexerInternal as _};
        $items
    };";
    fill(block, &[("library", &library), ("items", &items)])
}

/// The scanner, in a module that keeps out the user's names. The one around it finds the library.
fn scanner(lowered: &Lowered, tables: &ScannerTables, library: Option<Code<'_>>) -> TokenStream {
    let runtime = Runtime::At("super::runtime");
    let module = Module { name: "scanner", visibility: "pub", runtime, layout: Layout::Compact };
    let scanner = module.write(&lowered.set, tables, &Features::all(&lowered.set, tables));
    let scanner = parse(&for_macro(&scanner, &[]));
    let path = library.map_or_else(|| parse("::logos"), tokens);
    let first = library.map(super::tokens::unwrapped).and_then(|path| path.first()?.word());
    let import = match first {
        None | Some("crate" | "$crate") => "use $path::__private::runtime;",
        Some("super") => "use super::$path::__private::runtime;",
        Some(_) => "use super::*; use $path::__private::runtime;",
    };
    let template = format!("mod __lexgen {{ {import} $scanner }}");
    fill(&template, &[("path", &path), ("scanner", &scanner)])
}

/// For each class of wide characters, one with each first byte that the class has. See `SAMPLES`
/// in `lexgen-logos`.
fn samples(alphabet: &Alphabet) -> String {
    let mut samples = Vec::new();
    if alphabet.encoding() == Encoding::Text && alphabet.wide_classes().nth(1).is_some() {
        for class in alphabet.wide_classes() {
            let mut next = 0x80;
            for &(first, last) in alphabet.members(class).ranges() {
                while first.max(next) <= last {
                    let sample = first.max(next);
                    samples.extend(char::from_u32(sample));
                    // The bytes after the first hold six bits each.
                    let rest = [0x800, 0x1_0000].iter().filter(|&&least| sample >= least).count();
                    next = (sample | ((1 << (6 * (rest + 1))) - 1)) + 1;
                }
            }
        }
    }
    samples.into_iter().collect()
}
