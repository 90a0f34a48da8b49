//! Parses `E: E + T | T`, `T: T * F | F`, `F: ID | NUM | ( E )` by recursive descent.

use std::ops::Range;

use super::lexer::{Lexeme, Token};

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

/// Parses all of `tokens` as one `E`.
pub fn parse<'src>(tokens: &[Lexeme<'src>]) -> Result<Expression<'src>, Error> {
    let mut parser = Parser { tokens, taken_to: 0, depth: 0 };
    let expression = parser.sum()?;
    if parser.tokens.is_empty() { Ok(expression) } else { Err(parser.expected("`+` or `*`")) }
}

struct Parser<'a, 'src> {
    tokens: &'a [Lexeme<'src>],
    /// Where the last token taken ends.
    taken_to: usize,
    depth: usize,
}

type Parsed<'src> = Result<Expression<'src>, Error>;

impl<'src> Parser<'_, 'src> {
    fn sum(&mut self) -> Parsed<'src> {
        self.list(Token::Plus, Self::product, Expression::Sum)
    }

    fn product(&mut self) -> Parsed<'src> {
        self.list(Token::Times, Self::factor, Expression::Product)
    }

    /// A left-recursive production is a list of operands.
    fn list(
        &mut self,
        operator: Token,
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
        if let Some(number) = self.take(Token::Num) {
            return Ok(Expression::Number(number));
        }
        if let Some(name) = self.take(Token::Id) {
            return Ok(Expression::Variable(name));
        }
        let open =
            self.take(Token::Lparen).ok_or_else(|| self.expected("a number, a name or `(`"))?;
        if self.depth == MOST_PARENTHESES {
            return Err(Error { message: "too many parentheses".into(), span: open.span });
        }
        self.depth += 1;
        let inside = self.sum()?;
        self.depth -= 1;
        self.take(Token::Rparen).map(|_| inside).ok_or_else(|| self.expected("`)`"))
    }

    fn take(&mut self, wanted: Token) -> Option<Lexeme<'src>> {
        let (first, rest) = self.tokens.split_first().filter(|(first, _)| first.token == wanted)?;
        (self.tokens, self.taken_to) = (rest, first.span.end);
        Some(first.clone())
    }

    fn next_span(&self) -> Range<usize> {
        self.tokens.first().map_or(self.taken_to..self.taken_to, |next| next.span.clone())
    }

    fn expected(&self, what: &str) -> Error {
        Error { message: format!("expected {what}"), span: self.next_span() }
    }
}
