{$mode objfpc}{$H+}
var
  Name: PChar;
begin
  GetMem(Name, 10); { pointer-leak }
  Name := 'anonymous';
  WriteLn(Name);
  FreeMem(Name); { pointer-foreign }
end.
