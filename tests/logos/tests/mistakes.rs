//! The compiler shows each mistake at the user's attribute, and no other error follows from it.

#[test]
fn mistakes_are_reported_in_place() {
    trybuild::TestCases::new().compile_fail("tests/mistakes/*.rs");
}
