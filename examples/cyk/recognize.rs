//! The algorithm of Cocke, Younger and Kasami.

use crate::normal_form::NormalForm;

/// Whether `grammar` derives `input`. Takes time cubic in its length.
pub fn recognize<T: PartialEq>(grammar: &NormalForm<T>, input: &[T]) -> bool {
    if input.is_empty() {
        return grammar.derives_empty;
    }
    // `derives[start][end][a]`: the nonterminal `a` derives `input[start..end]`.
    let mut derives = vec![vec![vec![false; grammar.nonterminals]; input.len() + 1]; input.len()];
    for start in (0..input.len()).rev() {
        for (head, token) in &grammar.tokens {
            derives[start][start + 1][*head] |= *token == input[start];
        }
        for end in start + 2..=input.len() {
            for &(head, [left, right]) in &grammar.pairs {
                let splits = |cut: usize| derives[start][cut][left] && derives[cut][end][right];
                derives[start][end][head] |= (start + 1..end).any(splits);
            }
        }
    }
    derives[0][input.len()][0]
}
