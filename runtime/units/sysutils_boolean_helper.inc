{ SysUtils: the helper of one Boolean type. The macros are HelperName and HelpedType. }

{$ifndef BODIES}
  HelperName = type helper for HelpedType
    class function Size: LongInt; static;
    class function Parse(const S: string): Boolean; static;
    class function TryToParse(const S: string; out Value: Boolean): Boolean; static;
    class function ToString(const Value: Boolean; UseBoolStrs: TUseBoolStrs = TUseBoolStrs.False): string; static;
      overload;
    function ToString(UseBoolStrs: TUseBoolStrs = TUseBoolStrs.False): string; overload;
    function ToInteger: LongInt;
  end;
{$else}
class function HelperName.Size: LongInt;
begin
  Result := SizeOf(HelpedType);
end;

class function HelperName.Parse(const S: string): Boolean;
begin
  Result := StrToBool(S);
end;

class function HelperName.TryToParse(const S: string; out Value: Boolean): Boolean;
begin
  Result := TryStrToBool(S, Value);
end;

class function HelperName.ToString(const Value: Boolean; UseBoolStrs: TUseBoolStrs): string;
begin
  Result := BoolToStr(Value, UseBoolStrs = TUseBoolStrs.True);
end;

function HelperName.ToString(UseBoolStrs: TUseBoolStrs): string;
begin
  Result := BoolToStr(Self, UseBoolStrs = TUseBoolStrs.True);
end;

function HelperName.ToInteger: LongInt;
begin
  Result := LongInt(Self);
end;
{$endif}
