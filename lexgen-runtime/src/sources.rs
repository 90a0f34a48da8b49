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

/// A module with a version for each kind of processor.
#[derive(Clone, Copy, Debug)]
pub struct Versions {
    pub name: &'static str,
    pub feature: &'static str,
    /// Those that use `unsafe`, each after its `cfg`.
    pub special: &'static [(&'static str, &'static str)],
    /// That for all other processors, and for safe lexers.
    pub portable: &'static str,
}

pub const MODULES: [Versions; 2] = [
    Versions {
        name: "vector",
        feature: "runs",
        special: &[
            (r#"all(target_arch = "x86_64", target_feature = "sse2")"#, include_str!("sse2.rs")),
            (
                r#"all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")"#,
                include_str!("neon.rs"),
            ),
        ],
        portable: include_str!("words.rs"),
    },
    Versions {
        name: "wide_vector",
        feature: "lanes",
        special: &[(
            r#"all(target_arch = "x86_64", target_feature = "sse2", not(miri))"#,
            include_str!("avx512.rs"),
        )],
        portable: include_str!("no_avx512.rs"),
    },
];
