{ runs: 9 }
{$mode objfpc}{$H+}{$R+}
var
  Numbers: array of LongInt;
  Around: array[-3..3] of LongInt;
  Words: string;
  Small: 5..9;
  Huge: QWord;
  Count: LongInt;

procedure Take(const Part: array of LongInt);
begin
end;

begin
  Count := ParamCount;
  SetLength(Numbers, Count + 4);
  Words := StringOfChar('x', Count);
  Huge := High(QWord) - Byte(Count);
  case Count of
    0: Numbers[Count + 4] := 1;
    1: Numbers[-1 - Count] := 1;
    2: WriteLn(Words[Count + 1]);
    3: Around[-1 - Count] := 1;
    4: Small := Count;
    5: Count := Huge;
    6: Huge := 5 - Count;
    7: Take(Numbers[2..Count + 10]);
    8:
      begin
        Count := 12;
        Around[Count] := 1
      end
  end
end.
