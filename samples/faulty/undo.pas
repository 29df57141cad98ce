program Undo;
{ The undo stack of a line editor, with a pointer fault. }
type
  PEdit = ^TEdit;
  TEdit = record
    Below: PEdit;
    Line: Integer;
  end;

procedure Push(var Stack: PEdit; Line: Integer);
var
  Edit: PEdit;
begin
  New(Edit);
  Edit^.Line := Line;
  Edit^.Below := Stack;
  Stack := Edit;
end;

procedure Pop(var Stack: PEdit);
var
  Edit: PEdit;
begin
  Edit := Stack;
  Stack := Edit^.Below;
  Dispose(Edit);
end;

var
  History, Latest: PEdit;
begin
  History := nil;
  Push(History, 7);
  Latest := History;
  Pop(History);
  WriteLn('undone on line ', Latest^.Line);
end.
