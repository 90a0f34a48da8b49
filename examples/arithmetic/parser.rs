//! Parses `E: E + T | T`, `T: T * F | F`, `F: ID | NUM | ( E )` by recursive descent.

use std::ops::Range;

use super::lexer::{LexKind, LexLookahead, Lexeme, Lexer};

/// Each level of parentheses takes stack.
const MOST_PARENTHESES: usize = 200;

/// A message about a part of the input.
#[derive(Debug, PartialEq, Eq)]
pub struct Error {
    pub message: String,
    pub span: Range<usize>,
}

#[derive(Debug)]
pub enum Expression<'src> {
    Number(Lexeme<'src>),
    Variable(Lexeme<'src>),
    Sum(Vec<Expression<'src>>, Range<usize>),
    Product(Vec<Expression<'src>>, Range<usize>),
}

/// Parses all of `source` as one `E`.
pub fn parse(source: &str) -> Result<Expression<'_>, Error> {
    let mut parser = Parser { tokens: Lexer::new(source).lookahead(), taken_to: 0, depth: 0 };
    let expression = parser.sum()?;
    if parser.tokens.peek().is_none() { Ok(expression) } else { Err(parser.expected("`+` or `*`")) }
}

struct Parser<'src> {
    tokens: LexLookahead<'src>,
    /// Where the last token taken ends.
    taken_to: usize,
    depth: usize,
}

type Parsed<'src> = Result<Expression<'src>, Error>;

impl<'src> Parser<'src> {
    fn sum(&mut self) -> Parsed<'src> {
        self.list(LexKind::Plus, Self::product, Expression::Sum)
    }

    fn product(&mut self) -> Parsed<'src> {
        self.list(LexKind::Times, Self::factor, Expression::Product)
    }

    /// A left-recursive production is a list of operands.
    fn list(
        &mut self,
        operator: LexKind,
        operand: fn(&mut Self) -> Parsed<'src>,
        join: fn(Vec<Expression<'src>>, Range<usize>) -> Expression<'src>,
    ) -> Parsed<'src> {
        let start = self.next_span().start;
        let mut operands = vec![operand(self)?];
        while self.take(operator).is_some() {
            operands.push(operand(self)?);
        }
        Ok(if operands.len() == 1 {
            operands.remove(0)
        } else {
            join(operands, start..self.taken_to)
        })
    }

    fn factor(&mut self) -> Parsed<'src> {
        if let Some(number) = self.take(LexKind::Num) {
            return Ok(Expression::Number(number));
        }
        if let Some(name) = self.take(LexKind::Id) {
            return Ok(Expression::Variable(name));
        }
        let open =
            self.take(LexKind::Lparen).ok_or_else(|| self.expected("a number, a name or `(`"))?;
        if self.depth == MOST_PARENTHESES {
            return Err(Error { message: "too many parentheses".into(), span: open.span });
        }
        self.depth += 1;
        let inside = self.sum()?;
        self.depth -= 1;
        self.take(LexKind::Rparen).map(|_| inside).ok_or_else(|| self.expected("`)`"))
    }

    fn take(&mut self, wanted: LexKind) -> Option<Lexeme<'src>> {
        self.tokens.eat(wanted).inspect(|lexeme| self.taken_to = lexeme.span.end)
    }

    fn next_span(&mut self) -> Range<usize> {
        self.tokens.peek_span().unwrap_or(self.taken_to..self.taken_to)
    }

    /// Text that does not lex is never what was expected, so the lexer's errors surface here too.
    fn expected(&mut self, what: &str) -> Error {
        let message = match self.tokens.peek() {
            Some(Err(error)) => error.to_string(),
            _ => format!("expected {what}"),
        };
        Error { message, span: self.next_span() }
    }
}
