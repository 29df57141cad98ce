{ runs: 6 }
{$mode objfpc}{$H+}{$R+}
uses SysUtils, Classes;
var
  Letters: string;

procedure Noise;
begin
  try
    StrToInt('noise')
  except
  end
end;

function Compare(A, B: Pointer): LongInt;
begin
  Result := Ord(Letters[ParamCount])
end;

procedure Fail;
var
  List: TFPList;
begin
  case ParamCount of
    0..2: raise Exception.Create('first');
    3: WriteLn(Letters[ParamCount]);
    4: StrToInt('four');
    5:
      begin
        List := TFPList.Create;
        List.Count := 2;
        List.Sort(@Compare)
      end
  end
end;

procedure Clean;
begin
  try
    Fail
  finally
    Noise
  end
end;

procedure Handle;
begin
  try
    Clean
  except
    on EAbort do ;
    on E: EConvertError do raise;
    on E: Exception do
    begin
      Noise;
      if ParamCount = 2 then
        raise EInOutError.Create('second');
      raise
    end
  end
end;

begin
  Letters := 'ab';
  if ParamCount = 0 then
    Fail
  else
    Handle
end.
