{ Directives that change what names, indices, conditions and constants mean. }
{$minfpconstprec 64}{$mode fpc}{$codepage utf8}
program directives_with_meaning;
const
  Rows = 3;
  Cells = Rows * (Rows + 1);
resourcestring
  Yes = 'y';
const
  Answer: string = Yes;
type
  {$push}{$scopedenums on}
  TLight = (Red, Green);
  TFruit = (Green, Red);
  {$pop}
  TCard = (Black, Red);

procedure Named;
begin
  WriteLn({$I %CURRENTROUTINE%}, ' ', {$I %LINENUM%} + 1, ' ', {$I %FPCTARGETOS%}, ' ', Length({$I %TIME%}));
end;

var
  s: AnsiString;
  short: string[9];
begin
  WriteLn(Ord(TLight.Red), Ord(TFruit.Red), Ord(Red), ' ', TFruit.Green);
  WriteLn(SizeOf(1.5), ' ', SizeOf(Yes), ' ', High(Yes), ' ', Answer, ' ', Length('héé'));
  Named;
  s := 'pascal';
  short := s;
  {$zerobasedstrings on}
  s[0] := 'P';
  WriteLn(s, ' ', s[High(s)], short[1], Yes[0], Copy(s, 1, 2), Low(s));
  {$zerobasedstrings off}
  {$if (Cells = 12) and declared(Named) and (High(Integer) = 1 shl 15 - 1)} WriteLn('constants'); {$endif}
  {$if declared(Inc) and declared(ParamStr) and not declared(IntToStr)} WriteLn('names'); {$endif}
  {$S+,X-}
  {$ifopt S+} WriteLn('S+'); {$endif}
  {$ifopt X-} WriteLn('too late for X-'); {$endif}
  {$ifopt Z+} WriteLn('Z+'); {$endif}
  {$ifdef FPC_FPC} WriteLn('no such symbol'); {$endif}
end.
