{ runs: 22 } { checks: all }
{ One fault on each run, under a handler that only nil may reach. }
program PointerFaults;
{$mode objfpc}{$H+}
uses SysUtils, Classes;
type
  PNode = ^TNode;
  TNode = record next: PNode; key: LongInt end;
  TWide = record gap: array[0..9999999] of Byte; last: Byte end;
var
  kept: PLongInt;
  table: array[0..9] of LongInt;
  zero: LongInt;

procedure Lend;
var own: LongInt;
begin
  own := 1; kept := @own;
  if ParamCount = 8 then raise Exception.Create('');
end;

procedure Walk(p: PLongInt; count: LongInt);
begin
  while count > 0 do begin p^ := 0; Inc(p); Dec(count) end;
end;

procedure FreeThenSet(node: PNode; var key: LongInt);
begin
  Dispose(node);
  key := 1;
end;

procedure Fail(which: LongInt);
var
  node, unset: PNode;
  words: PLongInt;
  row: array[0..5] of LongInt;
  grown: array of LongInt;
  list: TStringList;
  text: string;
  i: LongInt;
begin
  New(node);
  GetMem(words, 40);
  case which of
    0: begin Dispose(node); WriteLn(node^.key) end;
    1: begin Dispose(node); Dispose(node) end;
    2: Dispose(PNode(@table));
    3: FreeMem(words + 1);
    4: WriteLn(unset^.key);
    5: WriteLn(node^.next^.key);
    6: Dispose(node^.next);
    7: begin Lend; Walk(@row[0], 6); WriteLn(kept^) end;
    8: try Lend except WriteLn(kept^) end;
    9: for i := 0 to 10 + zero do words[i] := i;
    10: words[zero - 1] := 0;
    11: words[zero + 1000] := 0;
    12: Walk(@table[0], 11 + zero);
    13: Walk(@row[0], 7 + zero);
    14: FillChar(words^, 41 + zero, 0);
    15: begin SetLength(grown, 2); kept := @grown[1]; SetLength(grown, 3); kept^ := 1 end;
    16: begin kept := words; ReallocMem(words, 44); kept^ := 1 end;
    17: begin list := TStringList.Create; list.Free; list.Add('a') end;
    18: begin text := IntToStr(which); kept := Pointer(text); text := ''; WriteLn(PChar(kept)) end;
    19: FreeThenSet(node, node^.key);
    20: begin node := Pointer(PtrInt(zero)); WriteLn(TWide(Pointer(node)^).last) end;
    21: begin Dispose(node); for i := 1 to 9999 do Dispose(New(PNode)); WriteLn(node^.key) end;
  end;
  Halt;
end;

begin
  zero := ParamCount div 100;
  try
    Fail(ParamCount);
  except
    on e: Exception do WriteLn(StdErr, e.ClassName);
  end;
end.
