//! What the scanner needs to know of one lexer.

use super::first::First;
use super::modes::Modes;
use super::quick::{self, Found};
use super::tables::{Rule, Tables};
use super::walk::Walk;

/// A lexer's tables, and the calls that generated code answers with constants. A provided method
/// is right for a lexer without the feature, which then need not include the feature's code.
pub trait Program: Sized {
    fn tables(&self) -> &Tables<'_>;

    fn rule_name(&self, rule: Rule) -> &str;

    fn mode_name(&self, mode: u8) -> &str;

    /// Calls [`super::first::FirstBytes::sort`] on the table of `mode`.
    fn first(&self, mode: u8, input: &[u8], position: usize) -> (usize, First);

    /// Calls [`super::run::Run::skip`] on the run numbered `run`.
    #[inline(always)]
    fn skip_run(&self, _run: u8, _input: &[u8], position: usize) -> usize {
        position
    }

    /// Calls [`super::run::Run::skip_rest`], out of line.
    fn skip_rest(&self, _run: u8, _input: &[u8], position: usize) -> usize {
        position
    }

    /// Starts the second tier's attempt at `position`, and takes it as far as it likes.
    #[inline(always)]
    fn direct(
        &self,
        mode: u8,
        _arm: u8,
        input: &[u8],
        position: usize,
        _modes: &mut Modes<impl AsMut<[u8]>>,
    ) -> Found {
        quick::enter(self, mode, input, position)
    }

    /// The keyword that the first `length` bytes of `rest` spell in `mode`, or else `rule`; or
    /// [`super::tables::LONG_KEYWORD`], if [`Program::long_keyword`] must tell.
    #[inline(always)]
    fn keyword(&self, _mode: u8, rule: Rule, _rest: &[u8], _length: usize) -> Rule {
        rule
    }

    #[inline(always)]
    fn long_keyword(&self, _mode: u8, _text: &[u8]) -> Option<Rule> {
        None
    }

    /// Improves the finished `walk` by a keyword spelt with `ſ` or the Kelvin sign. Returns false
    /// if more input could improve it further.
    #[inline(always)]
    fn folded_keyword(&self, _mode: u8, _input: &[u8], _start: usize, _walk: &mut Walk) -> bool {
        true
    }

    /// The length of `text`, a match of `rule`, without its trailing context.
    #[inline(always)]
    fn head_length(&self, _rule: Rule, text: &[u8]) -> usize {
        text.len()
    }

    /// Told of all the input that the walk reads, so that tests can count it.
    #[inline(always)]
    fn count_steps(&self, _steps: usize) {}
}
