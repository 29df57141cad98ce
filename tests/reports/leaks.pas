{ checks: all }
{ Sound uses of pointers at the edge of what is allowed. Only the blocks marked as lost are leaks. }
program Leaks;
{$mode objfpc}{$H+}
type
  PNode = ^TNode;
  TNode = record next: PNode end;
  TOdd = packed record tag: Byte; node: PNode end;
var
  list, ring: PNode;
  odd: TOdd;
  rows: array of PNode;
  inner: PByte;
  hidden: PtrUInt;
  i: LongInt;

function Made(next: PNode): PNode;
begin
  New(Result); { lost twice, in the ring }
  Result^.next := next;
end;

procedure Edges(count: LongInt);
var
  first, last, biased: PInt64;
  i: LongInt;
begin
  GetMem(first, count * 8);
  biased := first - 1;
  last := first + count;
  for i := 1 to count do biased[i] := i;
  for i := 1 to count do Inc(last[-i]);
  Move(last^, first^, count - 4);
  biased := nil;
  Move(biased^, first^, PtrUInt(@biased[1]) - 8);
  for i := 600 to 700 do begin ReallocMem(first, i * 8); first[i - 1] := i end;
  FreeMem(first);
end;

begin
  for i := 1 to 3 do list := Made(list);
  odd.node := Made(nil);
  SetLength(rows, 1);
  rows[0] := Made(nil);
  inner := PByte(GetMem(100)) + 50;
  hidden := PtrUInt(Made(nil));
  ring := Made(nil);
  ring^.next := Made(ring);
  ring := nil;
  TObject.Create; { lost }
  Edges(4 + ParamCount);
end.
