{ flags: -O2 --disable inline }
program Counts;
{$mode objfpc}{$H+}
var
  kept: string;

function Shifted(const s: string): string;
var
  i: Integer;
begin
  SetLength(Result, Length(s));
  for i := 1 to Length(s) do
    Result[i] := Succ(s[i]); { +count-elim: needs no test for a shared string }
end;

function Marked(const s: string): string;
begin
  Result := s;
  Result[1] := 'a'; { -count-elim: first tests whether the string is shared }
  Result[2] := 'b'; { +count-elim: needs no test for a shared string }
  kept := Result;
  Result[3] := 'c'; { -count-elim: first tests whether the string is shared }
end;

function Hash(const s: string): Integer;
var
  copy: string;
  i: Integer;
begin
  copy := s; { +count-elim: counts no reference }
  Result := 0;
  for i := 1 to Length(copy) do
    Result := Result xor Ord(copy[i]);
end;

function Replaced: Integer;
var
  copy: string;
begin
  copy := kept; { -count-elim: may change the count }
  kept := kept + '.';
  Result := Length(copy);
end;

var
  line: string;
begin
  ReadLn(line);
  WriteLn(Shifted(line), Marked(line), Hash(line), Replaced);
end.
