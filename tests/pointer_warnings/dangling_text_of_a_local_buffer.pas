{$mode objfpc}{$H+}
function Digits(Value: Integer): PChar;
var
  Buffer: array[0..15] of Char;
  Text: ShortString;
begin
  Str(Value, Text);
  Move(Text[1], Buffer, Length(Text));
  Buffer[Length(Text)] := #0;
  Result := Buffer;
end;

begin
  WriteLn(Digits(12)); { pointer-dangling }
end.
