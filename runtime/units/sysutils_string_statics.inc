{ SysUtils: the class methods of the helper of strings. Its places count from 0. }

function TStringHelper.GetChar(Index: SizeInt): Char;
begin
  Result := Self[Index + 1];
end;

function TStringHelper.GetLength: SizeInt;
begin
  Result := System.Length(Self);
end;

function CharsOf(const Chars: array of Char): TSysCharSet;
var
  C: Char;
begin
  Result := [];
  for C in Chars do
    Include(Result, C);
end;

class function TStringHelper.Create(C: Char; Count: SizeInt): string;
begin
  Result := StringOfChar(C, Count);
end;

class function TStringHelper.Create(const Value: array of Char): string;
begin
  Result := Create(Value, 0, System.Length(Value));
end;

class function TStringHelper.Create(const Value: array of Char; StartIndex, Count: SizeInt): string;
begin
  SetString(Result, PChar(@Value) + StartIndex, Count);
end;

class function TStringHelper.Compare(const A, B: string; IgnoreCase: Boolean): LongInt;
begin
  Result := Compare(A, 0, B, 0, B.Length, IgnoreCase);
end;

class function TStringHelper.Compare(const A, B: string; Options: TCompareOptions): LongInt;
begin
  Result := Compare(A, B, coIgnoreCase in Options);
end;

class function TStringHelper.Compare(const A: string; IndexA: SizeInt; const B: string; IndexB, Count: SizeInt;
  IgnoreCase: Boolean): LongInt;
begin
  { As in Free Pascal, only as many characters count as both strings have. }
  Count := Lesser(Count, Lesser(A.Length - IndexA, B.Length - IndexB));
  if IgnoreCase then
    Exit(StrLIComp(PChar(A) + IndexA, PChar(B) + IndexB, Count));
  Result := StrLComp(PChar(A) + IndexA, PChar(B) + IndexB, Count);
end;

class function TStringHelper.Compare(const A: string; IndexA: SizeInt; const B: string; IndexB, Count: SizeInt;
  Options: TCompareOptions): LongInt;
begin
  Result := Compare(A, IndexA, B, IndexB, Count, coIgnoreCase in Options);
end;

class function TStringHelper.CompareOrdinal(const A, B: string): LongInt;
begin
  Result := Compare(A, B);
end;

class function TStringHelper.CompareOrdinal(const A: string; IndexA: SizeInt; const B: string;
  IndexB, Count: SizeInt): LongInt;
begin
  Result := StrLComp(PChar(A.Substring(IndexA)), PChar(B.Substring(IndexB)), Count);
end;

class function TStringHelper.CompareText(const A, B: string): LongInt;
begin
  Result := SysUtils.CompareText(A, B);
end;

class function TStringHelper.Copy(const S: string): string;
begin
  SetString(Result, PChar(S), S.Length);
end;

class function TStringHelper.EndsText(const Part, S: string): Boolean;
begin
  Result := (Part <> '') and S.EndsWith(Part, True);
end;

class function TStringHelper.Equals(const A, B: string): Boolean;
begin
  Result := A = B;
end;

class function TStringHelper.Format(const Pattern: string; const Args: array of const): string;
begin
  Result := SysUtils.Format(Pattern, Args);
end;

class function TStringHelper.IsNullOrEmpty(const S: string): Boolean;
begin
  Result := S = '';
end;

class function TStringHelper.IsNullOrWhiteSpace(const S: string): Boolean;
begin
  Result := S.Trim = '';
end;

class function TStringHelper.Join(const Separator: string; const Values: array of string): string;
begin
  Result := Join(Separator, Values, 0, System.Length(Values));
end;

class function TStringHelper.Join(const Separator: string; const Values: array of string;
  StartIndex, Count: SizeInt): string;
var
  I, Last, Size: SizeInt;
  Target: PChar;
begin
  if (StartIndex < 0) or (StartIndex > High(Values)) and (StartIndex > 0) or (Count < 0) then
    raise ERangeError.Create('Range check error');
  Last := StartIndex + Lesser(Count, System.Length(Values) - StartIndex) - 1;
  Size := (Last - StartIndex) * Separator.Length;
  for I := StartIndex to Last do
    Inc(Size, Values[I].Length);
  Result := '';
  SetLength(Result, Size);
  Target := Pointer(Result);
  for I := StartIndex to Last do
  begin
    if I > StartIndex then
      Put(Target, Pointer(Separator), Separator.Length);
    Put(Target, Pointer(Values[I]), Values[I].Length);
  end;
end;

function TextOf(const Value: TVarRec): string;
begin
  case Value.VType of
    vtInteger, vtInt64, vtQWord: Result := IntegerText('', BoolToStr(Value.VType = vtQWord, 'U', 'D')[1], Value, 0);
    vtBoolean: Result := BoolToStr(Value.VBoolean, True);
    vtExtended: Result := FloatToStr(Value.VExtended^);
    vtCurrency: Result := CurrToStr(Value.VCurrency^);
    vtObject: Result := Value.VObject.ClassName;
    vtClass: Result := Value.VClass.ClassName;
    vtPointer, vtInterface: Result := HexStr(Value.VPointer);
  else
    Result := StringText('', Value, -1);
  end;
end;

class function TStringHelper.Join(const Separator: string; const Values: array of const): string;
var
  Texts: TStringArray;
  I: SizeInt;
begin
  Texts := nil;
  SetLength(Texts, System.Length(Values));
  for I := 0 to High(Values) do
    Texts[I] := TextOf(Values[I]);
  Result := Join(Separator, Texts);
end;

class function TStringHelper.LowerCase(const S: string): string;
begin
  Result := SysUtils.LowerCase(S);
end;

class function TStringHelper.UpperCase(const S: string): string;
begin
  Result := SysUtils.UpperCase(S);
end;

class function TStringHelper.Parse(const Value: Boolean): string;
begin
  Result := BoolToStr(Value);
end;

class function TStringHelper.Parse(const Value: Extended): string;
begin
  Result := FloatToStr(Value);
end;

class function TStringHelper.Parse(const Value: Int64): string;
begin
  Result := IntToStr(Value);
end;

class function TStringHelper.Parse(const Value: LongInt): string;
begin
  Result := IntToStr(Value);
end;
