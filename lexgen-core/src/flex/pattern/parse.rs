//! Reads a pattern.
//!
//! flex replaces `{NAME}` by the definition's text in parentheses, which is what a fragment is.
//! But it leaves the parentheses out under `lex-compat`, at the end of a trailing context, and
//! when the text begins with `^` or ends with `$`. With `AB` defined as `ab`, `{AB}+` is then
//! `ab+`. In those cases the text is spliced in here too, and the name is put back only where the
//! result turns out to hold the definition's own tree.

use super::class::parse_class;
use super::input::Input;
use super::{ByteSet, Definitions, Expression, Flags, FragmentId, Pattern};
use crate::flex::source::Source;
use crate::flex::{ImportError, Note};
use crate::limits;

/// One level here can take two or three in the rule file, with its parentheses and `nocase`.
const MAX_DEPTH: usize = limits::NESTING / 3;

type Parsed<T = Pattern> = Result<T, ImportError>;

/// Reads a rule's pattern, and leaves `source` at the white space after it.
pub fn parse_expression(
    source: &mut Source,
    definitions: &mut Definitions,
    notes: &mut Vec<Note>,
) -> Parsed<Expression> {
    let flags = definitions.dialect.flags();
    let mut parser = Parser::new(*source, flags, 0, definitions, notes);
    parser.place = Place::Start;
    let head = parser.choice()?;
    let mut context = None;
    if parser.input.eat("/") {
        parser.place = Place::Context;
        context = Some(parser.choice()?);
    } else if parser.input.eat("$") {
        context = Some(Pattern::text(b"\n".into(), false));
    }
    *source = match (parser.input.finish(), parser.input.peek(0)) {
        (Some(rest), Some(b' ' | b'\t' | b'\n')) => rest,
        _ => return Err(parser.unexpected()),
    };
    parser.record_findings();
    Ok(Expression {
        at_line_start: parser.at_line_start,
        head,
        context,
        comments: parser.input.comments,
    })
}

/// Reads a definition's text as if it stood in parentheses. Also returns its comments.
pub(super) fn parse_definition(
    text: &[u8],
    line: usize,
    flags: Flags,
    nesting: usize,
    definitions: &mut Definitions,
    notes: &mut Vec<Note>,
) -> Parsed<(Pattern, Vec<String>)> {
    let mut parser = Parser::new(Source::new(text, line), flags, nesting, definitions, notes);
    let pattern = parser.choice()?;
    if parser.input.peek(0).is_some() {
        return Err(parser.unexpected());
    }
    parser.record_findings();
    Ok((pattern, parser.input.comments))
}

#[derive(PartialEq)]
enum Place {
    /// Nothing of the rule has been read, so `^` is an anchor.
    Start,
    Inside,
    /// After the `/`.
    Context,
}

/// Where in a list of parts a spliced definition began.
type Splice = (usize, FragmentId);

struct Parser<'a, 'd> {
    input: Input<'a>,
    flags: Flags,
    nesting: usize,
    place: Place,
    at_line_start: bool,
    definitions: &'d mut Definitions,
    notes: &'d mut Vec<Note>,
}

impl<'a, 'd> Parser<'a, 'd> {
    fn new(
        source: Source<'a>,
        flags: Flags,
        nesting: usize,
        definitions: &'d mut Definitions,
        notes: &'d mut Vec<Note>,
    ) -> Self {
        let (input, place) = (Input::new(source), Place::Inside);
        Self { input, flags, nesting, place, at_line_start: false, definitions, notes }
    }

    fn record_findings(&mut self) {
        let line = &mut self.definitions.high_byte_line;
        *line = line.or(self.input.high_byte_line);
        self.notes.append(&mut self.input.notes);
    }

    fn choice(&mut self) -> Parsed {
        self.nesting += 1;
        self.check_depth(self.nesting)?;
        let (mut parts, mut splices) = (Vec::new(), Vec::new());
        loop {
            let (sequence, spliced) = self.sequence()?;
            splices.extend(spliced.into_iter().map(|(_, id)| (parts.len(), id)));
            parts.push(sequence);
            if !self.input.eat("|") {
                break;
            }
        }
        self.nesting -= 1;
        let choice = self.join(parts, &splices, Pattern::Choice);
        self.within_limits(choice)
    }

