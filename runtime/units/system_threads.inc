{ System: what serves threads, for a program that has one. }

function InterlockedIncrement(var Target: LongInt): LongInt;
begin
  Inc(Target);
  Result := Target;
end;

function InterlockedDecrement(var Target: LongInt): LongInt;
begin
  Dec(Target);
  Result := Target;
end;

function InterlockedExchangeAdd(var Target: LongInt; Source: LongInt): LongInt;
begin
  Result := Target;
  Inc(Target, Source);
end;

function InterlockedIncrement(var Target: Cardinal): Cardinal;
begin
  Inc(Target);
  Result := Target;
end;

function InterlockedDecrement(var Target: Cardinal): Cardinal;
begin
  Dec(Target);
  Result := Target;
end;

function InterlockedExchangeAdd(var Target: Cardinal; Source: Cardinal): Cardinal;
begin
  Result := Target;
  Inc(Target, Source);
end;

function InterlockedIncrement64(var Target: Int64): Int64;
begin
  Inc(Target);
  Result := Target;
end;

function InterlockedDecrement64(var Target: Int64): Int64;
begin
  Dec(Target);
  Result := Target;
end;

function InterlockedExchangeAdd64(var Target: Int64; Source: Int64): Int64;
begin
  Result := Target;
  Inc(Target, Source);
end;

function InterlockedExchange(var Target: LongInt; Source: LongInt): LongInt;
begin
  Result := Target;
  Target := Source;
end;

function InterlockedCompareExchange(var Target: LongInt; NewValue, Comperand: LongInt): LongInt;
begin
  Result := Target;
  if Target = Comperand then
    Target := NewValue;
end;

function InterlockedExchange(var Target: Cardinal; Source: Cardinal): Cardinal;
begin
  Result := Target;
  Target := Source;
end;

function InterlockedCompareExchange(var Target: Cardinal; NewValue, Comperand: Cardinal): Cardinal;
begin
  Result := Target;
  if Target = Comperand then
    Target := NewValue;
end;

function InterlockedExchange(var Target: Pointer; Source: Pointer): Pointer;
begin
  Result := Target;
  Target := Source;
end;

function InterlockedCompareExchange(var Target: Pointer; NewValue, Comperand: Pointer): Pointer;
begin
  Result := Target;
  if Target = Comperand then
    Target := NewValue;
end;

function InterlockedExchange64(var Target: Int64; Source: Int64): Int64;
begin
  Result := Target;
  Target := Source;
end;

function InterlockedCompareExchange64(var Target: Int64; NewValue, Comperand: Int64): Int64;
begin
  Result := Target;
  if Target = Comperand then
    Target := NewValue;
end;

function InterlockedCompareExchangePointer(var Target: Pointer; NewValue, Comperand: Pointer): Pointer;
begin
  Result := InterlockedCompareExchange(Target, NewValue, Comperand);
end;

procedure ReadBarrier;
begin
end;

procedure WriteBarrier;
begin
end;

procedure ReadWriteBarrier;
begin
end;

procedure ThreadSwitch;
begin
end;

procedure InitCriticalSection(var Section: TRTLCriticalSection);
begin
  Section.Depth := 0;
end;

procedure DoneCriticalSection(var Section: TRTLCriticalSection);
begin
  Section.Depth := 0;
end;

procedure EnterCriticalSection(var Section: TRTLCriticalSection);
begin
  Inc(Section.Depth);
end;

function TryEnterCriticalSection(var Section: TRTLCriticalSection): LongInt;
begin
  Inc(Section.Depth);
  Result := 1;
end;

procedure LeaveCriticalSection(var Section: TRTLCriticalSection);
begin
  Dec(Section.Depth);
end;
