//! The text of prototypes: `result [8, 0: i32, 4: i32] 1 [40]` has records as the result and as the second argument.

use super::cursor::{Cursor, Parsed};
use super::spelling::type_name;
use crate::ir::{Prototype, Record};

/// With a space before each part.
pub fn print(prototype: &Prototype) -> String {
    let result = prototype.result.iter().map(|record| ("result".to_owned(), record));
    let arguments = prototype.arguments.iter().map(|(position, record)| (position.to_string(), record));
    let part = |(label, record): (String, &Record)| {
        let fields: String =
            record.fields.iter().map(|&(offset, ty)| format!(", {offset}: {}", type_name(ty))).collect();
        format!(" {label} [{}{fields}]", record.size)
    };
    result.chain(arguments).map(part).collect()
}

/// Reads to the end of the statement.
pub fn parse(cursor: &mut Cursor) -> Parsed<Prototype> {
    let mut prototype = Prototype::default();
    if cursor.eat("result") {
        prototype.result = Some(record(cursor)?);
    }
    while !cursor.is_done() {
        prototype.arguments.push((cursor.natural()? as usize, record(cursor)?));
    }
    Ok(prototype)
}

fn record(cursor: &mut Cursor) -> Parsed<Record> {
    cursor.expect("[")?;
    let mut record = Record { size: cursor.natural()?, fields: Vec::new() };
    while cursor.eat(",") {
        let offset = cursor.natural()?;
        cursor.expect(":")?;
        record.fields.push((offset, cursor.ty()?));
    }
    cursor.expect("]").map(|()| record)
}
