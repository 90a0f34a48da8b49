//! The answers about a name: where it stands, and its renaming.

use lexgen_core::__private::editor::Mark;
use serde_json::{Value, json};

use super::answers::{Answer, field, offset, refused};
use super::file::File;

/// `None` where there is no name.
fn occurrences<'f>(file: &'f File, parameters: &Value) -> Answer<Option<Vec<&'f Mark>>> {
    let name = file.outline().name_at(offset(file, parameters)?);
    Ok(name.map(|name| file.outline().occurrences(name)))
}

fn locations(file: &File, parameters: &Value, is_wanted: impl Fn(&&Mark) -> bool) -> Answer {
    let Some(marks) = occurrences(file, parameters)? else { return Ok(Value::Null) };
    Ok(marks.into_iter().filter(is_wanted).map(|mark| file.location(&mark.span)).collect())
}

pub fn definition(file: &File, parameters: &Value) -> Answer {
    locations(file, parameters, |mark| mark.is_definition)
}

pub fn references(file: &File, parameters: &Value) -> Answer {
    let with_definitions = parameters["context"]["includeDeclaration"] == true;
    locations(file, parameters, |mark| with_definitions || !mark.is_definition)
}

pub fn highlights(file: &File, parameters: &Value) -> Answer {
    let marks = occurrences(file, parameters)?.unwrap_or_default();
    Ok(marks.iter().map(|mark| json!({"range": file.lines.range(&mark.span)})).collect())
}

pub fn prepare_rename(file: &File, parameters: &Value) -> Answer {
    let name = file.outline().renamable_at(offset(file, parameters)?).map_err(refused)?;
    Ok(json!(file.lines.range(&name.span)))
}

pub fn rename(file: &File, parameters: &Value) -> Answer {
    let new: String = field(parameters, "newName")?;
    let edits = file.outline().rename(offset(file, parameters)?, &new).map_err(refused)?;
    Ok(file.workspace_edit(&edits))
}
