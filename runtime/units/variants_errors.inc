{ Variants: the routines that raise its exceptions. }

function Conversion(Source: TVarType; const Target: string): string;
begin
  Result := 'variant of type (' + VarTypeAsText(Source) + ') into type (' + Target + ')';
end;

procedure RaiseWrongValue;
begin
  raise EVariantError.Create('Invalid variant type cast');
end;

procedure VarCastError;
begin
  raise EVariantTypeCastError.Create('Invalid variant type cast');
end;

procedure VarCastError(const ASourceType, ADestType: TVarType);
begin
  raise EVariantTypeCastError.Create('Could not convert ' + Conversion(ASourceType, VarTypeAsText(ADestType)));
end;

procedure VarCastErrorOle(const ASourceType: TVarType);
begin
  raise EVariantTypeCastError.Create('Could not convert ' + Conversion(ASourceType, '(OleVariant)'));
end;

procedure VarInvalidOp;
begin
  raise EVariantInvalidOpError.Create('Invalid variant operation');
end;

procedure VarInvalidOp(const ALeft, ARight: TVarType; AOpCode: TVarOp);
begin
  raise EVariantInvalidOpError.Create(
    'Invalid variant operation ' + VarTypeAsText(ALeft) + ' ' + VarOpAsText[AOpCode] + ' ' + VarTypeAsText(ARight));
end;

procedure VarInvalidOp(const ARight: TVarType; AOpCode: TVarOp);
begin
  raise EVariantInvalidOpError.Create(
    'Invalid variant operation ' + VarOpAsText[AOpCode] + ' ' + VarTypeAsText(ARight));
end;

procedure VarInvalidNullOp;
begin
  raise EVariantInvalidOpError.Create('Invalid NULL variant operation');
end;

procedure VarBadTypeError;
begin
  raise EVariantBadVarTypeError.Create('Invalid variant type');
end;

procedure VarOverflowError;
begin
  raise EVariantOverflowError.Create('Variant overflow');
end;

procedure VarOverflowError(const ASourceType, ADestType: TVarType);
begin
  raise EVariantOverflowError.Create('Overflow while converting ' + Conversion(ASourceType, VarTypeAsText(ADestType)));
end;

procedure VarRangeCheckError(const AType: TVarType);
begin
  raise EVariantOverflowError.Create('Range check error for variant of type (' + VarTypeAsText(AType) + ')');
end;

procedure VarRangeCheckError(const ASourceType, ADestType: TVarType);
begin
  if ASourceType = ADestType then
    VarRangeCheckError(ASourceType);
  raise EVariantOverflowError.Create(
    'Range check error while converting ' + Conversion(ASourceType, VarTypeAsText(ADestType)));
end;

procedure VarBadIndexError;
begin
  raise EVariantBadIndexError.Create('Variant array bounds error');
end;

procedure VarArrayLockedError;
begin
  raise EVariantArrayLockedError.Create('Variant array locked');
end;

procedure VarArrayCreateError;
begin
  raise EVariantArrayCreateError.Create('Variant array cannot be created');
end;

procedure VarNotImplError;
begin
  raise EVariantNotImplError.Create('Operation not supported');
end;

procedure VarOutOfMemoryError;
begin
  raise EVariantOutOfMemoryError.Create('Out of memory');
end;

procedure VarInvalidArgError;
begin
  raise EVariantInvalidArgError.Create('Invalid argument');
end;

procedure VarInvalidArgError(AType: TVarType);
begin
  raise EVariantInvalidArgError.Create('Invalid argument: ' + VarTypeAsText(AType));
end;

procedure VarUnexpectedError;
begin
  raise EVariantUnexpectedError.Create('Unexpected variant error');
end;
