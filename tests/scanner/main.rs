//! The scanner against a brute-force reference, and under hostile input.
//!
//! | Variable | Meaning |
//! |---|---|
//! | `LEXGEN_TEST_SCALE` | Multiplies the number of random cases: by 0.5 if it is not set, and by 1 in CI. |
//! | `LEXGEN_TEST_SEED` | The first seed. A failure names its own. |
//! | `LEXGEN_TEST_RUSTC` | The compiler of generated code. |
//! | `LEXGEN_TEST_RUSTFLAGS` | More arguments for it, such as `-O` or `--target`. |
//! | `LEXGEN_TEST_RUNNER` | A command, such as an emulator, that runs what it builds. |

mod acting;
mod bulk;
mod compare;
mod compiled;
mod huge;
mod interpreted;
mod linear;
mod parts;
mod scratch;
