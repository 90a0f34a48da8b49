//! The values of expressions.

use super::reading::EOF;
use super::run::{Flow, Run, State, distinct};
use super::{Case, Command, Doubt, Keep};
use crate::flex::c::{Expression, Operator, Reach};
use crate::flex::pattern::ByteSet;
use crate::flex::scanner::ConditionId;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Value {
    Unknown,
    Integer(i64),
    Character(u8),
    /// A constant.
    Name(String),
    /// `yytext`, and its first and last character.
    Text,
    First,
    Last,
    /// `yyleng` plus a number.
    Length(i64),
    /// `YY_START` before any command, and after one that names it.
    StartMode,
    Mode(ConditionId),
    /// From `input`: any byte that the code does not name.
    OtherByte,
}

pub type Results = Vec<(State, Value)>;

impl<'a> Run<'a> {
    pub fn evaluate(&mut self, expression: &'a Expression, state: State) -> Results {
        if !self.step() {
            return Vec::new();
        }
        let mut results = Vec::new();
        match expression {
            Expression::Integer(number) => results.push((state, Value::Integer(*number))),
            Expression::Character(byte) => results.push((state, Value::Character(*byte))),
            Expression::Other(reach) => {
                results.push((self.pass_over(*reach, state), Value::Unknown))
            }
            Expression::Name(name, reach) => results.extend(self.name(name, *reach, state)),
            Expression::Call(name, arguments, reach) => {
                for (state, values) in self.arguments(expression, arguments, state) {
                    let call = |run: &mut Self| run.call(name, &values, *reach, state);
                    results.extend(self.within(expression, &values, call));
                }
            }
            Expression::Assign(name, reach, value) => {
                let state = self.pass_over(*reach, state);
                for (mut state, value) in self.evaluate(value, state) {
                    self.assign(name.as_deref(), &value, &mut state);
                    results.push((state, value));
                }
            }
            Expression::Conditional(parts) => {
                for (state, holds) in self.test(&parts[0], state) {
                    results.extend(self.evaluate(&parts[if holds { 1 } else { 2 }], state));
                }
            }
            Expression::Binary(operator @ (Operator::And | Operator::Or), left, right) => {
                for (state, holds) in self.test(left, state) {
                    let decides = holds == (*operator == Operator::Or);
                    let outcomes =
                        if decides { vec![(state, holds)] } else { self.test(right, state) };
                    results.extend(
                        outcomes.into_iter().map(|(s, holds)| (s, Value::Integer(holds.into()))),
                    );
                }
            }
            Expression::Binary(operator, left, right) => {
                for (state, left) in self.evaluate(left, state) {
                    let rest = |run: &mut Self| run.evaluate(right, state);
                    for (state, right) in self.within(expression, std::slice::from_ref(&left), rest)
                    {
                        results.extend(self.binary(*operator, &left, right, state));
                    }
                }
            }
        }
        distinct(results)
    }

    /// Does the `rest` of an expression. What is pending tells two calls of `input` apart.
    pub fn within(
        &mut self,
        expression: &Expression,
        operands: &[Value],
        rest: impl FnOnce(&mut Self) -> Results,
    ) -> Results {
        self.pending.push((expression, operands.to_vec()));
        let results = rest(self);
        self.pending.pop();
        results
    }

    fn assign(&mut self, name: Option<&str>, value: &Value, state: &mut State) {
        self.leave_to_port(std::slice::from_ref(value), state);
        let key = name.map(|name| (self.frames.len(), name.to_owned()));
        if let Some(local) = key.and_then(|key| state.locals.get_mut(&key)) {
            // The variable could be a `char`.
            let fits = self.integer(value).is_none_or(|number| i8::try_from(number).is_ok());
            *local = if fits { value.clone() } else { Value::Unknown };
        }
    }

    /// The states in which `expression` holds, and those in which it does not.
    pub fn test(&mut self, expression: &'a Expression, state: State) -> Vec<(State, bool)> {
        let mut outcomes = Vec::new();
        for (state, value) in self.evaluate(expression, state) {
            let zero = self.compare(&value, &Value::Integer(0), state);
            outcomes.extend(zero.into_iter().map(|(state, is_zero)| (state, !is_zero)));
        }
        outcomes
    }

    /// The states in which the two are equal, and those in which they are not.
    pub fn compare(&mut self, left: &Value, right: &Value, mut state: State) -> Vec<(State, bool)> {
        if self.differs(left, right, state.case) || self.differs(right, left, state.case) {
            return vec![(state, false)];
        }
        let (subject, constant) = match (self.integer(left), self.integer(right)) {
            (Some(left), Some(right)) => return vec![(state, left == right)],
            (Some(constant), None) => (right, u8::try_from(constant).ok()),
            (None, constant) => (left, constant.and_then(|number| u8::try_from(number).ok())),
        };
        let (set, member): (fn(&mut Case) -> &mut ByteSet, u8) = match (subject, constant) {
            (Value::StartMode, Some(id)) => (|case| &mut case.modes, id),
            (Value::First, Some(byte @ ..0x80)) => (|case| &mut case.first, byte),
            (Value::Last, Some(byte @ ..0x80)) => (|case| &mut case.last, byte),
            _ => {
                self.leave_to_port(&[left.clone(), right.clone()], &mut state);
                return vec![(state.clone(), true), (state, false)];
            }
        };
        let part = |is_equal: bool| {
            let (mut state, member) = (state.clone(), ByteSet::of([member]));
            let set = set(&mut state.case);
            *set = *set & if is_equal { member } else { !member };
            (*set != ByteSet::EMPTY).then_some((state, is_equal))
        };
        [true, false].into_iter().filter_map(part).collect()
    }

