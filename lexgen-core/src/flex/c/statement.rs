//! C's statements, as a tree.

use super::{Expression, MAX_DEPTH, Program, Reach, text};

pub struct Node {
    pub statement: Statement,
    pub reach: Reach,
}

pub enum Statement {
    Block(Vec<Node>),
    Expression(Expression),
    /// Also a `try`, of which either the block or a handler runs.
    If(Expression, Box<Node>, Option<Box<Node>>),
    Loop {
        test: Expression,
        tests_first: bool,
        body: Box<Node>,
        step: Option<Expression>,
    },
    /// Its labels are among the statements.
    Switch(Expression, Vec<Node>),
    /// `None` for `default`.
    Case(Option<Expression>),
    Break,
    Continue,
    Return(Expression),
    Goto,
    Throw,
}

/// A statement that uses something from a header, which could steer the scanner unseen.
pub struct Foreign {
    pub name: String,
    /// Whether it is handed a start condition.
    pub takes_mode: bool,
}

/// The tree, and its [`Body::foreign`](super::Body). `None` if the code is not understood.
pub fn parse(tokens: &[&str], program: &Program) -> Option<(Node, Vec<Foreign>)> {
    let mut parser = Parser { rest: tokens, program, depth: 0, foreign: Vec::new() };
    let statement = Statement::Block(parser.list(false)?);
    parser
        .rest
        .is_empty()
        .then(|| (Node { statement, reach: program.reach(tokens) }, parser.foreign))
}

struct Parser<'t> {
    rest: &'t [&'t str],
    program: &'t Program<'t>,
    depth: usize,
    foreign: Vec<Foreign>,
}

impl<'t> Parser<'t> {
    fn eat(&mut self, token: &str) -> bool {
        let found = self.rest.first() == Some(&token);
        self.rest = &self.rest[usize::from(found)..];
        found
    }

    /// Reads up to a `}` or the end.
    fn list(&mut self, in_switch: bool) -> Option<Vec<Node>> {
        let mut nodes = Vec::new();
        while !matches!(self.rest, [] | ["}", ..]) {
            if in_switch && (self.eat("case") || self.eat("default")) {
                let label = self.through(":");
                let value = (!label.is_empty()).then(|| self.expression(label));
                nodes.push(Node { statement: Statement::Case(value), reach: Reach::NONE });
            } else {
                nodes.push(self.node()?);
            }
        }
        Some(nodes)
    }

    fn block(&mut self, in_switch: bool) -> Option<Vec<Node>> {
        let nodes = self.eat("{").then(|| self.list(in_switch))??;
        self.eat("}").then_some(nodes)
    }

    fn node(&mut self) -> Option<Node> {
        self.depth += 1;
        let start = self.rest;
        let statement = (self.depth <= MAX_DEPTH).then(|| self.statement())??;
        self.depth -= 1;
        Some(Node { statement, reach: self.program.reach(&start[..start.len() - self.rest.len()]) })
    }

    fn boxed(&mut self) -> Option<Box<Node>> {
        self.node().map(Box::new)
    }

    fn statement(&mut self) -> Option<Statement> {
        let tokens = self.rest;
        Some(match tokens {
            [] | ["}" | "else" | "case" | "default", ..] => return None,
            ["{", ..] => Statement::Block(self.block(false)?),
            [label, ":", rest @ ..] if text::is_name(label) => {
                self.rest = rest;
                Statement::Block(Vec::new())
            }
            _ if self.eat(";") => Statement::Block(Vec::new()),
            _ if self.eat("if") => {
                let (test, then) = (self.test()?, self.boxed()?);
                Statement::If(test, then, if self.eat("else") { Some(self.boxed()?) } else { None })
            }
            _ if self.eat("try") => self.handlers()?,
            _ if self.eat("while") => {
                let (test, body) = (self.test()?, self.boxed()?);
                Statement::Loop { test, tests_first: true, body, step: None }
            }
            _ if self.eat("do") => {
                let (body, test) = (self.boxed()?, self.eat("while").then(|| self.test())??);
                self.eat(";");
                Statement::Loop { test, tests_first: false, body, step: None }
            }
            _ if self.eat("for") => self.for_loop()?,
            _ if self.eat("switch") => Statement::Switch(self.test()?, self.block(true)?),
            // flex's YY_BREAK brings its own semicolon.
            _ if self.eat("break") => self.ended(Statement::Break),
            _ if !self.program.is_macro("YY_BREAK") && self.eat("YY_BREAK") => {
                self.ended(Statement::Break)
            }
            _ if self.eat("continue") => self.ended(Statement::Continue),
            _ => self.simple(),
        })
    }

