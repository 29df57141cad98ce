{ Naming SysUtils is enough to make run-time errors into its exceptions, though the program uses nothing of it. }
program ErrorsOfABareUses;
{$mode objfpc}{$H+}{$R+}{$Q+}

uses
  SysUtils;

var
  Step, Zero: Integer;
  Big: Int64 = High(Int64);
  Row: array[1..2] of Byte;
  Nowhere: PInteger;
  Plain: TObject;
  F: Text;
begin
  Zero := ParamCount;
  Plain := TObject.Create;
  for Step := 1 to 6 do
    try
      case Step of
        1: WriteLn(Step div Zero);
        2: Row[Zero] := 1;
        3: WriteLn(Big + Step);
        4: WriteLn(Nowhere^);
        5: WriteLn((Plain as TInterfacedObject).RefCount);
        6: Reset(F);
      end;
    except
      on E: TObject do
        WriteLn(Step, ' ', E.ClassName);
    end;
  Plain.Free;
end.
