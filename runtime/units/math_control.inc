{ Math: the control of real arithmetic. }

function SysGetRounding: LongInt; cdecl; external 'm' name 'fegetround';
function SysSetRounding(Mode: LongInt): LongInt; cdecl; external 'm' name 'fesetround';
function SysClearFlags(Flags: LongInt): LongInt; cdecl; external 'm' name 'feclearexcept';

const
{$ifdef CPUAARCH64}
  RoundingCodes: array[TFPURoundingMode] of LongInt = (0, $800000, $400000, $C00000);
{$else}
  RoundingCodes: array[TFPURoundingMode] of LongInt = (0, $400, $800, $C00);
{$endif}

var
  MaskedExceptions: TFPUExceptionMask = [exDenormalized, exUnderflow, exPrecision];

function GetRoundMode: TFPURoundingMode;
begin
  Result := High(Result);
  while (Result > rmNearest) and (RoundingCodes[Result] <> SysGetRounding) do
    Dec(Result);
end;

function SetRoundMode(Mode: TFPURoundingMode): TFPURoundingMode;
begin
  Result := GetRoundMode;
  SysSetRounding(RoundingCodes[Mode]);
end;

{ The precision is that of a value's type and cannot be set, as with Free Pascal on AArch64. }
function GetPrecisionMode: TFPUPrecisionMode;
begin
  Result := pmDouble;
end;

function SetPrecisionMode(Mode: TFPUPrecisionMode): TFPUPrecisionMode;
begin
  Result := pmDouble;
end;

function GetExceptionMask: TFPUExceptionMask;
begin
  Result := MaskedExceptions;
end;

function SetExceptionMask(Mask: TFPUExceptionMask): TFPUExceptionMask;
begin
  Result := MaskedExceptions;
  MaskedExceptions := Mask;
  MaskedRealErrors := PByte(@Mask)^;
end;

{ An exception is raised where it arises, so none is ever pending. }
procedure ClearExceptions(RaisePending: Boolean);
const
  AllFlags = $3F;
begin
  SysClearFlags(AllFlags);
end;

procedure SignalInvalidOp;
begin
  if not (exInvalidOp in MaskedExceptions) then
    RaiseInvalidOp;
end;

procedure SignalZeroDivide;
begin
  if not (exZeroDivide in MaskedExceptions) then
    RaiseZeroDivide;
end;