    fn ended(&mut self, statement: Statement) -> Statement {
        self.eat(";");
        statement
    }

    fn simple(&mut self) -> Statement {
        match self.through(";") {
            ["return", value @ ..] => Statement::Return(self.expression(value)),
            ["goto", ..] => Statement::Goto,
            ["throw", ..] => Statement::Throw,
            tokens => {
                self.note_foreign(tokens);
                Statement::Expression(self.expression(tokens))
            }
        }
    }

    /// Looks for `NAME;`, `NAME(…);` and `NAME X;`.
    fn note_foreign(&mut self, tokens: &[&str]) {
        let Some(name) = tokens.first().and_then(|word| self.program.foreign_name(word)) else {
            return;
        };
        let opens_operand = |c: char| c.is_ascii_alphanumeric() || "_('".contains(c);
        let is_use = tokens.get(1).is_none_or(|next| next.starts_with(opens_operand))
            && !text::outermost(tokens).any(|i| tokens[i] == "=");
        let takes_mode = (0..tokens.len()).any(|i| {
            self.program.is_condition(tokens[i])
                && text::is_list_item(&tokens[..i], &tokens[i + 1..])
        });
        let is_macro = text::is_constant_case(name) || name.to_lowercase().ends_with("return");
        if is_use && (is_macro || takes_mode) {
            self.foreign.push(Foreign { name: name.into(), takes_mode });
        }
    }

    /// Reads a block, and the `catch` blocks after it.
    fn handlers(&mut self) -> Option<Statement> {
        let mut node = self.boxed()?;
        for _ in 0..MAX_DEPTH {
            if !self.eat("catch") {
                return Some(node.statement);
            }
            self.parenthesized()?;
            let handler = self.boxed()?;
            let reach = node.reach | handler.reach;
            let statement = Statement::If(Expression::Other(Reach::NONE), handler, Some(node));
            node = Box::new(Node { statement, reach });
        }
        None
    }

    fn for_loop(&mut self) -> Option<Statement> {
        let (header, body) = (self.parenthesized()?, self.boxed()?);
        let (start, test, step) = match text::split(header, ";")[..] {
            [start, [], step] => (start, Expression::Integer(1), step),
            [start, test, step] => (start, self.expression(test), step),
            _ => (header, Expression::Other(Reach::NONE), &[][..]),
        };
        let reach = self.program.reach(header) | body.reach;
        let step = Some(self.expression(step));
        let looping = Statement::Loop { test, tests_first: true, body, step };
        let statements = [Statement::Expression(self.expression(start)), looping];
        Some(Statement::Block(statements.map(|statement| Node { statement, reach }).into()))
    }

    fn parenthesized(&mut self) -> Option<&'t [&'t str]> {
        let inside;
        (inside, self.rest) = text::bracketed(self.rest, "(")?;
        Some(inside)
    }

    fn test(&mut self) -> Option<Expression> {
        self.parenthesized().map(|tokens| self.expression(tokens))
    }

    /// Consumes through `end`, or up to the `}` of the block, and returns what came before.
    fn through(&mut self, end: &str) -> &'t [&'t str] {
        let (tokens, mut braces) = (self.rest, 0_usize);
        let length = text::outermost(tokens).find(|&i| {
            braces += usize::from(matches!(tokens[i], "{" | "}"));
            tokens[i] == end || (tokens[i] == "}" && braces % 2 == 1)
        });
        let taken;
        (taken, self.rest) = tokens.split_at(length.unwrap_or(tokens.len()));
        self.eat(end);
        taken
    }

    fn expression(&self, tokens: &[&str]) -> Expression {
        Expression::parse(tokens, self.program, 0)
    }
}
