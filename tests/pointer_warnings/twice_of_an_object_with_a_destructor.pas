{$mode objfpc}{$H+}
type
  PStack = ^TStack;
  TStack = object
    Items: PInteger;
    constructor Init;
    destructor Done; virtual;
  end;

constructor TStack.Init;
begin
  GetMem(Items, 40);
end;

destructor TStack.Done;
begin
  FreeMem(Items); { pointer-twice }
end;

var
  Stack: PStack;
begin
  New(Stack, Init);
  Stack^.Done;
  Dispose(Stack, Done);
end.
