{ The checks on reals obey the exception mask. }
program MaskedErrors;
{$mode objfpc}{$H+}

uses
  SysUtils, Math;

procedure Attempt(Zero, Negative: Double);
var
  Step: Integer;
  X: Double;
begin
  for Step := 1 to 4 do
    try
      case Step of
        1: X := Negative / Zero;
        2: X := Sqrt(Negative);
        3: X := Ln(Zero);
        4: X := Ord(Trunc(Negative * 1e300) <> 0);
      end;
      Write(IsNan(X), '/', IsInfinite(X), ' ');
    except
      on EMathError do
        Write('raises ');
    end;
  WriteLn;
end;

var
  Usual: TFPUExceptionMask;
begin
  Usual := GetExceptionMask;
  SetExceptionMask(Usual + [exZeroDivide, exInvalidOp]);
  Attempt(ParamCount, ParamCount - 1);
  ClearExceptions(False);
  SetExceptionMask(Usual + [exZeroDivide]);
  Attempt(ParamCount, ParamCount - 1);
  ClearExceptions(False);
  SetExceptionMask(Usual);
  Attempt(ParamCount, ParamCount - 1);
end.
