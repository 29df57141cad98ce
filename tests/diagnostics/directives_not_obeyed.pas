{$modeswitch frobnication} { warning: not understood }
{$R+, Q+} { warning: `Q+` is ignored }
{$calling ms_abi_cdecl} { warning: keep the system's convention }
{$codepage utf8}{$apptype console}{$codealign proc=16}{$bitpacking off}{$scopedenums off}
program directives_not_obeyed;
{$bitpacking on} { warning: whole bytes }
{$codealign recordmin=4} { warning: alignment of their types }
type
  {$packset 1}
  TSmall = set of 0..15;
  TLetters = set of 'a'..'z'; { warning: not 4 from member 96 }
  {$scopedenums on}
  TLight = (Red, Green);
{$P+} { warning: must come before }

procedure Maybe; weakexternal name 'maybe'; { error: `weakexternal` is not supported }
procedure Windows; ms_abi_default; begin end; { error: `ms_abi_default` is not supported }
procedure Plain; [cdecl; public; alias: 'plain']; begin end;

var
  b: Byte;
begin
  WriteLn(Red); { warning: scoped enumeration }
  {$message warn 'as asked'} { warning: as asked }
  {$warnings off}
  {$R-} b := 300
end.
