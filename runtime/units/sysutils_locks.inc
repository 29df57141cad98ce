{ SysUtils: locks for readers and writers. There are no threads, so nobody ever waits, and they only count. }

procedure TMultiReadExclusiveWriteSynchronizer.BeginRead;
begin
  Inc(FReaders);
end;

procedure TMultiReadExclusiveWriteSynchronizer.EndRead;
begin
  if FReaders = 0 then
    raise TMREWException.Create('EndRead called before BeginRead');
  Dec(FReaders);
end;

function TMultiReadExclusiveWriteSynchronizer.BeginWrite: Boolean;
begin
  Inc(FWriters);
  Result := True;
end;

procedure TMultiReadExclusiveWriteSynchronizer.EndWrite;
begin
  if FWriters = 0 then
    raise TMREWException.Create('EndWrite called before BeginWrite');
  Dec(FWriters);
end;

constructor TMultiReadExclusiveWriteSynchronizer.Create;
begin
  inherited Create;
end;
