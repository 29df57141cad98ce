{ Forms that Free Pascal's packages use. }
{$mode objfpc}{$macro on}{$define element:=double}
uses RtlConsts;
function GetA: LongInt; begin Result := 1 end;
function GetB(I: LongInt): LongInt; begin Result := 2 * I end;
property
  A: LongInt read GetA;
  B[I: LongInt]: LongInt read GetB;
  C: LongInt read GetA;
begin
  WriteLn(A, B[3], C);
  {$if element = double} WriteLn('double'); {$endif}
  {$if (1 = 2) or (element <> single)} WriteLn('not single'); {$endif}
  {$if element = single} WriteLn('wrong'); {$endif}
  WriteLn(SClassCantBeConstructed, SHighSurrogateOutOfRange, SInvalidHighSurrogate, SInvalidUTF32Char);
  WriteLn(SInvalidUnicodeCodePointSequence, SLowSurrogateOutOfRange, SStringIndexOutOfRange);
end.
