//! `pasq lsp`, through the protocol and from a real editor.

mod client;
mod completion;
mod diagnostics;
mod insight;
mod names;
mod neovim;
mod protocol;
mod rename;

use serde_json::{Value, json};

use crate::support::{Folder, PASQ};
use client::Client;

/// A server in a folder with these files, of which the first is open.
fn serve(files: &[(&str, &str)], flags: &str) -> (Folder, Client) {
    let folder = Folder::with(files);
    let mut client = spawn(&folder, flags);
    client.initialize(&json!({"textDocument": {"documentSymbol": {"hierarchicalDocumentSymbolSupport": true}}}));
    client.open(files[0].0, files[0].1);
    (folder, client)
}

fn spawn(folder: &Folder, flags: &str) -> Client {
    let mut command = folder.command(PASQ);
    command.arg("lsp").args(flags.split_whitespace());
    Client::spawn(command, &folder.path(""))
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap_or_else(|| panic!("{value} is no list"))
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_else(|| panic!("{value} is no string"))
}

/// `line:column-column`, from zero.
fn spelt(range: &Value) -> String {
    format!("{}:{}-{}", range["start"]["line"], range["start"]["character"], range["end"]["character"])
}

/// The same after the file's name.
fn located(location: &Value) -> String {
    format!("{} {}", text(&location["uri"]).rsplit('/').next().unwrap(), spelt(&location["range"]))
}

/// The text after the protocol's edits.
fn edited(original: &str, edits: &Value) -> String {
    let offset = |position: &Value| {
        let is_at =
            |&offset: &usize| original.is_char_boundary(offset) && client::position(original, offset) == *position;
        (0..=original.len()).find(is_at).unwrap()
    };
    let mut result = original.to_owned();
    for edit in list(edits).iter().rev() {
        result.replace_range(offset(&edit["range"]["start"])..offset(&edit["range"]["end"]), text(&edit["newText"]));
    }
    result
}

const SHAPES: &str = "\
unit Shapes;
{$mode objfpc}{$H+}
interface
type
  TColour = (Red, Green);
  TPoint = record X, Y: Integer end;
  TShape = class
  private
    FSecret: Integer;
  public
    Centre: TPoint;
    function Area: Real; virtual;
    property Secret: Integer read FSecret;
  end;
{ Twice as much. }
function Scale(Value: Integer): Integer; overload;
function Scale(const Value: string; Times: Integer = 2): string; overload;
implementation
function TShape.Area: Real; begin Result := FSecret end;
function Scale(Value: Integer): Integer; begin Scale := 2 * Value end;
function Scale(const Value: string; Times: Integer): string; begin Result := Value + Chr(Times) end;
end.
";

const MAIN: &str = "\
program Main;
{$mode objfpc}{$H+}
uses Shapes, Strings;
type
  TSquare = class(TShape)
    function Area: Real; override;
  end;
function TSquare.Area: Real; begin Result := inherited Area + Centre.X end;
var
  Shape: TShape; // The one that is drawn.
  Count: Integer;
begin
  Shape := TSquare.Create;
  Count := Scale(3);
  with Shape.Centre do X := Count;
  WriteLn(Scale('a', Count), Shape.Area, StrEnd(nil), TColour.Red);
  Shape.Free
end.
";

fn serve_shapes() -> (Folder, Client) {
    serve(&[("main.pas", MAIN), ("shapes.pas", SHAPES)], "")
}
