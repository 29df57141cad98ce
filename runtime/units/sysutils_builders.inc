{ SysUtils: the string builders. This is read for their declarations, and again with BODIES defined. }

{$ifdef BODIES}
procedure RefuseBuilderIndex(Index: LongInt);
begin
  raise ERangeError.CreateFmt('List index (%d) out of bounds', [Index]);
end;

procedure CheckBuilderCount(Count: LongInt; const Name: string);
begin
  if Count < 0 then
    raise ERangeError.CreateFmt('Parameter "%s" cannot be negative.', [Name]);
end;

procedure CheckBuilderRange(Index, Count: LongInt; Size: SizeInt);
begin
  CheckBuilderCount(Count, 'Count');
  if (Index < 0) or (Int64(Index) + Count > Size) then
    RefuseBuilderIndex(Index);
end;
{$endif}

{$define BuilderName := TAnsiStringBuilder} {$define CharType := Char} {$define PCharType := PChar}
{$define TextType := AnsiString} {$define FormatText := Format} {$define ReplaceText := StringReplace}
{$define BUILDS_BYTES}
{$include sysutils_builder.inc}
{$undef BUILDS_BYTES}

{$define BuilderName := TUnicodeStringBuilder} {$define CharType := WideChar} {$define PCharType := PWideChar}
{$define TextType := UnicodeString} {$define FormatText := UnicodeFormat} {$define ReplaceText := UnicodeStringReplace}
{$include sysutils_builder.inc}
