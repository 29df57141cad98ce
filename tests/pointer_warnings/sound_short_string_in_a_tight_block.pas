{$mode objfpc}{$H+}
function Kept(const Text: ShortString): PShortString;
begin
  GetMem(Result, Length(Text) + 1);
  Result^ := Text;
end;

procedure Shout(Text: ShortString);
begin
  Text[1] := UpCase(Text[1]);
  WriteLn(Text);
end;

var
  Name: PShortString;
  Copied: ShortString;
  Brief: string[5];
begin
  GetMem(Name, 4);
  Name^ := 'ann';
  Shout(Name^);
  Copied := Name^;
  WriteLn(Copied);
  FreeMem(Name);
  Brief := 'bob';
  Shout(Brief);
  Name := Kept(Brief);
  Shout(Name^);
  FreeMem(Name);
end.
