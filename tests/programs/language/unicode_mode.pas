{ In mode delphiunicode a string and a Char are wide. With a code page, a literal counts letters and not bytes. }
program UnicodeMode;
{$mode delphiunicode}{$codepage utf8}

var
  S: string;
  C: Char;
  P: PChar;
  Utf8: UTF8String;
begin
  S := 'né €';
  P := PChar(S);
  WriteLn(SizeOf(Char), ' ', SizeOf(S[1]), ' ', SizeOf(AnsiChar), ' ', Length(S), ' ', Ord(P[3]), ' ', Pos('€', S));
  for C in S do
    Write(Ord(C), ' ');
  Utf8 := 'né €';
  WriteLn(Length(Utf8), ' ', Length('né €'), ' ', UTF8Decode(Utf8) = S);
  {$ifdef UNICODE}
  WriteLn('unicode');
  {$endif}
end.
