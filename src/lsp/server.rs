//! The loop that takes the editor's messages.

use std::collections::VecDeque;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::Duration;

use gen_lsp_types as lsp;
use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response};
use serde_json::{Value, json};

use super::answers::diagnostics::Publisher;
use super::answers::{self, Abilities, Refusal, parsed};
use super::state::background::{Background, Finding, Report};
use super::state::documents::Saving;
use super::state::workspace::Workspace;
use super::text::uris::path_of;
use super::transport::{self, send};
use crate::driver::{Failure, Settings, guarded};

/// An editor sends an edit and the requests about it this close together, and the requests should go first.
const BURST: Duration = Duration::from_millis(2);
const WATCHED: &str = "**/*.{pas,pp,p,inc,lpr,dpr,PAS,PP,INC}";

enum Event {
    Message(Message),
    Report(Report),
    /// Of the input.
    End,
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Starting,
    Serving,
    ShutDown,
}

struct Server {
    workspace: Workspace,
    publisher: Publisher,
    abilities: Abilities,
    stage: Stage,
    /// Taken from the channel, so that a cancellation can be seen before its request is.
    inbox: VecDeque<Event>,
    /// The requests for hints that wait for the optimizer.
    waiting: Vec<Request>,
    requests_sent: i32,
    last_fault: String,
}

/// Gives the exit status, which the protocol wants to be 1 unless the editor has asked for a shutdown.
pub fn serve(settings: Settings) -> Result<u8, Failure> {
    if !settings.file.exists() {
        return Err(Failure::error(format!("there is no program or folder `{}`", settings.file.display())));
    }
    let (events, queue) = channel();
    let reports = events.clone();
    let background = Background::start(settings.clone(), move |report| _ = reports.send(Event::Report(report)))?;
    let reader = std::thread::Builder::new().spawn(move || read_all(&events));
    reader.map_err(|error| Failure::error(format!("cannot start a thread: {error}")))?;
    let mut server = Server {
        workspace: Workspace::new(settings, background),
        publisher: Publisher::default(),
        abilities: Abilities::default(),
        stage: Stage::Starting,
        inbox: VecDeque::new(),
        waiting: Vec::new(),
        requests_sent: 0,
        last_fault: String::new(),
    };
    server.run(&queue);
    Ok(u8::from(server.stage != Stage::ShutDown))
}

fn read_all(events: &Sender<Event>) {
    let mut input = std::io::stdin().lock();
    while let Some(message) = transport::read(&mut input) {
        match message {
            Ok(message) => _ = events.send(Event::Message(message)),
            Err(refusal) => transport::send_json(&refusal),
        }
    }
    let _ = events.send(Event::End);
}

fn cancelled(notification: &Notification) -> Option<RequestId> {
    let id = notification.params.get("id").filter(|_| notification.method == "$/cancelRequest")?;
    serde_json::from_value(id.clone()).ok()
}

fn refuse(id: RequestId, code: ErrorCode, message: impl Into<String>) {
    send(Response::new_err(id, code as i32, message.into()));
}

impl Server {
    fn run(&mut self, queue: &Receiver<Event>) {
        let mut is_idle = true;
        loop {
            if self.inbox.is_empty() {
                self.inbox.extend(if is_idle { queue.recv().ok() } else { queue.recv_timeout(BURST).ok() });
            }
            self.inbox.extend(queue.try_iter());
            let event = self.inbox.pop_front();
            is_idle = match event {
                Some(Event::End) => return,
                Some(Event::Message(Message::Notification(it))) if it.method == "exit" => return,
                Some(event) => {
                    self.shielded(|server| server.take(event));
                    false
                }
                None => self.shielded(Server::tidy).unwrap_or(true),
            };
            self.show_faults();
        }
    }

    /// A fault of the server's own is shown, and ends nothing.
    fn shielded<T>(&mut self, work: impl FnOnce(&mut Server) -> T) -> Option<T> {
        guarded("the language server", || work(self)).map_err(|failure| self.workspace.faults.push(failure)).ok()
    }

    fn show_faults(&mut self) {
        for failure in std::mem::take(&mut self.workspace.faults) {
            let message = answers::explained(&failure);
            if std::mem::replace(&mut self.last_fault, message.clone()) != message {
                send(Notification::new(
                    "window/showMessage".into(),
                    lsp::ShowMessageParams::new(lsp::MessageType::Error, message),
                ));
            }
        }
    }

    /// Takes a step of the work that no request waits for. True if none is left.
    fn tidy(&mut self) -> bool {
        if self.stage != Stage::Serving {
            return true;
        } else if self.workspace.catch_up() {
            return false;
        }
        for params in self.publisher.changes(&self.workspace) {
            send(Notification::new("textDocument/publishDiagnostics".into(), params));
        }
        std::mem::take(&mut self.waiting).into_iter().for_each(|request| self.request(request));
        true
    }

    fn take(&mut self, event: Event) {
        match event {
            Event::Message(Message::Request(request)) => self.request(request),
            Event::Message(Message::Notification(notification)) if self.stage == Stage::Serving => {
                let method = notification.method.clone();
                if let Err(refusal) = self.notification(notification) {
                    let message = format!("`{method}` is ignored: {}", refusal.message);
                    send(Notification::new(
                        "window/logMessage".into(),
                        lsp::LogMessageParams::new(lsp::MessageType::Warning, message),
                    ));
                }
            }
            Event::Report(report) => {
                let has_hints = matches!(report.finding, Finding::End) && report.ticket.strong_count() > 0;
                self.workspace.receive(report);
                if has_hints && self.abilities.refreshes_hints {
                    self.ask("workspace/inlayHint/refresh", Value::Null);
                }
            }
            Event::Message(_) | Event::End => {}
        }
    }

