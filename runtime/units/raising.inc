{ The exceptions that the library raises, one routine for each class. As nothing can handle an exception, each stops
  the program. }

procedure Stop(Code: SizeInt; Message: Pointer; Count: SizeInt); external name 'pasq_fail';

procedure RaiseException(const ClassName, Message: AnsiString);
var
  Report: AnsiString;
begin
  Report := ClassName + ': ' + Message;
  Stop(217, Pointer(Report), Length(Report));
end;

procedure RaiseConvertError(const Message: AnsiString);
begin
  RaiseException('EConvertError', Message);
end;

procedure RaiseInvalidOp;
begin
  RaiseException('EInvalidOp', 'Invalid floating point operation');
end;

procedure RaiseZeroDivide;
begin
  RaiseException('EZeroDivide', 'Floating point division by zero');
end;
