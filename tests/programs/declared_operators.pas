{ Declared conversions serve operands, arguments, conditions and casts. }
{$mode objfpc}
program declared_operators;
type
  TCount = record
    value: LongInt;
  end;

operator := (n: LongInt): TCount;
begin
  Result.value := 10 * n;
end;

operator := (const items: array of LongInt): TCount;
begin
  Result.value := Length(items);
end;

operator := (const count: TCount): Boolean;
begin
  Result := count.value <> 0;
end;

operator Explicit(const count: TCount): LongInt;
begin
  Result := count.value + 1;
end;

operator + (const a, b: TCount): TCount;
begin
  Result.value := a.value + b.value;
end;

operator = (const a, b: TCount): Boolean;
begin
  Result := a.value = b.value;
end;

operator Inc(const count: TCount): TCount;
begin
  Result.value := count.value + 100;
end;

procedure Show(const count: TCount);
begin
  WriteLn('count ', count.value);
end;

procedure Show(const text: string);
begin
  WriteLn('text ', text);
end;

var
  count: TCount;
  n: LongInt;
begin
  n := 2;
  Show(n);
  Show(TCount(n));
  count := [4, 500, 6];
  Show(count + [7, 8]);
  count += n;
  Inc(count);
  Inc(n);
  WriteLn(LongInt(count), ' ', n, ' ', count <> 3, ' ', 3 <> TCount(n));
  if count then
    WriteLn('not zero');
end.
