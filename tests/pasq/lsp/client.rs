//! The editor's side of the protocol, for the tests and the benchmark.

use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

pub struct Client {
    pub server: Child,
    output: BufReader<std::process::ChildStdout>,
    root: PathBuf,
    last_id: i64,
    /// The version and the text of each open document.
    pub documents: BTreeMap<String, (i64, String)>,
    /// The latest for each URI.
    pub published: BTreeMap<String, Value>,
    /// The server's other notifications and requests, and the responses that nobody waited for.
    pub others: Vec<Value>,
}

/// The protocol's position of an offset in bytes.
pub fn position(text: &str, offset: usize) -> Value {
    let line = text[..offset].rsplit('\n').next().unwrap();
    json!({"line": text[..offset].matches('\n').count(), "character": line.encode_utf16().count()})
}

impl Client {
    pub fn spawn(mut command: Command, root: &Path) -> Client {
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (output, root) = (BufReader::new(server.stdout.take().unwrap()), root.canonicalize().unwrap());
        let (documents, published, others) = Default::default();
        Client { server, output, root, last_id: 0, documents, published, others }
    }

    pub fn initialize(&mut self, capabilities: &Value) -> Value {
        let result = self.ask("initialize", json!({"rootUri": self.uri(""), "capabilities": capabilities}));
        self.notify("initialized", json!({}));
        result
    }

    pub fn uri(&self, name: &str) -> String {
        format!("file://{}", self.root.join(name).display()).replace(' ', "%20").replace('é', "%C3%A9")
    }

    pub fn write(&mut self, bytes: &[u8]) {
        self.server.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    /// All in one write.
    pub fn send(&mut self, messages: &[Value]) {
        let framed = |text: String| format!("Content-Length: {}\r\n\r\n{text}", text.len());
        self.write(messages.iter().map(Value::to_string).map(framed).collect::<String>().as_bytes());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(&[json!({"jsonrpc": "2.0", "method": method, "params": params})]);
    }

    pub fn receive(&mut self) -> Value {
        let mut header = String::new();
        while !header.ends_with("\r\n\r\n") {
            assert!(self.output.read_line(&mut header).unwrap() > 0, "the server has ended");
        }
        let mut body = vec![0; header.trim().strip_prefix("Content-Length: ").unwrap().parse().unwrap()];
        self.output.read_exact(&mut body).unwrap();
        let message: Value = serde_json::from_slice(&body).unwrap();
        assert!(message["method"] != "window/showMessage", "{message}");
        if message["method"] == "textDocument/publishDiagnostics" {
            self.published.insert(message["params"]["uri"].as_str().unwrap().into(), message["params"].clone());
        } else {
            self.others.push(message.clone());
        }
        message
    }

    /// Gives its id.
    pub fn begin(&mut self, method: &str, params: Value) -> Value {
        self.last_id += 1;
        self.send(&[json!({"jsonrpc": "2.0", "id": self.last_id, "method": method, "params": params})]);
        json!(self.last_id)
    }

    pub fn response(&mut self, id: &Value) -> Value {
        loop {
            match self.others.iter().position(|it| it.get("id") == Some(id) && it.get("method").is_none()) {
                Some(position) => return self.others.remove(position),
                None => drop(self.receive()),
            }
        }
    }

    /// The result of a request that must have one.
    #[track_caller]
    pub fn ask(&mut self, method: &str, params: Value) -> Value {
        let id = self.begin(method, params);
        let response = self.response(&id);
        response.get("result").unwrap_or_else(|| panic!("{method}: {response}")).clone()
    }

    pub fn open(&mut self, name: &str, text: &str) {
        self.documents.insert(name.into(), (1, text.into()));
        let item = json!({"uri": self.uri(name), "languageId": "pascal", "version": 1, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": item}));
    }

    /// Replaces the first `old` in a document.
    #[track_caller]
    pub fn edit(&mut self, name: &str, old: &str, new: &str) {
        let (version, text) = self.documents.get_mut(name).unwrap();
        let start = text.find(old).unwrap_or_else(|| panic!("there is no `{old}`"));
        let change =
            json!({"range": {"start": position(text, start), "end": position(text, start + old.len())}, "text": new});
        text.replace_range(start..start + old.len(), new);
        *version += 1;
        let document = json!({"version": *version, "uri": self.uri(name)});
        self.notify("textDocument/didChange", json!({"textDocument": document, "contentChanges": [change]}));
    }

    /// The parameters for the first place with this text around it. `|` stands for the place itself.
    #[track_caller]
    pub fn at(&self, name: &str, around: &str) -> Value {
        let text = &self.documents[name].1;
        let start = text.find(&around.replace('|', "")).unwrap_or_else(|| panic!("there is no `{around}`"));
        json!({"textDocument": {"uri": self.uri(name)}, "position": position(text, start + around.find('|').unwrap())})
    }

    /// The parameters for all of a document.
    pub fn whole(&self, name: &str) -> Value {
        let text = &self.documents[name].1;
        let range = json!({"start": position(text, 0), "end": position(text, text.len())});
        json!({"textDocument": {"uri": self.uri(name)}, "range": range, "context": {"diagnostics": []}})
    }

    /// The first that are published for the document as it is now, or any later that have come.
    pub fn diagnostics(&mut self, name: &str) -> Vec<Value> {
        let (uri, version) = (self.uri(name), self.documents[name].0);
        while self.published.get(&uri).is_none_or(|it| it["version"] != version) {
            self.receive();
        }
        self.published[&uri]["diagnostics"].as_array().unwrap().clone()
    }

    /// The loop hints. They come last, so all the analyses have run by then.
    pub fn hints(&mut self, name: &str) -> Value {
        self.ask("textDocument/inlayHint", self.whole(name))
    }

    /// Empty if there is none.
    #[track_caller]
    pub fn hover(&mut self, name: &str, around: &str) -> String {
        let hover = self.ask("textDocument/hover", self.at(name, around));
        hover["contents"]["value"].as_str().unwrap_or_default().into()
    }
}

impl Drop for Client {
    /// The end of its input ends the server.
    fn drop(&mut self) {
        drop(self.server.stdin.take());
        let _ = std::io::copy(&mut self.output, &mut std::io::sink());
        let _ = self.server.wait();
    }
}
