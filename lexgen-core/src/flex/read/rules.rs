//! The second section: rules, their start conditions and the scopes around them.

use std::collections::BTreeSet;

use super::Reader;
use crate::flex::pattern::parse_expression;
use crate::flex::scanner::{ConditionId, Item, Place, Rule};
use crate::flex::source::{Source, decode, excerpt};
use crate::flex::{ImportError, Note, c::text};

type ConditionSet = BTreeSet<ConditionId>;

/// An open `<A,B>{`.
struct Scope {
    line: usize,
    /// With those of the scopes around it.
    conditions: ConditionSet,
}

impl<'a> Reader<'a> {
    /// Reads up to the second `%%`, or to the end.
    pub(super) fn rules(&mut self) -> Result<(), ImportError> {
        // Indented lines are C code before the first rule, and rules after it.
        while self.blank_line() || self.code_block()? {}
        self.place = Place::Rules;

        let mut scopes: Vec<Scope> = Vec::new();
        let mut with_eof_rule = ConditionSet::new();
        while !self.at_section_end() {
            if self.between_rules()? {
                continue;
            }
            self.source.skip_blanks();
            let line = self.source.line();
            if self.source.at("}") && scopes.pop().is_some() {
                self.source.bump();
                self.after_brace()?;
                continue;
            }
            let mut conditions = self.condition_list()?;
            conditions.extend(scopes.last().iter().flat_map(|scope| &scope.conditions));
            if opens_scope(self.source) {
                self.source.bump();
                scopes.push(Scope { line, conditions });
                self.after_brace()?;
            } else {
                let result = self.rule(conditions, &mut with_eof_rule);
                result.map_err(|error| blame_bare_scope(error, scopes.last()))?;
            }
        }
        if let Some(scope) = scopes.last() {
            return Err(ImportError::new(scope.line, "this scope has no closing `}`"));
        }
        self.share_default_action();
        self.spell_out_end(&with_eof_rule);
        Ok(())
    }

    /// After a last `|` comes flex's default rule.
    fn share_default_action(&mut self) {
        let code = if self.scanner.echoes { "ECHO;" } else { "YY_FATAL_ERROR(\"jammed\");" };
        let last = self.scanner.items.iter_mut().rfind(|item| matches!(item, Item::Rule(_)));
        if let Some(Item::Rule(Rule { action: action @ None, line, .. })) = last {
            *action = Some(code.into());
            let message = "no rule follows this `|`, so its action is that of flex's default rule";
            self.notes.push(Note::new(*line, message));
        }
    }

    /// Without an `<<EOF>>` rule flex runs `yyterminate()`, which the scanner may have redefined to
    /// return a token.
    fn spell_out_end(&mut self, with_eof_rule: &ConditionSet) {
        let defines = |line| text::tokens(line).take(2).eq(["define", "yyterminate"]);
        let is_redefined = (self.scanner.code.iter().flat_map(|block| text::tokens(&block.code)))
            .any(|token| text::directive(token).is_some_and(defines));
        let conditions: ConditionSet =
            self.scanner.conditions.ids().filter(|id| !with_eof_rule.contains(id)).collect();
        if is_redefined && !conditions.is_empty() {
            let (line, action) = (self.previous_line(), Some("yyterminate();".into()));
            let comment = "The scanner's own `yyterminate`, which flex runs at the end.";
            self.scanner.items.push(Item::Comment(comment.into()));
            self.scanner.items.push(Item::Rule(Rule {
                line,
                conditions,
                expression: None,
                action,
            }));
        }
    }

    fn at_section_end(&self) -> bool {
        self.source.peek().is_none() || self.source.at("%%")
    }

    /// Reads a blank line, a comment or a `%{ … %}`, if one comes next.
    fn between_rules(&mut self) -> Result<bool, ImportError> {
        let mut ahead = self.source;
        let indented = ahead.skip_blanks();
        let code = if ahead.at("%{") {
            self.source = ahead;
            self.percent_code()?
        } else if indented && ahead.at("/*") {
            self.braced_code()?
        } else if let Some(comment) = self.lone_pattern_comment(ahead) {
            self.comment(text::dedent(&comment).into_iter().map(str::to_owned));
            return Ok(true);
        } else if ahead.at("/*") || ahead.at("//") {
            return Err(ahead.error("a comment between rules must be an indented `/* … */`"));
        } else {
            return Ok(self.blank_line());
        };
        self.leave_out(&code, ahead.line());
        Ok(true)
    }

    /// Reads a `(?#…)` at `ahead`, if nothing follows it on its line.
    fn lone_pattern_comment(&mut self, mut ahead: Source<'a>) -> Option<String> {
        let opens = !self.scanner.definitions.dialect.is_posix() && ahead.eat("(?#");
        let comment = opens.then(|| ahead.take_until(")"))??;
        ahead.take_line().trim_ascii().is_empty().then(|| {
            self.source = ahead;
            decode(comment)
        })
    }

