//! The life of the server, bad messages, and broken files.

use serde_json::{Value, json};

use super::client::position;
use super::{MAIN, SHAPES, serve, serve_shapes, spawn};
use crate::support::{Folder, HELLO};

#[test]
fn requests_come_between_initialize_and_shutdown() {
    let folder = Folder::with(&[]);
    let mut client = spawn(&folder, "--stdio -O1 -Mdelphi -o out -FEbin -Fulib -gl");
    let code = |client: &mut super::Client, method| {
        let id = client.begin(method, json!({}));
        client.response(&id)["error"]["code"].clone()
    };
    assert_eq!(code(&mut client, "textDocument/hover"), -32002);
    assert_eq!(client.initialize(&json!([]))["serverInfo"]["name"], "pasq");
    assert_eq!(code(&mut client, "initialize"), -32600);
    assert_eq!(code(&mut client, "textDocument/formatting"), -32601);
    assert_eq!(code(&mut client, "textDocument/hover"), -32602);
    assert_eq!(client.ask("shutdown", Value::Null), Value::Null);
    assert_eq!(code(&mut client, "textDocument/hover"), -32600);
    client.notify("exit", Value::Null);
    assert_eq!(client.server.wait().unwrap().code(), Some(0));
}

#[test]
fn it_ends_with_its_input_and_refuses_a_wrong_command_line() {
    let folder = Folder::with(&[]);
    folder.pasq("lsp").assert_fails(1, "");
    folder.pasq("lsp absent.pas").assert_fails(1, "there is no program or folder `absent.pas`");
    folder.pasq("lsp --mode cobol").assert_fails(2, "cobol");
}

#[test]
fn bad_messages_are_answered_or_passed_over() {
    let (_folder, mut client) = serve(&[("hello.pas", HELLO)], "");
    client.write(b"Content-Length: 5\r\n\r\n{\"id\xFF");
    assert_eq!(client.response(&Value::Null)["error"]["code"], -32700);
    client.send(&[json!([1, 2])]);
    assert_eq!(client.response(&Value::Null)["error"]["code"], -32600);
    client.send(&[json!({"id": 1.5, "method": "shutdown"})]);
    assert_eq!(client.response(&json!(1.5))["error"]["code"], -32600);
    client.write(
        b"Content-Length: many\r\n\r\n{}\nno header at all\r\n\r\nContent-Length: 2\r\n\r\n{\"cut\": \"short\"}",
    );
    client.send(&[json!({"id": "unasked", "result": null}), json!({"method": "$/unknown"})]);
    client.notify("textDocument/didOpen", json!({"textDocument": 7}));
    let absent = json!({"textDocument": {"uri": client.uri("absent.pas"), "version": 2}, "contentChanges": [], "position": position("", 0)});
    client.notify("textDocument/didChange", absent.clone());
    assert_eq!(client.ask("textDocument/hover", absent), Value::Null);
    assert_eq!(client.others.iter().filter(|it| it["method"] == "window/logMessage").count(), 2);
    assert!(client.hover("hello.pas", "|WriteLn").contains("procedure WriteLn("));
}

#[test]
fn stale_requests_are_dropped() {
    let (_folder, mut client) = serve(&[("hello.pas", HELLO)], "");
    let hints = json!({"id": "hints", "method": "textDocument/inlayHint", "params": client.whole("hello.pas")});
    let change = |version: i32| {
        let document = json!({"uri": client.uri("hello.pas"), "version": version});
        json!({"method": "textDocument/didChange", "params": {"textDocument": document, "contentChanges": [{"text": HELLO}]}})
    };
    let (cancel, edits) = (json!({"method": "$/cancelRequest", "params": {"id": "hints"}}), [2, 3, 4].map(change));
    client.send(&[edits[0].clone(), hints.clone(), cancel]);
    assert_eq!(client.response(&json!("hints"))["error"]["code"], -32800);
    client.send(&[edits[1].clone(), hints, edits[2].clone()]);
    assert_eq!(client.response(&json!("hints"))["error"]["code"], -32801);
}

#[test]
fn the_editor_is_asked_to_watch_files_and_to_refresh_hints_only_if_it_can() {
    for can in [true, false] {
        let folder = Folder::with(&[]);
        let mut client = spawn(&folder, "");
        client.initialize(&json!({"workspace": {"inlayHint": {"refreshSupport": can}, "didChangeWatchedFiles": {"dynamicRegistration": can}}}));
        client.open("new.pas", HELLO);
        client.hints("new.pas");
        let asked: Vec<_> = client.others.iter().map(|it| it["method"].clone()).collect();
        assert_eq!(asked, ["client/registerCapability", "workspace/inlayHint/refresh"][..if can { 2 } else { 0 }]);
    }
}

/// As the file is typed, and with a hole in it.
#[test]
fn every_request_is_answered_on_a_broken_file() {
    let (_folder, mut client) = serve_shapes();
    client.open("shapes.pas", SHAPES);
    for (name, whole) in [("main.pas", MAIN), ("shapes.pas", SHAPES)] {
        for cut in (0..whole.len()).step_by(131) {
            for rest in ["", &whole[(cut + 23).min(whole.len())..]] {
                let text = [&whole[..cut], rest].concat();
                client.edit(name, &client.documents[name].1.clone(), &text);
                let mut params = client.whole(name);
                params["position"] = position(&text, cut);
                for method in ["hover", "definition", "documentSymbol", "completion", "signatureHelp", "codeAction"] {
                    client.ask(&format!("textDocument/{method}"), params.clone());
                }
                assert!(!rest.is_empty() || client.diagnostics(name).iter().any(|it| it["severity"] == 1), "{text}");
            }
        }
        client.edit(name, &client.documents[name].1.clone(), whole);
    }
    assert!(client.hover("main.pas", "|Count := ").contains("var Count: Integer"));
}
