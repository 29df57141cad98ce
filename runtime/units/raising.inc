{ The exceptions that the library raises, one routine for each class. }

procedure RaiseConvertError(const Message: AnsiString);
begin
  raise EConvertError.Create(Message);
end;

procedure RaiseInvalidOp;
begin
  raise EInvalidOp.Create('Invalid floating point operation');
end;

procedure RaiseZeroDivide;
begin
  raise EZeroDivide.Create('Floating point division by zero');
end;