    pub fn integer(&self, value: &Value) -> Option<i64> {
        match *value {
            Value::Integer(number) => Some(number),
            Value::Character(byte) => Some(byte.into()),
            Value::Mode(id) => id.try_into().ok(),
            Value::Name(ref name) if name == "EOF" => Some(EOF),
            Value::Name(ref name) => match self.conditions.find(name) {
                Some(id) => id.try_into().ok(),
                None => self.program.constant(name),
            },
            _ => None,
        }
    }

    /// Notes that `values` go into code that is not translated.
    pub fn leave_to_port(&mut self, values: &[Value], state: &mut State) {
        self.has_leftover = true;
        state.has_read_mode |=
            values.iter().any(|v| matches!(v, Value::StartMode | Value::Mode(_)));
    }

    pub fn name(&mut self, name: &str, reach: Reach, state: State) -> Option<(State, Value)> {
        let parameter = self.frames.last().into_iter().flatten().find(|(known, _)| *known == name);
        let local = state.locals.get(&(self.frames.len(), name.to_owned()));
        let value = match (local.or(parameter.map(|(_, value)| value)), name, state.commands.last())
        {
            (Some(value), ..) => value.clone(),
            (_, "REJECT", _) if !self.program.is_macro(name) => {
                self.escaped.push((state, Flow::Reject));
                return None;
            }
            (_, "YY_START" | "YYSTATE", last)
                if last != Some(&Command::Pop)
                    && !state.doubts.contains(&Doubt::Mode)
                    && !self.program.is_macro(name) =>
            {
                match last {
                    Some(&(Command::Begin(id) | Command::Push(id))) => Value::Mode(id),
                    _ => Value::StartMode,
                }
            }
            _ if reach.without(Reach::LENDS_TEXT) != Reach::NONE => {
                return Some((self.pass_over(reach, state), Value::Unknown));
            }
            (_, "yytext", _) if !state.text_is_edited => Value::Text,
            (_, "yyleng", _) if !state.text_is_edited && state.keep.is_none() => {
                self.text.length.map_or(Value::Length(0), |length| Value::Integer(length.into()))
            }
            (_, "YY_NULL" | "NULL" | "nullptr" | "false", _) => Value::Integer(0),
            (_, "true", _) => Value::Integer(1),
            _ if self.program.is_variable(name) => Value::Unknown,
            _ => Value::Name(name.into()),
        };
        Some((state, value))
    }

    fn binary(
        &mut self,
        operator: Operator,
        left: &Value,
        right: Value,
        mut state: State,
    ) -> Results {
        let number = self.integer(&right);
        let signed =
            if operator == Operator::Minus { number.and_then(i64::checked_neg) } else { number };
        let is_last = right == Value::Length(-1)
            || self.text.length.is_some_and(|length| number == Some(i64::from(length) - 1));
        let value = match (operator, left) {
            (Operator::Equal | Operator::NotEqual, _) => {
                let truth =
                    |is_equal| Value::Integer((is_equal == (operator == Operator::Equal)).into());
                let outcomes = self.compare(left, &right, state).into_iter();
                return outcomes.map(|(state, is_equal)| (state, truth(is_equal))).collect();
            }
            (Operator::Order([less, equal, greater]), _) => {
                let holds = |(a, b)| (less && a < b) || (equal && a == b) || (greater && a > b);
                // Below zero, the answer depends on whether the type has a sign.
                let pair = self.integer(left).zip(number).filter(|&(a, b)| a.min(b) >= 0);
                pair.map(|pair| Value::Integer(holds(pair).into()))
            }
            (Operator::Comma, _) => Some(right.clone()),
            (Operator::Index, Value::Text) if number == Some(0) => {
                let is_kept = matches!(state.keep, None | Some(Keep::First(_)));
                (self.text.has_first && is_kept).then_some(Value::First)
            }
            (Operator::Index, Value::Text) => {
                (is_last && self.text.has_last && state.keep.is_none()).then_some(Value::Last)
            }
            (Operator::Plus | Operator::Minus, Value::Length(offset)) => {
                signed.and_then(|number| offset.checked_add(number)).map(Value::Length)
            }
            (Operator::Plus | Operator::Minus, Value::Integer(left)) => {
                signed.and_then(|number| left.checked_add(number)).map(Value::Integer)
            }
            _ => None,
        };
        if value.is_none() {
            self.leave_to_port(&[left.clone(), right], &mut state);
        }
        vec![(state, value.unwrap_or(Value::Unknown))]
    }
}