    fn sequence(&mut self) -> Parsed<(Pattern, Vec<Splice>)> {
        let (mut parts, mut splices) = (Vec::new(), Vec::new());
        loop {
            let follows_comment = self.skip_comments()?;
            let atom = if let Some(name) = self.input.reference() {
                match self.reference(&name)? {
                    Reference::Group(id) => Pattern::Fragment(id),
                    Reference::Spliced(id) => {
                        splices.extend(id.map(|id| (parts.len(), id)));
                        continue;
                    }
                }
            } else if self.place == Place::Start && !follows_comment && self.input.eat("^") {
                (self.at_line_start, self.place) = (true, Place::Inside);
                continue;
            } else if self.at_sequence_end() {
                break;
            } else if let Some(last) = parts.pop_if(|_| self.input.at_repetition()) {
                if self.input.at("{") && self.definitions.dialect.is_posix() {
                    parts.push(last);
                    let all = self.join(std::mem::take(&mut parts), &splices, Pattern::Sequence);
                    splices.clear();
                    self.repeat(all)?
                } else {
                    self.repeat(last)?
                }
            } else {
                self.atom()?
            };
            self.leave_start();
            parts.push(atom);
        }
        if parts.is_empty() {
            return Err(match self.input.peek(0) {
                Some(byte @ (b'|' | b')' | b'/' | b'$')) => {
                    self.input.error(format!("expected a pattern before `{}`", char::from(byte)))
                }
                _ => self.input.error("the pattern ends too early"),
            });
        }
        Ok((self.join(parts, &splices, Pattern::Sequence), splices))
    }

    fn leave_start(&mut self) {
        if self.place == Place::Start {
            self.place = Place::Inside;
        }
    }

    fn at_sequence_end(&self) -> bool {
        match self.input.peek(0) {
            None | Some(b' ' | b'\t' | b'\n' | b'|' | b')' | b'/') => true,
            Some(byte) => byte == b'$' && self.input.is_space(1),
        }
    }

    /// Makes one pattern of `parts`, with the names of the definitions that came through whole.
    fn join(
        &self,
        mut parts: Vec<Pattern>,
        splices: &[Splice],
        kind: fn(Vec<Pattern>) -> Pattern,
    ) -> Pattern {
        let own_kind = std::mem::discriminant(&kind(Vec::new()));
        // Last first: inner definitions before outer ones, and earlier indices stay right.
        for &(start, id) in splices.iter().rev() {
            let pattern = &self.definitions.fragments()[id].pattern;
            let rest = parts.get(start..).unwrap_or_default();
            if rest.first() == Some(pattern) {
                parts[start] = Pattern::Fragment(id);
            } else if std::mem::discriminant(pattern) == own_kind
                && rest.starts_with(pattern.parts())
            {
                parts.splice(start..start + pattern.parts().len(), [Pattern::Fragment(id)]);
            } else if let Some(Pattern::Repeat { body, .. }) = parts.get_mut(start)
                && **body == *pattern
            {
                **body = Pattern::Fragment(id);
            }
        }
        if parts.len() == 1 { parts.remove(0) } else { kind(parts) }
    }

    fn reference(&mut self, name: &str) -> Parsed<Reference> {
        let Some(index) = self.definitions.find(name) else {
            return Err(self.input.error(format!("`{{{name}}}` is not defined")));
        };
        let fragment = self.definitions.fragment(index, self.flags, self.nesting, self.notes);
        let text = &self.definitions.list()[index].text;
        let anchored = text.starts_with(b"^");
        let ends_rule =
            self.place == Place::Context && !self.flags.extended && self.input.is_space(0);
        if !(anchored || text.ends_with(b"$") || ends_rule || self.definitions.dialect.lex_compat) {
            return fragment.map(Reference::Group);
        }
        let fault = if anchored && self.place != Place::Start {
            "begins with `^`, so it can only begin a rule"
        } else if self.input.is_splicing(name) {
            "is defined in terms of itself"
        } else if !self.definitions.may_splice(index) {
            "makes the patterns too large"
        } else {
            self.input.splice(&self.definitions.list()[index]);
            self.check_depth(self.input.splice_depth())?;
            return Ok(Reference::Spliced(fragment.ok()));
        };
        Err(self.input.error(format!("`{name}` {fault}")))
    }

    fn repeat(&mut self, body: Pattern) -> Parsed {
        let (min, max) = self.input.repetition()?;
        self.within_limits(Pattern::Repeat { body: Box::new(body), min, max })
    }

