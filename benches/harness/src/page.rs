//! Puts the results into the manual.

use anyhow::{Context, Result};
use std::{fs, io::ErrorKind, path::Path};

pub fn write(docs: &Path, blocks: &[(&str, String)]) -> Result<()> {
    let path = docs.join("performance.md");
    let mut page = match fs::read_to_string(&path) {
        Err(error) if error.kind() == ErrorKind::NotFound => "# Performance\n".into(),
        page => page?,
    };
    for (name, block) in blocks {
        page = splice(&page, name, block)?;
    }
    Ok(fs::write(path, page)?)
}

/// Replaces what stands between a block's markers. A page without them gets them at its end.
fn splice(page: &str, name: &str, block: &str) -> Result<String> {
    let (open, close) = (format!("<!-- bench:{name} -->"), format!("<!-- /bench:{name} -->"));
    let marked = format!("{open}\n\n{block}\n{close}");
    let Some((before, rest)) = page.split_once(&open) else {
        return Ok(format!("{page}\n{marked}\n"));
    };
    let (_, after) = rest.split_once(&close).with_context(|| format!("{open} has no {close}"))?;
    Ok(format!("{before}{marked}{after}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_marked_block_changes() {
        let page = splice("before\n", "a", "old\n").unwrap() + "after\n";
        let expected = "before\n\n<!-- bench:a -->\n\nnew\n\n<!-- /bench:a -->\nafter\n";
        assert_eq!(splice(&page, "a", "new\n").unwrap(), expected);
        assert!(splice("<!-- bench:a -->\nprose", "a", "new\n").is_err());
    }
}
