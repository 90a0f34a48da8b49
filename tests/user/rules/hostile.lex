/// */ panic!("escaped"); /* " {} \
A = "*/ compile_error!(); /* \" {} \\";
#[doc = "one\npanic!(\"escaped\"); */"]
B = "\n// \r \0";
#[doc = "one\rcompile_error!(\"escaped\");"]
C = r##""#"##;
#[doc = "\u{202e}reversed"]
D = '\u{202e}';
/** A /* nested */
block. */
#[deprecated]
SELF: &str = 's' => |_| "{}
    #[rustfmt::skip]
/// */";
