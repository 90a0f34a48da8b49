//! A diagram as DOT, Mermaid and a table.

use super::{Diagram, State};

impl State {
    fn lines(&self) -> impl Iterator<Item = &str> {
        let accepts = self.accepts.as_deref().unwrap_or_default();
        [self.name.as_str(), &self.meaning, accepts].into_iter().filter(|line| !line.is_empty())
    }
}

impl Diagram {
    /// The source of a picture for Graphviz.
    pub fn to_dot(&self) -> String {
        let mut text = String::from(
            "digraph automaton {\n  rankdir=LR;\n  \
             node [fontname=\"monospace\", fontsize=11, shape=box, style=\"rounded,filled\", \
             fillcolor=white, width=0.4, height=0.4];\n  \
             edge [fontname=\"monospace\", fontsize=11, arrowsize=0.7];\n",
        );
        for (index, (label, state)) in self.starts.iter().enumerate() {
            let label = dot_text(label);
            text += &format!("  start{index} [shape=plain, style=\"\", label=\"{label}\"];\n");
            text += &format!("  start{index} -> s{state};\n");
        }
        for (index, state) in self.states.iter().enumerate() {
            let label = state.lines().map(dot_text).collect::<Vec<_>>().join("\\n");
            let accepting = ", peripheries=2, fillcolor=\"#e3f0ff\"";
            let style = if state.accepts.is_some() { accepting } else { "" };
            text += &format!("  s{index} [label=\"{label}\"{style}];\n");
        }
        for edge in &self.edges {
            // The blank line keeps the label nearer to its own edge than to the one above. It has
            // a space, since an empty one crashes Graphviz 16 as WebAssembly.
            let label = format!(" \\n{}", dot_text(&edge.label));
            text += &format!("  s{} -> s{} [label=\"{label}\"];\n", edge.source, edge.target);
        }
        text + "}\n"
    }

    /// The source of a Mermaid flowchart.
    pub fn to_mermaid(&self) -> String {
        let mut text = String::from("flowchart LR\n");
        for (index, state) in self.states.iter().enumerate() {
            let label = state.lines().map(mermaid_text).collect::<Vec<_>>().join("<br>");
            let (open, close) = if state.accepts.is_some() { ("(((", ")))") } else { ("(", ")") };
            text += &format!("  s{index}{open}\"{label}\"{close}\n");
        }
        for (index, (label, state)) in self.starts.iter().enumerate() {
            let label = mermaid_text(if label.is_empty() { "start" } else { label });
            text += &format!("  start{index}>\"{label}\"] --> s{state}\n");
        }
        for edge in &self.edges {
            let label = mermaid_text(&edge.label);
            text += &format!("  s{} -->|\"{label}\"| s{}\n", edge.source, edge.target);
        }
        text
    }

    /// Plain text: the starts, then each state with a line for each edge.
    pub fn to_table(&self) -> String {
        let mut text = String::new();
        for (label, state) in &self.starts {
            let gap = if label.is_empty() { "" } else { " of " };
            text += &format!("start{gap}{label}: {}\n", self.states[*state].name);
        }
        let mut rows = vec![["state", "stands for", "accepts", "on", "to"]];
        let mut leaving = vec![Vec::new(); self.states.len()];
        self.edges.iter().for_each(|edge| leaving[edge.source].push(edge));
        for (state, edges) in self.states.iter().zip(leaving) {
            let accepts = state.accepts.as_deref();
            let accepts = accepts.map_or("", |rules| if rules.is_empty() { "yes" } else { rules });
            let first = rows.len();
            for edge in edges {
                rows.push(["", "", "", &edge.label, &self.states[edge.target].name]);
            }
            rows.resize(rows.len().max(first + 1), [""; 5]);
            rows[first][..3].copy_from_slice(&[&state.name, &state.meaning, accepts]);
        }
        let width = |column: usize| {
            let is_used = column == 0 || rows[1..].iter().any(|row| !row[column].is_empty());
            rows.iter().map(|row| row[column].chars().count()).max().filter(|_| is_used)
        };
        let widths = [0, 1, 2, 3, 4].map(width);
        for row in &rows {
            let mut line = String::new();
            for (cell, width) in row.iter().zip(widths) {
                if let Some(width) = width {
                    line += cell;
                    line += &" ".repeat(width + 2 - cell.chars().count());
                }
            }
            text += line.trim_end();
            text.push('\n');
        }
        text
    }
}

/// Graphviz reads backslash escapes and HTML entities in a label.
fn dot_text(text: &str) -> String {
    text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;")
}

/// Mermaid reads HTML, Markdown and formulas in a label, so all punctuation becomes entities.
fn mermaid_text(text: &str) -> String {
    let escape = |c: char| match c.is_ascii_punctuation() {
        true => format!("#{};", u32::from(c)),
        false => c.into(),
    };
    text.chars().map(escape).collect()
}
