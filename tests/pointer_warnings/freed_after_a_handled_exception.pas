{$mode objfpc}{$H+}
uses SysUtils;
var
  Total, Kept: ^Integer;
  Line: string;
begin
  New(Total);
  Kept := Total;
  ReadLn(Line);
  try
    Total^ := StrToInt(Line);
  except
    on EConvertError do Total^ := 0;
  end;
  Dispose(Total);
  WriteLn(Kept^); { pointer-freed }
end.
