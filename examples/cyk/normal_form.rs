//! Context-free grammars over any tokens, and their Chomsky normal form.

use std::collections::BTreeSet;

/// Nonterminals are numbers, and 0 is the start.
pub type Nonterminal = usize;

#[derive(Clone, Copy, Debug)]
pub enum Symbol<T> {
    Terminal(T),
    Nonterminal(Nonterminal),
}

pub type Production<T> = (Nonterminal, Vec<Symbol<T>>);

/// A grammar whose productions are `A → token` and `A → B C`, and perhaps the empty input.
#[derive(Debug)]
pub struct NormalForm<T> {
    pub nonterminals: usize,
    pub derives_empty: bool,
    pub tokens: Vec<(Nonterminal, T)>,
    pub pairs: BTreeSet<(Nonterminal, [Nonterminal; 2])>,
}

impl<T: Copy> NormalForm<T> {
    pub fn new(productions: &[Production<T>]) -> Self {
        let used =
            productions.iter().flat_map(|(_, body)| body).filter_map(|symbol| match *symbol {
                Symbol::Nonterminal(used) => Some(used),
                Symbol::Terminal(_) => None,
            });
        let mut count =
            1 + productions.iter().map(|(head, _)| *head).chain(used).max().unwrap_or(0);
        let mut fresh = || {
            count += 1;
            count - 1
        };

        // Give each token a nonterminal, and cut long bodies into pairs. Done first, this keeps
        // the removal of empty bodies from being exponential.
        let (mut tokens, mut short) = (Vec::new(), Vec::new());
        for (head, body) in productions {
            let mut name = |symbol: &Symbol<T>| match *symbol {
                Symbol::Nonterminal(known) => known,
                Symbol::Terminal(token) => {
                    let own = fresh();
                    tokens.push((own, token));
                    own
                }
            };
            let mut body: Vec<_> = body.iter().map(&mut name).collect();
            while body.len() > 2 {
                let pair = fresh();
                short.push((pair, body.split_off(body.len() - 2)));
                body.push(pair);
            }
            short.push((*head, body));
        }

        let nullable = nullable(&short);
        let (mut pairs, mut units) = (Vec::new(), Vec::new());
        for (head, body) in short {
            match body[..] {
                [left, right] => {
                    pairs.push((head, [left, right]));
                    units.extend(nullable.contains(&left).then_some((head, right)));
                    units.extend(nullable.contains(&right).then_some((head, left)));
                }
                [only] => units.push((head, only)),
                _ => {}
            }
        }
        NormalForm {
            nonterminals: count,
            derives_empty: nullable.contains(&0),
            tokens: without_units(&tokens, &units).collect(),
            pairs: without_units(&pairs, &units).collect(),
        }
    }
}

/// The nonterminals that derive the empty input.
fn nullable(productions: &[(Nonterminal, Vec<Nonterminal>)]) -> BTreeSet<Nonterminal> {
    let mut found = BTreeSet::new();
    while let Some((head, _)) = productions
        .iter()
        .find(|(head, body)| !found.contains(head) && body.iter().all(|part| found.contains(part)))
    {
        found.insert(*head);
    }
    found
}

/// Gives each body to every nonterminal that reaches its head by productions `A → B`.
fn without_units<Body: Copy>(
    productions: &[(Nonterminal, Body)],
    units: &[(Nonterminal, Nonterminal)],
) -> impl Iterator<Item = (Nonterminal, Body)> {
    productions.iter().flat_map(|&(head, body)| {
        let mut heads = BTreeSet::from([head]);
        while let Some(&(above, _)) =
            units.iter().find(|(above, below)| heads.contains(below) && !heads.contains(above))
        {
            heads.insert(above);
        }
        heads.into_iter().map(move |head| (head, body))
    })
}
