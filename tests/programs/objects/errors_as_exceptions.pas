{ Each run-time error becomes the exception that Free Pascal makes of it. }
{$mode objfpc}{$H+}
uses SysUtils, Math;
type
  TBase = class procedure Missing; virtual; abstract; end;
  TOther = class(TBase) end;
  ELoud = class(Exception) destructor Destroy; override; end;

destructor ELoud.Destroy;
begin WriteLn('freed ', Message); inherited end;

var
  Zero: Integer;
  Base: TBase;

procedure Provoke(Which: Integer);
var
  Small: 1..2;
  Nowhere: PInteger;
  Log: Text;
  Real: Double;
  Some: IUnknown;
begin
  Nowhere := nil;
  Real := Zero;
  case Which of
    0: WriteLn(1 div Zero);
    1: Nowhere^ := 1;
    2: {$push}{$R+} Small := Zero; {$pop}
    3: {$push}{$Q+} WriteLn(High(Int64) + (Zero + 1)); {$pop}
    4: begin Assign(Log, '/no/such/file'); Reset(Log) end;
    5: WriteLn((Base as TOther).ClassName);
    6: Some := Base as IUnknown;
    7: WriteLn(Sqrt(Real - 1));
    8: WriteLn(1 / Real);
    9: Abort;
    10: Base.Missing;
    11: WriteLn(StrToInt('twelve'));
    12: ReadStr('x', Zero);
    13: raise Exception.CreateFmt('%d left', [3]);
    14: AbstractError;
  end;
end;

function Replace: Integer;
begin
  Result := 0;
  try
    try
      raise ELoud.Create('first');
    except
      try Abort except Inc(Result) end;
      raise ELoud.Create('second');
    end;
  except
    on EAbort do WriteLn('never');
    on E: ELoud do Exit(Result + Length(E.Message));
  end;
end;

procedure Hold(Shared: string);
type TBox = record Names: array[0..1] of string; Rows: array of array of string end;
var Copy: string; Box: TBox;
begin
  Copy := Shared;
  Box.Names[1] := Shared;
  SetLength(Box.Rows, 2, 2);
  Box.Rows[1, 1] := Shared;
  Provoke(0);
end;

var
  Which: Integer;
  Kept: TObject;
  Shared: string;
begin
  Zero := ParamCount;
  Base := TBase(TBase.NewInstance);
  for Which := 0 to 14 do
    try
      Provoke(Which);
    except
      on E: EInOutError do WriteLn(E.ErrorCode, ' ', E.Message);
      on E: Exception do WriteLn(E.ToString);
    end;
  WriteLn(Replace);
  try
    raise ELoud.Create('kept');
  except
    Kept := TObject(AcquireExceptionObject);
  end;
  try
    raise ELoud.Create('released') at Pointer(64);
  except
    AcquireExceptionObject;
    ReleaseExceptionObject;
    WriteLn(PtrUInt(ExceptAddr));
  end;
  WriteLn(ExceptObject = nil);
  Kept.Free;
  Shared := StringOfChar('x', 3);
  UniqueString(Shared);
  Which := StringRefCount(Shared);
  try Hold(Shared) except WriteLn(StringRefCount(Shared) - Which) end;
  try
    try WriteLn('body') finally try Abort except WriteLn('inner') end; try finally WriteLn('nested') end end;
    try Abort finally try WriteLn('cleanup') finally WriteLn('nested') end end;
  except
    WriteLn(ExceptObject.ClassName);
  end;
  raise ELoud.Create('at last');
end.
