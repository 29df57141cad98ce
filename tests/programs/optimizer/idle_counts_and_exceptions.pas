{ A reference that is not counted must not be released by an exception, and a handler may find a string shared. }
program IdleCountsAndExceptions;
{$mode objfpc}{$H+}

function Quotient(const s: string; divisor: Integer): Integer;
var
  held: string;
begin
  held := s;
  Result := Length(held) div divisor;
end;

var
  text, other: string;
  i: Integer;
begin
  text := StringOfChar('a', 4 + ParamCount);
  for i := -1 to 1 do
    try
      WriteLn(Quotient(text, i));
    except
      other := StringOfChar('b', 4);
      WriteLn(text, other);
    end;
  SetLength(text, 3);
  try
    other := text;
    WriteLn(1 div ParamCount);
  except
    text[1] := 'c';
  end;
  WriteLn(text, other);
end.
