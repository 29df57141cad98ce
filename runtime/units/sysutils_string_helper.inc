{ SysUtils: the helper of strings, where it makes other strings and values of one. }

class function TStringHelper.ToBoolean(const S: string): Boolean;
begin
  Result := StrToBool(S);
end;

function TStringHelper.ToBoolean: Boolean;
begin
  Result := StrToBool(Self);
end;

class function TStringHelper.ToInteger(const S: string): LongInt;
begin
  Result := StrToInt(S);
end;

function TStringHelper.ToInteger: LongInt;
begin
  Result := StrToInt(Self);
end;

class function TStringHelper.ToInt64(const S: string): Int64;
begin
  Result := StrToInt64(S);
end;

function TStringHelper.ToInt64: Int64;
begin
  Result := StrToInt64(Self);
end;

class function TStringHelper.ToSingle(const S: string): Single;
begin
  Result := StrToFloat(S);
end;

function TStringHelper.ToSingle: Single;
begin
  Result := StrToFloat(Self);
end;

class function TStringHelper.ToDouble(const S: string): Double;
begin
  Result := StrToFloat(S);
end;

function TStringHelper.ToDouble: Double;
begin
  Result := StrToFloat(Self);
end;

class function TStringHelper.ToExtended(const S: string): Extended;
begin
  Result := StrToFloat(S);
end;

function TStringHelper.ToExtended: Extended;
begin
  Result := StrToFloat(Self);
end;

function TStringHelper.CompareTo(const Other: string): LongInt;
begin
  Result := StrComp(PChar(Self), PChar(Other));
end;

function TStringHelper.Equals(const Other: string): Boolean;
begin
  Result := Self = Other;
end;

function TStringHelper.Format(const Args: array of const): string;
begin
  Result := SysUtils.Format(Self, Args);
end;

function TStringHelper.IsEmpty: Boolean;
begin
  Result := Self = '';
end;

function TStringHelper.GetHashCode: LongInt;
var
  C: Char;
begin
  Result := 0;
  for C in Self do
    Result := LongInt(Result * 31) xor Ord(C);
end;

procedure TStringHelper.CopyTo(SourceIndex: SizeInt; var Target: array of Char; TargetIndex, Count: SizeInt);
begin
  Move(PChar(Self)[SourceIndex], Target[TargetIndex], Count);
end;

function TStringHelper.ToCharArray(StartIndex, Count: SizeInt): TCharArray;
begin
  Result := nil;
  SetLength(Result, Count);
  Move(PChar(Self)[StartIndex], Pointer(Result)^, Count);
end;

function TStringHelper.ToCharArray: TCharArray;
begin
  Result := ToCharArray(0, Length);
end;

function TStringHelper.Substring(StartIndex: SizeInt): string;
begin
  Result := Substring(StartIndex, Length - StartIndex);
end;

function TStringHelper.Substring(StartIndex, Count: SizeInt): string;
begin
  Result := System.Copy(Self, StartIndex + 1, Count);
end;

{ As in Free Pascal, this changes the string itself too. }
function TStringHelper.Insert(StartIndex: SizeInt; const Value: string): string;
begin
  System.Insert(Value, Self, StartIndex + 1);
  Result := Self;
end;

function TStringHelper.Remove(StartIndex: SizeInt): string;
begin
  Result := Remove(StartIndex, Length - StartIndex);
end;

function TStringHelper.Remove(StartIndex, Count: SizeInt): string;
begin
  Result := Self;
  Delete(Result, StartIndex + 1, Count);
end;

function TStringHelper.Replace(Old, Replacement: Char; Flags: TReplaceFlags): string;
begin
  Result := StringReplace(Self, Old, Replacement, Flags);
end;

function TStringHelper.Replace(const Old, Replacement: string; Flags: TReplaceFlags): string;
begin
  Result := StringReplace(Self, Old, Replacement, Flags);
end;

function TStringHelper.PadLeft(Width: SizeInt; Padding: Char): string;
begin
  Result := StringOfChar(Padding, Width - Length) + Self;
end;

function TStringHelper.PadRight(Width: SizeInt; Padding: Char): string;
begin
  Result := Self + StringOfChar(Padding, Width - Length);
end;

function TStringHelper.QuotedString(const Quote: Char): string;
begin
  Result := AnsiQuotedStr(Self, Quote);
end;

function TStringHelper.DeQuotedString(const Quote: Char): string;
var
  C: Char;
  FollowsQuote: Boolean;
begin
  if (Length < 2) or (Self[1] <> Quote) or (Self[Length] <> Quote) then
    Exit(Self);
  Result := '';
  FollowsQuote := False;
  for C in Substring(1, Length - 2) do
  begin
    FollowsQuote := (C = Quote) and not FollowsQuote;
    if not FollowsQuote then
      Result := Result + C;
  end;
end;

function TStringHelper.ToLower: string;
begin
  Result := SysUtils.LowerCase(Self);
end;

function TStringHelper.ToLowerInvariant: string;
begin
  Result := SysUtils.LowerCase(Self);
end;

function TStringHelper.ToUpper: string;
begin
  Result := SysUtils.UpperCase(Self);
end;

function TStringHelper.ToUpperInvariant: string;
begin
  Result := SysUtils.UpperCase(Self);
end;

function TStringHelper.Trim: string;
begin
  Result := SysUtils.Trim(Self);
end;

function TStringHelper.TrimLeft: string;
begin
  Result := SysUtils.TrimLeft(Self);
end;

function TStringHelper.TrimRight: string;
begin
  Result := SysUtils.TrimRight(Self);
end;

function TStringHelper.Trim(const Unwanted: array of Char): string;
begin
  Result := Stripped(Self, CharsOf(Unwanted), True, True);
end;

function TStringHelper.TrimLeft(const Unwanted: array of Char): string;
begin
  Result := Stripped(Self, CharsOf(Unwanted), True, False);
end;

function TStringHelper.TrimRight(const Unwanted: array of Char): string;
begin
  Result := Stripped(Self, CharsOf(Unwanted), False, True);
end;

function TStringHelper.TrimStart(const Unwanted: array of Char): string;
begin
  Result := TrimLeft(Unwanted);
end;

function TStringHelper.TrimEnd(const Unwanted: array of Char): string;
begin
  Result := TrimRight(Unwanted);
end;
