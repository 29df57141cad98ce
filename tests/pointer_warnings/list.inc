type
  PNode = ^TNode;
  TNode = record
    Value: Integer;
    Next: PNode;
  end;

procedure Push(var List: PNode; Value: Integer);
var
  Node: PNode;
begin
  New(Node);
  Node^.Value := Value;
  Node^.Next := List;
  List := Node;
end;

function Pop(var List: PNode): Integer;
var
  Node: PNode;
begin
  Node := List;
  Pop := Node^.Value;
  List := Node^.Next;
  Dispose(Node);
end;

function ReadList: PNode;
var
  Value: Integer;
begin
  Result := nil;
  while not SeekEof do
  begin
    Read(Value);
    Push(Result, Value);
  end;
end;