    /// After a scope's brace, white space begins C code and anything else the next rule.
    fn after_brace(&mut self) -> Result<(), ImportError> {
        let line = self.source.line();
        if self.source.skip_blanks() || self.source.at("\n") {
            let code = self.braced_code()?;
            self.leave_out(&code, line);
        }
        Ok(())
    }

    /// Reads `<A,B>` or `<*>`, if it comes next.
    fn condition_list(&mut self) -> Result<ConditionSet, ImportError> {
        let mut set = ConditionSet::new();
        if ({ self.source }).eat_in_any_case("<<EOF>>") || !self.source.eat("<") {
            return Ok(set);
        }
        let start = self.source;
        loop {
            self.skip_line_breaks();
            if self.source.eat("*") {
                set.extend(self.scanner.conditions.ids());
            } else {
                let name = self.source.take_name();
                let name = name.ok_or_else(|| self.source.expected("a start condition"))?;
                let undeclared = format!("the start condition `{name}` is not declared");
                let id = self.scanner.conditions.find(&name);
                set.insert(id.ok_or_else(|| self.source.error(undeclared))?);
            }
            self.skip_line_breaks();
            if self.source.eat(">") {
                break;
            } else if !self.source.eat(",") {
                return Err(self.source.expected("`,` or `>` after the start condition"));
            }
        }
        // The pattern or the brace may wait until a later line.
        if self.source.peek().is_some_and(|byte| byte.is_ascii_whitespace()) {
            let mut rest = self.source;
            rest.skip_blanks();
            if !rest.at("\n") && !rest.at("/*") {
                let found = excerpt(&decode(rest.take_line()));
                return Err(self
                    .source
                    .error(format!("no space may stand between `>` and `{found}`")));
            }
            self.end_of_line()?;
            while self.between_rules()? {}
            if self.at_section_end() {
                return Err(start.error("these start conditions have no rule"));
            }
            self.source.skip_blanks();
        }
        Ok(set)
    }

    fn skip_line_breaks(&mut self) {
        let mut ahead = self.source;
        if ahead.take_while(|byte| byte.is_ascii_whitespace()).contains(&b'\n')
            && ahead.peek().is_some()
        {
            self.source = ahead;
        }
    }

    fn rule(
        &mut self,
        mut conditions: ConditionSet,
        with_eof_rule: &mut ConditionSet,
    ) -> Result<(), ImportError> {
        let line = self.source.line();
        let all = &self.scanner.conditions;
        let mut expression = None;
        if self.source.eat_in_any_case("<<EOF>>") {
            if !self.source.peek().is_some_and(|byte| byte.is_ascii_whitespace()) {
                return Err(self.source.expected("white space after `<<EOF>>`"));
            }
            // Unlike other rules, a bare `<<EOF>>` reaches exclusive conditions too.
            if conditions.is_empty() {
                conditions.extend(all.ids());
            } else if let Some(&id) = conditions.intersection(with_eof_rule).next() {
                let name = &all.list()[id].name;
                let message = format!("`{name}` already has an `<<EOF>>` rule, and keeps that one");
                self.notes.push(Note::new(line, message));
            }
            conditions.retain(|&id| with_eof_rule.insert(id));
        } else {
            if conditions.is_empty() {
                conditions.extend(all.ids().filter(|&id| !all.list()[id].exclusive));
            }
            let definitions = &mut self.scanner.definitions;
            expression = Some(parse_expression(&mut self.source, definitions, self.notes)?);
        }

        self.source.skip_blanks();
        let action = if self.source.eat("|") {
            let rest = decode(self.source.take_line());
            self.comment(text::comments(&rest));
            None
        } else if self.source.at("%{") {
            Some(self.percent_code()?)
        } else {
            Some(self.braced_code()?)
        };
        self.scanner.items.push(Item::Rule(Rule { line, conditions, expression, action }));
        Ok(())
    }
}

/// A `{` alone on the line after a pattern is legal, but was most likely meant as its action.
fn blame_bare_scope(error: ImportError, scope: Option<&Scope>) -> ImportError {
    let Some(Scope { line, .. }) = scope.filter(|scope| scope.conditions.is_empty()) else {
        return error;
    };
    let hint = "opens a scope of rules, since an action must begin on its pattern's line";
    ImportError::new(error.line(), format!("{} (the `{{` on line {line} {hint})", error.message()))
}

/// Whether a `{` comes next that begins neither `{NAME}` nor a count.
fn opens_scope(mut source: Source) -> bool {
    source.eat("{")
        && !source.peek().is_some_and(|byte| byte.is_ascii_digit())
        && !(source.take_name().is_some() && source.at("}"))
}
