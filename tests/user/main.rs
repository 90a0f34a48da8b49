//! Lexers under the tools of a user's crate: rustc, clippy, rustdoc, rustfmt and cargo.

mod extras;
mod generated;
mod hygiene;
mod include;
mod read_alike;
mod readers;
mod rebuild;
mod tools;

/// `TRYBUILD=overwrite` accepts new wording.
#[test]
#[ignore = "builds the macros once more, and depends on the wording of one rustc"]
fn the_macros_point_at_the_users_tokens() {
    trybuild::TestCases::new().compile_fail("tests/user/ui/*.rs");
}
