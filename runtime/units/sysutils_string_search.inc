{ SysUtils: the helper of strings, where it searches and splits. }

function HasAt(const S: string; Index: SizeInt; const Part: string): Boolean;
begin
  Result := (Index >= 0) and (Index + Length(Part) <= Length(S)) and
    (CompareByte(PChar(Pointer(S))[Index], Pointer(Part)^, Length(Part)) = 0);
end;

function InitialsOf(const Parts: array of string): TSysCharSet;
var
  I: SizeInt;
begin
  Result := [];
  for I := 0 to High(Parts) do
    if Parts[I] <> '' then
      Include(Result, Parts[I][1]);
end;

{ The first place from First to before Limit that is outside quotes, has one of the Initials, and starts one of the
  Parts if there are any. A StartQuote of #0 is none. Unlike quotes nest. }
function FindAny(const S: string; const Initials: TSysCharSet; const Parts: array of string; StartQuote, EndQuote: Char;
  First, Limit: SizeInt; out Match: SizeInt): SizeInt;
var
  At, Depth, I: SizeInt;
  C: Char;
begin
  Match := 0;
  Depth := 0;
  { As in Free Pascal, a search for characters outside quotes stops one place short. }
  if (StartQuote <> #0) and (Length(Parts) = 0) then
    Dec(Limit);
  for At := First * Ord(First > 0) to Lesser(Limit, Length(S)) - 1 do
  begin
    C := S[At + 1];
    if StartQuote <> #0 then
      if (C = EndQuote) and (Depth > 0) then
        Dec(Depth)
      else if C = StartQuote then
        Inc(Depth);
    if (C in Initials) and (Depth = 0) then
    begin
      if Length(Parts) = 0 then
        Exit(At);
      for I := 0 to High(Parts) do
        if (Parts[I] <> '') and HasAt(S, At, Parts[I]) and (At + Length(Parts[I]) <= Limit) then
        begin
          Match := I;
          Exit(At);
        end;
    end;
  end;
  Result := -1;
end;

{ A Most of 0 is no limit. What follows the last piece that is allowed is dropped. }
function SplitAt(const S: string; const Initials: TSysCharSet; const Parts: array of string; StartQuote, EndQuote: Char;
  Most: SizeInt; Options: TStringSplitOptions): TStringArray;
var
  First, Found, Match, Count: SizeInt;
begin
  Result := nil;
  Count := 0;
  First := 0;
  while (First <= Length(S)) and ((Most = 0) or (Count < Most)) do
  begin
    Found := FindAny(S, Initials, Parts, StartQuote, EndQuote, First, First + Length(S), Match);
    if Found < 0 then
      Found := Length(S);
    if (Found > First) or (Options <> TStringSplitOptions.ExcludeEmpty) then
    begin
      if Count = Length(Result) then
        SetLength(Result, 2 * Count + 8);
      Result[Count] := Copy(S, First + 1, Found - First);
      Inc(Count);
    end;
    First := Found + 1;
    if (Length(Parts) > 0) and (Found < Length(S)) then
      First := Found + Length(Parts[Match]);
  end;
  if (Options = TStringSplitOptions.ExcludeLastEmpty) and (Count > 0) and (Result[Count - 1] = '') then
    Dec(Count);
  SetLength(Result, Count);
end;

function TStringHelper.Contains(const Part: string): Boolean;
begin
  Result := Pos(Part, Self) > 0;
end;

function TStringHelper.StartsWith(const Part: string; IgnoreCase: Boolean): Boolean;
begin
  Result := HasAt(Self, 0, Part) or IgnoreCase and SameText(Substring(0, Part.Length), Part);
end;

function TStringHelper.EndsWith(const Part: string; IgnoreCase: Boolean): Boolean;
begin
  Result := HasAt(Self, Length - Part.Length, Part) or IgnoreCase and SameText(RightStr(Self, Part.Length), Part);
end;

function TStringHelper.CountChar(const C: Char): SizeInt;
var
  I: SizeInt;
begin
  Result := 0;
  for I := 1 to Length do
    Inc(Result, Ord(Self[I] = C));
end;

function TStringHelper.IsDelimiter(const Delimiters: string; Index: SizeInt): Boolean;
begin
  Result := SysUtils.IsDelimiter(Delimiters, Self, Index + 1);
end;

function TStringHelper.LastDelimiter(const Delimiters: string): SizeInt;
begin
  Result := SysUtils.LastDelimiter(Delimiters, Self) - 1;
end;

function TStringHelper.IndexOf(C: Char; StartIndex: SizeInt): SizeInt;
begin
  Result := Pos(C, Self, StartIndex + 1) - 1;
end;

function TStringHelper.IndexOf(const Part: string; StartIndex: SizeInt): SizeInt;
begin
  Result := Pos(Part, Self, StartIndex + 1) - 1;
end;

function TStringHelper.IndexOf(C: Char; StartIndex, Count: SizeInt): SizeInt;
begin
  Result := IndexOfAny([C], StartIndex, Count);
end;

function TStringHelper.IndexOf(const Part: string; StartIndex, Count: SizeInt): SizeInt;
begin
  Result := IndexOfAny([Part], StartIndex, Count);
end;

function TStringHelper.IndexOfAny(const AnyOf: array of Char; StartIndex: SizeInt): SizeInt;
begin
  Result := IndexOfAny(AnyOf, StartIndex, Length);
end;

function TStringHelper.IndexOfAny(const AnyOf: array of Char; StartIndex, Count: SizeInt): SizeInt;
begin
  Result := IndexOfAnyUnquoted(AnyOf, #0, #0, StartIndex, Count);
end;

function TStringHelper.IndexOfAny(const AnyOf: array of string; StartIndex: SizeInt): SizeInt;
begin
  Result := IndexOfAny(AnyOf, StartIndex, Length);
end;

function TStringHelper.IndexOfAny(const AnyOf: array of string; StartIndex, Count: SizeInt): SizeInt;
var
  Match: SizeInt;
begin
  Result := IndexOfAny(AnyOf, StartIndex, Count, Match);
end;

function TStringHelper.IndexOfAny(const AnyOf: array of string; StartIndex, Count: SizeInt;
  out Match: SizeInt): SizeInt;
begin
  Result := FindAny(Self, InitialsOf(AnyOf), AnyOf, #0, #0, StartIndex, StartIndex + Lesser(Count, Length), Match);
end;

function TStringHelper.IndexOfUnQuoted(const Part: string; StartQuote, EndQuote: Char; StartIndex: SizeInt): SizeInt;
var
  Match: SizeInt;
begin
  Result := IndexOfAnyUnquoted([Part], StartQuote, EndQuote, StartIndex, Match);
end;

function TStringHelper.IndexOfAnyUnquoted(const AnyOf: array of Char; StartQuote, EndQuote: Char;
  StartIndex: SizeInt): SizeInt;
begin
  Result := IndexOfAnyUnquoted(AnyOf, StartQuote, EndQuote, StartIndex, Length);
end;

function TStringHelper.IndexOfAnyUnquoted(const AnyOf: array of Char; StartQuote, EndQuote: Char;
  StartIndex, Count: SizeInt): SizeInt;
var
  Match: SizeInt;
begin
  Result := FindAny(Self, CharsOf(AnyOf), [], StartQuote, EndQuote, StartIndex, StartIndex + Lesser(Count, Length + 1),
    Match);
end;

function TStringHelper.IndexOfAnyUnquoted(const AnyOf: array of string; StartQuote, EndQuote: Char; StartIndex: SizeInt;
  out Match: SizeInt): SizeInt;
begin
  Result := FindAny(Self, InitialsOf(AnyOf), AnyOf, StartQuote, EndQuote, StartIndex, Length, Match);
end;

function TStringHelper.LastIndexOf(C: Char): SizeInt;
begin
  Result := LastIndexOfAny([C]);
end;

function TStringHelper.LastIndexOf(C: Char; StartIndex: SizeInt): SizeInt;
begin
  Result := LastIndexOfAny([C], StartIndex);
end;

function TStringHelper.LastIndexOf(C: Char; StartIndex, Count: SizeInt): SizeInt;
begin
  Result := LastIndexOfAny([C], StartIndex, Count);
end;

function TStringHelper.LastIndexOf(const Part: string): SizeInt;
begin
  Result := LastIndexOf(Part, Length - 1, Length);
end;

function TStringHelper.LastIndexOf(const Part: string; StartIndex: SizeInt): SizeInt;
begin
  Result := LastIndexOf(Part, StartIndex, Length);
end;

{ The part must lie in the Count characters that end at StartIndex. }
function TStringHelper.LastIndexOf(const Part: string; StartIndex, Count: SizeInt): SizeInt;
var
  At: SizeInt;
begin
  if Part <> '' then
    for At := Lesser(StartIndex + 1, Length) - Part.Length downto StartIndex + 1 - Lesser(Count, StartIndex + 1) do
      if HasAt(Self, At, Part) then
        Exit(At);
  Result := -1;
end;

function TStringHelper.LastIndexOfAny(const AnyOf: array of Char): SizeInt;
begin
  Result := LastIndexOfAny(AnyOf, Length - 1, Length);
end;

function TStringHelper.LastIndexOfAny(const AnyOf: array of Char; StartIndex: SizeInt): SizeInt;
begin
  Result := LastIndexOfAny(AnyOf, StartIndex, Length);
end;

function TStringHelper.LastIndexOfAny(const AnyOf: array of Char; StartIndex, Count: SizeInt): SizeInt;
var
  Wanted: TSysCharSet;
  At: SizeInt;
begin
  Wanted := CharsOf(AnyOf);
  for At := Lesser(StartIndex, Length - 1) downto StartIndex + 1 - Lesser(Count, StartIndex + 1) do
    if Self[At + 1] in Wanted then
      Exit(At);
  Result := -1;
end;

function TStringHelper.Split(const Separators: array of Char; Count: SizeInt;
  Options: TStringSplitOptions): TStringArray;
begin
  Result := Split(Separators, #0, #0, Count, Options);
end;

function TStringHelper.Split(const Separators: array of Char; Options: TStringSplitOptions): TStringArray;
begin
  Result := Split(Separators, #0, #0, 0, Options);
end;

function TStringHelper.Split(const Separators: array of Char; Quote: Char): TStringArray;
begin
  Result := Split(Separators, Quote, Quote);
end;

function TStringHelper.Split(const Separators: array of Char; StartQuote, EndQuote: Char;
  Options: TStringSplitOptions): TStringArray;
begin
  Result := Split(Separators, StartQuote, EndQuote, 0, Options);
end;

function TStringHelper.Split(const Separators: array of Char; StartQuote, EndQuote: Char; Count: SizeInt;
  Options: TStringSplitOptions): TStringArray;
begin
  Result := SplitAt(Self, CharsOf(Separators), [], StartQuote, EndQuote, Count, Options);
end;

function TStringHelper.Split(const Separators: array of string; Count: SizeInt;
  Options: TStringSplitOptions): TStringArray;
begin
  Result := Split(Separators, #0, #0, Count, Options);
end;

function TStringHelper.Split(const Separators: array of string; Options: TStringSplitOptions): TStringArray;
begin
  Result := Split(Separators, #0, #0, 0, Options);
end;

function TStringHelper.Split(const Separators: array of string; Quote: Char): TStringArray;
begin
  Result := Split(Separators, Quote, Quote);
end;

function TStringHelper.Split(const Separators: array of string; StartQuote, EndQuote: Char;
  Options: TStringSplitOptions): TStringArray;
begin
  Result := Split(Separators, StartQuote, EndQuote, 0, Options);
end;

function TStringHelper.Split(const Separators: array of string; StartQuote, EndQuote: Char; Count: SizeInt;
  Options: TStringSplitOptions): TStringArray;
begin
  Result := SplitAt(Self, InitialsOf(Separators), Separators, StartQuote, EndQuote, Count, Options);
end;
