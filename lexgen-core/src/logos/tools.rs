//! An enum in a file, for the command line.

use super::item::Enum;
use super::lower::Lowered;
use super::write;
use crate::diagnostic::{Diagnostic, Lint, Report};
use crate::grammar::Built;
use crate::rules::{Action, Bom, Checked, Effect, ErrorSpan};
use crate::syntax::Token;
use crate::tables::{ScannerTables, Tuning};

pub use super::write::Ported;

/// The automata of the enum that `tokens` start with. Callbacks count as actions.
pub fn compile(tokens: &[Token], report: &mut Report) -> Built {
    let item = Enum::read(tokens, report);
    let item = report.keep(item)?;
    let mut lowered = Lowered::new(&item, report);
    for (rule, origin) in lowered.set.rules.iter_mut().zip(&lowered.origins) {
        let definition = &item.definitions[origin.definition];
        if definition.callback.is_some() && rule.effect != Effect::Skip {
            rule.action = Some(Action { may_enter_modes: false, may_steer: false });
            rule.effect = if definition.variant.is_some() { rule.effect } else { Effect::Skip };
        }
    }
    // The library gives derived lexers these errors, whatever their tables say.
    (lowered.set.options.error_span, lowered.set.options.bom) = (ErrorSpan::Attempt, Bom::Keep);
    let stages = lowered.stages(report)?;
    let mut warnings = Report::default();
    lexgen_automata::analysis::warn(&lowered.set, &stages, &mut warnings);
    warnings.finish().into_iter().for_each(|warning| report.push(reworded(warning)));
    let tables = report.keep(ScannerTables::new(&lowered.set, &stages, Tuning::FAST))?;
    Some((Checked { set: lowered.set, declarations: Default::default() }, stages, tables))
}

/// The enum that `tokens` start with, as a rule file. `text` is the file that they come from.
pub fn port(tokens: &[Token], text: &str, report: &mut Report) -> Option<Ported> {
    let item = Enum::read(tokens, report);
    let item = report.keep(item)?;
    let lowered = Lowered::new(&item, report);
    lowered.stages(report)?;
    Some(write::rule_file(&item, &lowered, text))
}

/// Puts the advice for a rule file into the terms of an enum.
fn reworded(warning: Diagnostic) -> Diagnostic {
    let is = |lint: Lint| warning.lint() == Some(lint.name());
    if is(Lint::HiddenRule) {
        let message = warning.message().replace("the earlier ", "");
        let help = "give it a higher `priority`, or remove it";
        let hidden = Diagnostic::warning(Lint::HiddenRule, warning.place, message).with_help(help);
        warning.related().fold(hidden, |hidden, (place, label)| {
            hidden.with_related(crate::diagnostic::Span::new(place.start, place.end), label)
        })
    } else if is(Lint::GreedyRule) {
        warning.with_help(r#"even `*?` takes all that it can; write `#[lex("/*" until("*/"))]`"#)
    } else if is(Lint::EmptyRule) {
        warning.with_help("remove the pattern")
    } else {
        warning
    }
}
