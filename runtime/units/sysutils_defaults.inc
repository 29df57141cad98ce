{ SysUtils: the versions of routines that use DefaultFormatSettings. }

function TryStrToBool(const S: string; out Value: Boolean): Boolean;
begin
  Result := TryStrToBool(S, Value, DefaultFormatSettings);
end;

function StrToBool(const S: string): Boolean;
begin
  Result := StrToBool(S, DefaultFormatSettings);
end;

function StrToBoolDef(const S: string; Fallback: Boolean): Boolean;
begin
  Result := StrToBoolDef(S, Fallback, DefaultFormatSettings);
end;

function TryStrToFloat(const S: string; out Value: Double): Boolean;
begin
  Result := TryStrToFloat(S, Value, DefaultFormatSettings);
end;

function TryStrToFloat(const S: string; out Value: Single): Boolean;
begin
  Result := TryStrToFloat(S, Value, DefaultFormatSettings);
end;

function StrToFloat(const S: string): Double;
begin
  Result := StrToFloat(S, DefaultFormatSettings);
end;

function StrToFloatDef(const S: string; Fallback: Double): Double;
begin
  Result := StrToFloatDef(S, Fallback, DefaultFormatSettings);
end;

function FloatToStrF(Value: Double; Style: TFloatFormat; Precision, Digits: LongInt): string;
begin
  Result := FloatToStrF(Value, Style, Precision, Digits, DefaultFormatSettings);
end;

function FloatToStrF(Value: Single; Style: TFloatFormat; Precision, Digits: LongInt): string;
begin
  Result := FloatToStrF(Value, Style, Precision, Digits, DefaultFormatSettings);
end;

function FloatToStrF(Value: Int64; Style: TFloatFormat; Precision, Digits: LongInt): string;
begin
  Result := FloatToStrF(Value, Style, Precision, Digits, DefaultFormatSettings);
end;

function FloatToStr(Value: Double): string;
begin
  Result := FloatToStr(Value, DefaultFormatSettings);
end;

function FloatToStr(Value: Single): string;
begin
  Result := FloatToStr(Value, DefaultFormatSettings);
end;

function FloatToStr(Value: Int64): string;
begin
  Result := FloatToStr(Value, DefaultFormatSettings);
end;

function FormatFloat(const Pattern: string; Value: Double): string;
begin
  Result := FormatFloat(Pattern, Value, DefaultFormatSettings);
end;

function Format(const Pattern: string; const Arguments: array of const): string;
begin
  Result := Format(Pattern, Arguments, DefaultFormatSettings);
end;

function FormatDateTime(const Pattern: string; Moment: TDateTime; Options: TFormatDateTimeOptions): string;
begin
  Result := FormatDateTime(Pattern, Moment, DefaultFormatSettings, Options);
end;

function DateToStr(Moment: TDateTime): string;
begin
  Result := DateToStr(Moment, DefaultFormatSettings);
end;

function TimeToStr(Moment: TDateTime): string;
begin
  Result := TimeToStr(Moment, DefaultFormatSettings);
end;

function DateTimeToStr(Moment: TDateTime; ShowsMidnight: Boolean): string;
begin
  Result := DateTimeToStr(Moment, DefaultFormatSettings, ShowsMidnight);
end;

function TryStrToTime(const S: string; out Value: TDateTime): Boolean;
begin
  Result := TryStrToTime(S, Value, DefaultFormatSettings);
end;

function StrToTime(const S: string): TDateTime;
begin
  Result := StrToTime(S, DefaultFormatSettings);
end;

function TryStrToDate(const S: string; out Value: TDateTime): Boolean;
begin
  Result := TryStrToDate(S, Value, DefaultFormatSettings);
end;

function StrToDate(const S: string): TDateTime;
begin
  Result := StrToDate(S, DefaultFormatSettings);
end;

function TryStrToDateTime(const S: string; out Value: TDateTime): Boolean;
begin
  Result := TryStrToDateTime(S, Value, DefaultFormatSettings);
end;

function StrToDateTime(const S: string): TDateTime;
begin
  Result := StrToDateTime(S, DefaultFormatSettings);
end;

function StrToDateTimeDef(const S: string; Fallback: TDateTime): TDateTime;
begin
  Result := StrToDateTimeDef(S, Fallback, DefaultFormatSettings);
end;
