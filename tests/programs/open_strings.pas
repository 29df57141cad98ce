{ An open string has its argument's capacity wherever it is changed, passed on or reached from a nested routine. }
{$mode objfpc}{$P+}
program open_strings;
type
  TChanger = procedure(var s: string);
var
  entry: record
    name: string[5];
    rest: string[9];
  end;

procedure Show(const s: OpenString);
begin
  WriteLn(s, ' ', High(s), ' ', SizeOf(s), ' ', entry.rest);
end;

procedure Change(var s: string);
  procedure Lengthen;
  begin
    s := s + 'cdefghij';
  end;
begin
  s := 'ab';
  Lengthen;
  Show(s);
  Insert('XYZ', s, 2);
  Show(s);
  Str(12345678, s);
  Show(s);
  ReadStr('abcdefghi', s);
  Show(s);
  FillChar(s, SizeOf(s), 0);
  Show(s);
end;

procedure Both(out first, second: string; const text: string = 'rather a long text');
begin
  first := text;
  second := text;
end;

procedure Copied(s: OpenString);
begin
  WriteLn(s, ' ', High(s));
end;

var
  changer: TChanger;
begin
  entry.rest := 'untouched';
  changer := @Change;
  changer(entry.name);
  Both(entry.name, entry.rest);
  Show(entry.name);
  Copied(entry.name);
  SetString(entry.name, 'far too long for it', 12);
  Show(entry.name);
end.
