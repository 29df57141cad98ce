{$mode objfpc}{$modeswitch advancedrecords}
type
  TDigit = 0..7;
  TDigits = bitpacked array[0..9] of TDigit;
  TFlags = bitpacked record Level: TDigit; IsSet: Boolean end;
  TClever = bitpacked record Level: TDigit; procedure Clear; end; { error: with methods or visibility }
  TWestern = type ShortString(1252); { error: only an `AnsiString` can be given a code page }

procedure Change(var Digit: TDigit); begin end;
procedure Sum(const Digits: array of TDigit); begin end;

var
  Digits: TDigits;
  Flags: TFlags;
  P: Pointer;
  F: Text;
begin
  P := @Flags.IsSet; { error: packed into bits, so it has no address }
  Change(Digits[1]); { error: packed into bits, so it has no address }
  Sum(Digits); { error: expected `array of TDigit` }
  Sum(Digits[1..2]); { error: cannot be an open array }
  TextRec(F).Mode := fmInput { error: it can be read }
end.