    fn atom(&mut self) -> Parsed {
        let Flags { caseless, dot_all, .. } = self.flags;
        if self.input.eat("(") {
            self.group()
        } else if self.input.eat("\"") {
            Ok(Pattern::text(self.input.string()?, caseless))
        } else if self.input.at("[\n") {
            self.input.note("flex reads a `[` at the end of a line as that character");
            Ok(Pattern::text(self.input.take(1), false))
        } else if self.input.at("[") {
            self.classes().map(Pattern::Class)
        } else if self.input.eat(".") {
            Ok(Pattern::Class(if dot_all { ByteSet::ALL } else { !ByteSet::of(*b"\n") }))
        } else if self.input.at_repetition() || self.input.at("{") || self.input.at("}") {
            Err(self.unexpected())
        } else {
            Ok(Pattern::text(self.input.character().into_iter().collect(), caseless))
        }
    }

    fn group(&mut self) -> Parsed {
        self.leave_start();
        let (outer, line) = (self.flags, self.input.line());
        if !self.definitions.dialect.is_posix() && self.input.eat("?") {
            self.flags = self.input.flags(outer)?;
        }
        let pattern = self.choice();
        // An unclosed `(?x:` runs to the end of the file, far from the mistake.
        if self.input.line() > line && self.input.peek(0).is_none() {
            return Err(ImportError::new(line, "this `(` is still open where the file ends"));
        }
        let pattern = pattern?;
        self.flags = outer;
        match self.input.peek(0) {
            Some(b')') => drop(self.input.bump()),
            Some(b'/' | b'$') => return Err(self.unexpected()),
            _ => return Err(self.input.error("a `(` is still open where the pattern ends")),
        }
        Ok(pattern)
    }

    /// Reads a class, and any that `{-}` and `{+}` join to it.
    fn classes(&mut self) -> Parsed<ByteSet> {
        let mut negated = self.input.at("[^");
        let mut set = parse_class(&mut self.input, self.flags.caseless)?;
        loop {
            self.skip_comments()?;
            let adds = self.input.eat("{+}");
            if !adds && !self.input.eat("{-}") {
                return Ok(set);
            }
            self.skip_comments()?;
            if adds && (negated || self.input.at("[^")) {
                self.input.note(
                    "`{+}` is translated as the union that flex's manual describes; flex 2.6.4 \
                     itself overlooks the `^` of a negated operand",
                );
            }
            let operand = parse_class(&mut self.input, self.flags.caseless)?;
            (set, negated) = (if adds { set | operand } else { set & !operand }, false);
        }
    }

    fn skip_comments(&mut self) -> Parsed<bool> {
        self.input.skip_comments(self.flags, self.definitions.dialect)
    }

    fn within_limits(&self, pattern: Pattern) -> Parsed {
        let extent = self.definitions.extent(&pattern);
        self.check_depth(extent.depth)?;
        if extent.size > limits::PATTERN_SIZE {
            return Err(self
                .input
                .error("the pattern is too large with its counts and definitions written out"));
        }
        Ok(pattern)
    }

    fn check_depth(&self, depth: usize) -> Parsed<()> {
        if depth > MAX_DEPTH {
            return Err(self.input.error(format!("the pattern nests more than {MAX_DEPTH} deep")));
        }
        Ok(())
    }

    /// The error for an operator that cannot stand here.
    fn unexpected(&self) -> ImportError {
        self.input.error(match self.input.peek(0) {
            _ if self.input.at_repetition() => "there is nothing here to repeat",
            _ if self.input.at("{-}") || self.input.at("{+}") => {
                "`{-}` and `{+}` need a class in brackets on either side"
            }
            Some(b')') => "this `)` closes nothing",
            Some(b'{') => "expected `{NAME}` or a count after `{`; a plain brace is `\\{`",
            Some(b'}') => "this `}` closes nothing; a plain brace is `\\}`",
            Some(b'/' | b'$') => {
                "a rule has one trailing context (`/` or a final `$`) at most, \
                 outside parentheses and definitions"
            }
            _ => "white space in a definition must be quoted, and no comment may follow it",
        })
    }
}

enum Reference {
    Group(FragmentId),
    /// Its text comes next in the input. It may be no pattern on its own.
    Spliced(Option<FragmentId>),
}
