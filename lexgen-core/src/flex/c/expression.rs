//! C's expressions, as far as their values can decide a token or a start condition.

use super::{MAX_DEPTH, Program, Reach, text};

pub enum Expression {
    Integer(i64),
    Character(u8),
    /// It may be a C++ path.
    Name(String, Reach),
    /// With the reach of the function alone.
    Call(String, Vec<Self>, Reach),
    Binary(Operator, Box<Self>, Box<Self>),
    /// With the variable, if the target is one, and the reach of the target.
    Assign(Option<String>, Reach, Box<Self>),
    Conditional(Box<[Self; 3]>),
    /// Anything else. Its value is unknown, and so is that of any arithmetic on it, which is why
    /// the operators that are not parsed need no precedence.
    Other(Reach),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    Comma,
    Or,
    And,
    Equal,
    NotEqual,
    /// `<` and its like, with whether it holds for less, for equal and for greater.
    Order([bool; 3]),
    Plus,
    Minus,
    Index,
}

/// From the loosest to the tightest, below `?:` and `=`.
const BINARY: [&[(&str, Operator)]; 5] = [
    &[("||", Operator::Or)],
    &[("&&", Operator::And)],
    &[("==", Operator::Equal), ("!=", Operator::NotEqual)],
    &[
        ("<", Operator::Order([true, false, false])),
        ("<=", Operator::Order([true, true, false])),
        (">=", Operator::Order([false, true, true])),
        (">", Operator::Order([false, false, true])),
    ],
    &[("+", Operator::Plus), ("-", Operator::Minus)],
];

impl Expression {
    pub fn parse(tokens: &[&str], program: &Program, depth: usize) -> Self {
        let parse = |tokens: &[&str]| Self::parse(tokens, program, depth + 1);
        let known = (depth < MAX_DEPTH).then(|| {
            Self::infix(tokens, program, &parse).or_else(|| Self::operand(tokens, program, &parse))
        });
        known.flatten().unwrap_or_else(|| Self::Other(program.reach(tokens)))
    }

    fn binary(operator: Operator, left: Self, right: Self) -> Self {
        Self::Binary(operator, Box::new(left), Box::new(right))
    }

    fn infix(tokens: &[&str], program: &Program, parse: &dyn Fn(&[&str]) -> Self) -> Option<Self> {
        let outer: Vec<usize> = text::outermost(tokens).collect();
        let around = |i: usize, operator| {
            Self::binary(operator, parse(&tokens[..i]), parse(&tokens[i + 1..]))
        };
        if let Some(&i) = outer.iter().rfind(|&&i| tokens[i] == ",") {
            return Some(around(i, Operator::Comma));
        }
        if let ["BEGIN", condition @ ..] = tokens {
            return Some(Self::Call("BEGIN".into(), vec![parse(condition)], Reach::SETS_MODE));
        }
        if let Some(&i) = outer.iter().find(|&&i| matches!(tokens[i], "=" | "?")) {
            if tokens[i] == "=" {
                // `^=` and its like come as two tokens.
                let is_plain = i > 0 && !matches!(tokens[i - 1], "^" | "/" | "%");
                let reach = program.reach(&tokens[..=i]);
                let name = match tokens[..i] {
                    [ref types @ .., name] if types.iter().all(|word| text::is_name(word)) => {
                        Some(name.to_owned())
                    }
                    _ => None,
                };
                // The target's own `=` is accounted for; one inside it is not.
                let reach = reach.without(Reach::ASSIGNS) | program.reach(&tokens[..i]);
                let assign = || Self::Assign(name, reach, Box::new(parse(&tokens[i + 1..])));
                return is_plain.then(assign);
            }
            let mut open = 0;
            let colon = *outer.iter().filter(|&&j| j >= i).find(|&&j| {
                open += i32::from(tokens[j] == "?") - i32::from(tokens[j] == ":");
                open == 0
            })?;
            let parts = [&tokens[..i], &tokens[i + 1..colon], &tokens[colon + 1..]];
            return Some(Self::Conditional(Box::new(parts.map(parse))));
        }
        // Two of them are a shift, or the brackets of a template.
        let angles = outer.iter().filter(|&&i| tokens[i].starts_with(['<', '>'])).count();
        BINARY.iter().find_map(|level| {
            outer.iter().rev().filter(|&&i| i > 0).find_map(|&i| {
                let (_, operator) = level.iter().find(|(spelling, _)| *spelling == tokens[i])?;
                (angles == 1 || !matches!(operator, Operator::Order(_)))
                    .then(|| around(i, *operator))
            })
        })
    }

    fn operand(
        tokens: &[&str],
        program: &Program,
        parse: &dyn Fn(&[&str]) -> Self,
    ) -> Option<Self> {
        let with_zero =
            |operator, operand| Self::binary(operator, parse(operand), Self::Integer(0));
        match tokens {
            [token] if !text::is_name(token) => {
                return (text::integer(token).map(Self::Integer))
                    .or(text::character(token).map(Self::Character));
            }
            ["!", operand @ ..] => return Some(with_zero(Operator::Equal, operand)),
            ["*", operand @ ..] => return Some(with_zero(Operator::Index, operand)),
            ["static_cast", "<", rest @ ..] => {
                return Some(parse(&rest[rest.iter().position(|&token| token == ">")? + 1..]));
            }
            ["::", rest @ ..] | ["this", "->", rest @ ..] => return Some(parse(rest)),
            _ => {}
        }
        if let Some((inside, rest)) = text::bracketed(tokens, "(") {
            let is_type = inside.iter().all(|word| text::is_name(word) || *word == "::")
                && program.reach(inside) == Reach::NONE;
            return match rest {
                [] => Some(parse(inside)),
                ["[", ..] => None,
                _ => is_type.then(|| parse(rest)),
            };
        }
        let is_part = |&(i, word): &(usize, &&str)| {
            if i % 2 == 0 { text::is_name(word) } else { *word == "::" }
        };
        let (path, rest) = tokens.split_at(tokens.iter().enumerate().take_while(is_part).count());
        if path.len() % 2 == 0 {
            None
        } else if rest.is_empty() {
            Some(Self::Name(path.concat(), program.reach(path)))
        } else if let Some((index, [])) = text::bracketed(rest, "[") {
            Some(Self::binary(Operator::Index, parse(path), parse(index)))
        } else if let Some((list, [])) = text::bracketed(rest, "(") {
            let arguments = text::split(list, ",").into_iter().filter(|a| !a.is_empty()).map(parse);
            Some(Self::Call(
                path.concat(),
                arguments.collect(),
                program.reach(&tokens[..=path.len()]),
            ))
        } else {
            None
        }
    }
}
