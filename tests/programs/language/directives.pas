{$define Local := only the name counts}
const
  Level = 2;
var
  b: Byte;

function Noisy: Boolean;
begin
  Write('evaluated ');
  Noisy := True
end;

begin
  {$ifdef LOCAL} Write('a'); {$else} left out { with } '{' {$endif}
  {$undef Local}
  {$ifndef Local} {$ifdef Missing} Write('x'); {$else} Write('b'); {$endif} {$endif}
  {$if Level = 1} Write('x'); {$elseif defined(FPC) and (Level > 1)} Write('c'); {$else} Write('x'); {$ifend}
  {$if (SizeOf(b) = 1) and (FPC_FULLVERSION >= 30000)} Write('d'); {$endif}
  (*$I directives.inc*)
  {$ifopt R+} WriteLn('f'); {$endif}
  {$R-}
  b := 255;
  b := b + 1;
  WriteLn((b > 0) and Noisy);
  {$B+}
  WriteLn((b > 0) and Noisy);
  {$rangechecks on}
  b := b - 1;
  WriteLn('not reached')
end.
