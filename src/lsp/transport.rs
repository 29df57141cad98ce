//! Messages on standard input and output. The crate's own reader stops at a bad one, and this one goes on.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

const LENGTH_HEADER: &str = "content-length:";

/// `Err` has the answer to a bad message. `None` at the end of the input.
pub fn read(input: &mut impl BufRead) -> Option<Result<Message, Value>> {
    let mut length = None;
    let length = loop {
        let mut line = Vec::new();
        input.read_until(b'\n', &mut line).ok().filter(|&count| count > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        // After a wrong length, the rest of a message may stand before the header of the next.
        match (line.rsplit_once(LENGTH_HEADER), length) {
            (Some((_, number)), _) => length = number.trim().parse().ok(),
            (None, Some(length)) if line.trim().is_empty() => break length,
            (None, _) => {}
        }
    };
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body).ok()?;
    Some(parse(&String::from_utf8_lossy(&body)))
}

fn parse(body: &str) -> Result<Message, Value> {
    let refusal = |id: &Value, code: ErrorCode, message: String| json!({"jsonrpc": "2.0", "id": id, "error": {"code": code as i32, "message": message}});
    let value: Value = serde_json::from_str(body)
        .map_err(|error| refusal(&Value::Null, ErrorCode::ParseError, format!("this is not JSON: {error}")))?;
    let id = value.get("id").cloned();
    match (serde_json::from_value(value), id) {
        (Ok(message @ Message::Notification(_)), None) => Ok(message),
        (Ok(message @ (Message::Request(_) | Message::Response(_))), _) => Ok(message),
        (_, id) => {
            let message = "this is no request, response or notification".into();
            Err(refusal(&id.unwrap_or_default(), ErrorCode::InvalidRequest, message))
        }
    }
}

/// If the editor has gone, the end of the input will tell.
pub fn send(message: impl Into<Message>) {
    let _ = message.into().write(&mut io::stdout().lock());
}

/// For a refusal, whose `id` may be null.
pub fn send_json(message: &Value) {
    let (text, mut output) = (message.to_string(), io::stdout().lock());
    let _ = write!(output, "Content-Length: {}\r\n\r\n{text}", text.len()).and_then(|()| output.flush());
}
