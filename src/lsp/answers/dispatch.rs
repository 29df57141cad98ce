//! What the server offers, and which function answers each request.

use gen_lsp_types as lsp;
use lsp_server::{ErrorCode, Request};
use serde_json::{Value, json};

use super::navigation::Goal;
use super::refusal::{Refusal, parsed};
use super::{completion, diagnostics, hover, navigation, rename, signatures, symbols};
use crate::lsp::state::workspace::Workspace;
use crate::lsp::text::uris::path_of;

/// What the editor has said that it can do.
#[derive(Clone, Copy, Default)]
pub struct Abilities {
    pub refreshes_hints: bool,
    pub watches_files: bool,
    nests_symbols: bool,
}

impl Abilities {
    pub fn of(capabilities: &Value) -> Abilities {
        let has = |path: &str| capabilities.pointer(path) == Some(&Value::Bool(true));
        Abilities {
            refreshes_hints: has("/workspace/inlayHint/refreshSupport"),
            watches_files: has("/workspace/didChangeWatchedFiles/dynamicRegistration"),
            nests_symbols: has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
        }
    }
}

pub fn capabilities() -> lsp::ServerCapabilities {
    let signs = |signs: &[&str]| Some(signs.iter().map(|&sign| sign.into()).collect());
    let sync = lsp::TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(lsp::TextDocumentSyncKind::Incremental),
        save: Some(true.into()),
        ..Default::default()
    };
    lsp::ServerCapabilities {
        text_document_sync: Some(sync.into()),
        hover_provider: Some(true.into()),
        declaration_provider: Some(true.into()),
        definition_provider: Some(true.into()),
        references_provider: Some(true.into()),
        document_highlight_provider: Some(true.into()),
        document_symbol_provider: Some(true.into()),
        code_action_provider: Some(true.into()),
        inlay_hint_provider: Some(true.into()),
        rename_provider: Some(lsp::RenameOptions { prepare_provider: Some(true), ..Default::default() }.into()),
        completion_provider: Some(lsp::CompletionOptions { trigger_characters: signs(&["."]), ..Default::default() }),
        signature_help_provider: Some(lsp::SignatureHelpOptions {
            trigger_characters: signs(&["(", ","]),
            ..Default::default()
        }),
        ..Default::default()
    }
}

/// `None` if the answer must wait for the background.
pub fn answer(workspace: &mut Workspace, abilities: Abilities, request: &Request) -> Result<Option<Value>, Refusal> {
    let params = &request.params;
    let path = || parsed(&params["textDocument"]["uri"]).map(|uri| path_of(&uri));
    let (position, range) = (|| parsed(&params["position"]), || parsed(&params["range"]));
    Ok(Some(match request.method.strip_prefix("textDocument/").unwrap_or_default() {
        "hover" => json!(hover::hover(workspace, &path()?, position()?)),
        "definition" => json!(navigation::go_to(workspace, &path()?, position()?, Goal::Definition)?),
        "declaration" => json!(navigation::go_to(workspace, &path()?, position()?, Goal::Declaration)?),
        "references" => {
            let context: lsp::ReferenceContext = parsed(&params["context"])?;
            json!(navigation::references(workspace, &path()?, position()?, context.include_declaration))
        }
        "documentHighlight" => json!(navigation::highlights(workspace, &path()?, position()?)),
        "prepareRename" => json!(rename::prepare(workspace, &path()?, position()?)?),
        "rename" => json!(rename::rename(workspace, &path()?, position()?, &parsed::<String>(&params["newName"])?)?),
        "documentSymbol" if abilities.nests_symbols => json!(symbols::nested(workspace, &path()?)),
        "documentSymbol" => json!(symbols::flat(workspace, &path()?)),
        "completion" => json!(completion::complete(workspace, &path()?, position()?)),
        "signatureHelp" => json!(signatures::help(workspace, &path()?, position()?)),
        "codeAction" => json!(diagnostics::quick_fixes(workspace, &path()?, range()?)),
        "inlayHint" => return Ok(hover::loop_hints(workspace, &path()?, range()?).map(|hints| json!(hints))),
        _ => {
            let message = format!("`{}` is not supported", request.method);
            return Err(Refusal { code: ErrorCode::MethodNotFound, message });
        }
    }))
}
