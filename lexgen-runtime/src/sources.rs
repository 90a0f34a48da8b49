//! This crate as text, for the generator to copy.

/// One file.
#[derive(Clone, Copy, Debug)]
pub struct Source {
    pub name: &'static str,
    /// The feature of the rules that alone needs it; empty if all lexers do.
    pub feature: &'static str,
    pub text: &'static str,
}

/// The files, each after those that it uses.
pub const FILES: &[Source] = crate::FILES;

/// The versions of the module `vector` that use `unsafe`, each after its `cfg`.
pub const VECTORS: [(&str, &str); 2] = [
    (r#"all(target_arch = "x86_64", target_feature = "sse2")"#, include_str!("sse2.rs")),
    (r#"all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")"#, include_str!("neon.rs")),
];

/// The version of the module `vector` for all other processors, and for safe lexers.
pub const WORDS: &str = include_str!("words.rs");
