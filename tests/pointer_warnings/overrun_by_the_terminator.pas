{$mode objfpc}{$H+}
function Copied(const Text: string): PChar;
begin
  GetMem(Result, Length(Text));
  Move(Text[1], Result^, Length(Text));
  Result[Length(Text)] := #0; { pointer-overrun }
end;

var
  Line: string;
  Kept: PChar;
begin
  ReadLn(Line);
  Kept := Copied(Line);
  WriteLn(Kept);
end.