    /// The answer does not matter.
    fn ask(&mut self, method: &str, params: Value) {
        self.requests_sent += 1;
        send(Request::new(self.requests_sent.into(), method.into(), params));
    }

    fn request(&mut self, request: Request) {
        let id = request.id.clone();
        let cancels = |event: &Event| matches!(event, Event::Message(Message::Notification(it)) if cancelled(it).as_ref() == Some(&id));
        match (self.stage, request.method.as_str()) {
            (Stage::Starting, "initialize") => send(Response::new_ok(id, self.initialize(&request.params))),
            (Stage::Starting, _) => refuse(id, ErrorCode::ServerNotInitialized, "`initialize` must come first"),
            (Stage::ShutDown, _) => refuse(id, ErrorCode::InvalidRequest, "the server has been shut down"),
            (_, "initialize") => refuse(id, ErrorCode::InvalidRequest, "the server is initialized already"),
            (_, "shutdown") => {
                self.give_up_waiting(|_| true, ErrorCode::RequestCanceled);
                self.stage = Stage::ShutDown;
                send(Response::new_ok(id, ()));
            }
            _ if self.inbox.iter().any(cancels) => refuse(id, ErrorCode::RequestCanceled, "the request was cancelled"),
            _ => {
                match guarded("the language server", || answers::answer(&mut self.workspace, self.abilities, &request))
                {
                    Ok(Ok(Some(result))) => send(Response::new_ok(id, result)),
                    Ok(Ok(None)) => self.waiting.push(request),
                    Ok(Err(Refusal { code, message })) => refuse(id, code, message),
                    Err(failure) => refuse(id, ErrorCode::InternalError, answers::explained(&failure)),
                }
            }
        }
    }

    fn give_up_waiting(&mut self, is_meant: impl Fn(&Request) -> bool, code: ErrorCode) {
        self.waiting.extract_if(.., |it| is_meant(it)).for_each(|it| refuse(it.id, code, "the request is out of date"));
    }

    /// Editors differ in much that does not matter here, so only what does is read.
    fn initialize(&mut self, params: &Value) -> lsp::InitializeResult {
        let folders = params["workspaceFolders"].as_array().into_iter().flatten().map(|folder| &folder["uri"]);
        let roots = folders.chain([&params["rootUri"]]).filter_map(Value::as_str).map(|uri| path_of(&uri.into()));
        self.workspace.roots.extend(roots);
        // The current folder may be anything, unless the editor has named none.
        let named = Some(self.workspace.settings.file.clone()).filter(|it| it.is_dir());
        let is_current = named == std::env::current_dir().ok() && !self.workspace.roots.is_empty();
        self.workspace.roots.extend(named.filter(|_| !is_current));
        (self.abilities, self.stage) = (Abilities::of(&params["capabilities"]), Stage::Serving);
        let server_info = lsp::ServerInfo::new("pasq".into(), Some(env!("CARGO_PKG_VERSION").into()));
        lsp::InitializeResult::new(answers::capabilities(), Some(server_info))
    }

    fn notification(&mut self, notification: Notification) -> Result<(), Refusal> {
        let path = || parsed(&notification.params["textDocument"]["uri"]).map(|uri| path_of(&uri));
        match notification.method.as_str() {
            "initialized" if self.abilities.watches_files => {
                let options = json!({"watchers": [{"globPattern": WATCHED}]});
                let watch =
                    lsp::Registration::new("files".into(), "workspace/didChangeWatchedFiles".into(), Some(options));
                self.ask("client/registerCapability", json!(lsp::RegistrationParams::new(vec![watch])));
            }
            "textDocument/didOpen" => self.workspace.open(parsed(&notification.params["textDocument"])?),
            "textDocument/didChange" => {
                let (params, path): (lsp::DidChangeTextDocumentParams, _) = (parsed(&notification.params)?, path()?);
                let document =
                    self.workspace.documents.0.get_mut(&path).ok_or(Refusal::failed("the document is not open"))?;
                params.content_changes.into_iter().for_each(|change| document.change(change));
                document.version = params.text_document.version;
                self.workspace.changed(&path);
                let uri = &notification.params["textDocument"]["uri"];
                self.give_up_waiting(|it| it.params["textDocument"]["uri"] == *uri, ErrorCode::ContentModified);
            }
            "textDocument/didSave" => {
                let path = path()?;
                self.workspace.documents.0.get_mut(&path).into_iter().for_each(|it| it.saving = Saving::of(&path));
                self.workspace.changed(&path);
                self.workspace.forget_files();
            }
            "textDocument/didClose" => self.workspace.close(&path()?),
            "workspace/didChangeWatchedFiles" => self.workspace.forget_files(),
            _ => {
                let id = cancelled(&notification);
                self.give_up_waiting(|it| Some(&it.id) == id.as_ref(), ErrorCode::RequestCanceled);
            }
        }
        Ok(())
    }
}
