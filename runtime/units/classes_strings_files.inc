{ Classes: a TStrings in a stream or a file. }

{ A pipe has no size, so this reads until nothing comes. }
function RestOfStream(Stream: TStream): string;
var
  Content: TGrowingText;
  Step: LongInt;
begin
  Content.Used := 0;
  repeat
    Reserve(Content, 4096);
    Step := Stream.Read(Content.Chars[Content.Used + 1], TransferSize(Length(Content.Chars) - Content.Used));
    if Step > 0 then
      Inc(Content.Used, Step);
  until Step <= 0;
  Result := Finished(Content);
end;

function TStrings.GetDefaultEncoding: TEncoding;
begin
  if FDefaultEncoding = nil then
    Exit(TEncoding.Default);
  Result := FDefaultEncoding;
end;

procedure TStrings.SetDefaultEncoding(Value: TEncoding);
begin
  HoldEncoding(FDefaultEncoding, Value);
end;

procedure TStrings.LoadFromStream(Stream: TStream);
begin
  LoadFromStream(Stream, False);
end;

procedure TStrings.LoadFromStream(Stream: TStream; IgnoreEncoding: Boolean);
begin
  if IgnoreEncoding then
    Text := RestOfStream(Stream)
  else
    LoadFromStream(Stream, nil);
end;

procedure TStrings.LoadFromStream(Stream: TStream; AEncoding: TEncoding);
const
  LongestMark = 4;
var
  Content: string;
  MarkSize: Integer;
begin
  Content := RestOfStream(Stream);
  MarkSize := TEncoding.GetBufferEncoding(RawBytes(Copy(Content, 1, LongestMark)), AEncoding, DefaultEncoding);
  System.Delete(Content, 1, MarkSize);
  if (AEncoding <> TEncoding.Default) and (Content <> '') then
    Content := AEncoding.GetAnsiString(RawBytes(Content));
  if soPreserveBOM in FOptions then
    WriteBOM := MarkSize > 0;
  HoldEncoding(FEncoding, AEncoding);
  Text := Content;
end;

procedure TStrings.SaveToStream(Stream: TStream);
begin
  SaveToStream(Stream, False);
end;

procedure TStrings.SaveToStream(Stream: TStream; IgnoreEncoding: Boolean);
begin
  if IgnoreEncoding then
    WriteChars(Stream, Text)
  else
    SaveToStream(Stream, FEncoding);
end;

procedure TStrings.SaveToStream(Stream: TStream; AEncoding: TEncoding);
begin
  if AEncoding = nil then
    AEncoding := DefaultEncoding;
  if WriteBOM then
    WriteBytes(Stream, AEncoding.GetPreamble);
  WriteEncoded(Stream, Text, AEncoding);
end;

procedure TStrings.LoadFromFile(const FileName: string; AEncoding: TEncoding);
var
  Stream: TStream;
begin
  Stream := TFileStream.Create(FileName, fmOpenRead or fmShareDenyWrite);
  try
    LoadFromStream(Stream, AEncoding);
  finally
    Stream.Free;
  end;
end;

procedure TStrings.SaveToFile(const FileName: string; AEncoding: TEncoding);
var
  Stream: TStream;
begin
  Stream := TFileStream.Create(FileName, fmCreate);
  try
    SaveToStream(Stream, AEncoding);
  finally
    Stream.Free;
  end;
end;

procedure TStrings.LoadFromFile(const FileName: string);
var
  Stream: TStream;
begin
  Stream := TFileStream.Create(FileName, fmOpenRead or fmShareDenyWrite);
  try
    LoadFromStream(Stream);
  finally
    Stream.Free;
  end;
end;

procedure TStrings.LoadFromFile(const FileName: string; IgnoreEncoding: Boolean);
var
  Stream: TStream;
begin
  Stream := TFileStream.Create(FileName, fmOpenRead or fmShareDenyWrite);
  try
    LoadFromStream(Stream, IgnoreEncoding);
  finally
    Stream.Free;
  end;
end;

procedure TStrings.SaveToFile(const FileName: string);
var
  Stream: TStream;
begin
  Stream := TFileStream.Create(FileName, fmCreate);
  try
    SaveToStream(Stream);
  finally
    Stream.Free;
  end;
end;

procedure TStrings.SaveToFile(const FileName: string; IgnoreEncoding: Boolean);
var
  Stream: TStream;
begin
  Stream := TFileStream.Create(FileName, fmCreate);
  try
    SaveToStream(Stream, IgnoreEncoding);
  finally
    Stream.Free;
  end;
end;

procedure TStrings.ReadLines(Reader: TReader);
begin
  Reader.ReadListBegin;
  BeginUpdate;
  try
    Clear;
    while not Reader.EndOfList do
      Add(Reader.ReadString);
  finally
    EndUpdate;
  end;
  Reader.ReadListEnd;
end;

procedure TStrings.WriteLines(Writer: TWriter);
var
  I: Integer;
begin
  Writer.WriteListBegin;
  for I := 0 to Count - 1 do
    Writer.WriteString(Strings[I]);
  Writer.WriteListEnd;
end;

procedure TStrings.DefineProperties(Filer: TFiler);
var
  Differs: Boolean;
begin
  if Filer.Ancestor = nil then
    Differs := Count > 0
  else
    Differs := not Equals(Filer.Ancestor);
  Filer.DefineProperty('Strings', @ReadLines, @WriteLines, Differs);
end;
