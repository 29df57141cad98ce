{ SysUtils: the class Exception, run-time errors as exceptions, and Supports. }

function SiteFile(Site: Int64): PChar; external name 'pasq_site_file';
function SiteLine(Site: Int64): Int64; external name 'pasq_site_line';

constructor Exception.Create(const Msg: string);
begin
  FMessage := Msg;
end;

constructor Exception.CreateFmt(const Msg: string; const Args: array of const);
begin
  FMessage := Format(Msg, Args);
end;

constructor Exception.CreateRes(ResString: PAnsiString);
begin
  FMessage := ResString^;
end;

constructor Exception.CreateResFmt(ResString: PAnsiString; const Args: array of const);
begin
  FMessage := Format(ResString^, Args);
end;

constructor Exception.CreateHelp(const Msg: string; AHelpContext: LongInt);
begin
  FMessage := Msg;
  FHelpContext := AHelpContext;
end;

constructor Exception.CreateFmtHelp(const Msg: string; const Args: array of const; AHelpContext: LongInt);
begin
  CreateHelp(Format(Msg, Args), AHelpContext);
end;

constructor Exception.CreateResHelp(ResString: PAnsiString; AHelpContext: LongInt);
begin
  CreateHelp(ResString^, AHelpContext);
end;

constructor Exception.CreateResFmtHelp(ResString: PAnsiString; const Args: array of const; AHelpContext: LongInt);
begin
  CreateFmtHelp(ResString^, Args, AHelpContext);
end;

constructor EVariantError.CreateCode(Code: LongInt);
begin
  Create('Unknown error code: ' + IntToStr(Code));
  ErrCode := Code;
end;

function Exception.ToString: string;
begin
  Result := ClassName + ': ' + FMessage;
end;

function InOutMessage(Code: LongInt): string;
begin
  case Code of
    2: Result := 'File not found';
    3: Result := 'Invalid filename';
    4: Result := 'Too many open files';
    5: Result := 'Access denied';
    6: Result := 'Invalid file handle';
    15: Result := 'Invalid drive specified';
    100: Result := 'Read past end of file';
    101: Result := 'Disk Full';
    102: Result := 'File not assigned';
    103: Result := 'File not open';
    104: Result := 'File not open for input';
    105: Result := 'File not open for output';
    106: Result := 'Invalid input';
  else
    Result := 'Unknown Run-Time error : ' + Copy(IntToStr(1000 + Code), 2, 3);
  end;
end;

{ The runtime's text is "assertion failed", and then any message after a colon. }
function AssertionMessage(const Text: string; Site: Int64): string;
begin
  Result := 'Assertion failed';
  if Pos(': ', Text) > 0 then
    Result := Copy(Text, Pos(': ', Text) + 2);
  Result := Result + ' (' + ExtractFileName(SiteFile(Site)) + ', line ' + IntToStr(SiteLine(Site)) + ')';
end;

{ The compiler gives System's routine of this name a call of this one, and does the same for the next. }
function ExceptionForError(Code: LongInt; const Text: string; Site: Int64): TObject;
begin
  case Code of
    200: Result := EDivByZero.Create('Division by zero');
    201: Result := ERangeError.Create('Range check error');
    202: Result := EStackOverflow.Create('Stack overflow');
    1, 203: Result := EOutOfMemory.Create('Out of memory');
    204: Result := EInvalidPointer.Create('Invalid pointer operation');
    205: Result := EOverflow.Create('Floating point overflow');
    206: Result := EUnderflow.Create('Floating point underflow');
    207: Result := EInvalidOp.Create('Invalid floating point operation');
    208: Result := EZeroDivide.Create('Floating point division by zero');
    211: Result := EAbstractError.Create('Abstract method called');
    212: Result := EExternalException.Create('External exception 0');
    215: Result := EIntOverflow.Create('Arithmetic overflow');
    216: Result := EAccessViolation.Create('Access violation');
    219: Result := EInvalidCast.Create('Invalid type cast');
    220: Result := EVariantError.Create('Invalid variant type cast');
    221: Result := EVariantError.Create('Invalid variant operation');
    222: Result := EVariantError.Create('No variant method call dispatch');
    223: Result := EVariantError.Create('Variant array cannot be created');
    224: Result := EVariantError.Create('Variant doesn''t contain an array');
    225: Result := EVariantError.Create('Variant array bounds error');
    227: Result := EAssertionFailed.Create(AssertionMessage(Text, Site));
    228: Result := EIntfCastError.Create('Interface not supported');
  else
    Result := EInOutError.Create(InOutMessage(Code));
    EInOutError(Result).ErrorCode := Code;
  end;
end;

function DescribeException(Instance: TObject): string;
begin
  Result := Instance.ClassName;
  if Instance is Exception then
    Result := Result + ': ' + Exception(Instance).Message;
end;

procedure Abort;
begin
  raise EAbort.Create('Operation aborted');
end;

procedure OutOfMemoryError;
begin
  raise EOutOfMemory.Create('Out of memory');
end;

function ExceptionErrorMessage(Instance: TObject; Address: Pointer; Buffer: PChar; Size: LongInt): LongInt;
var
  Text: string;
begin
  Text := 'Exception at ' + HexStr(Address) + ': ' + Instance.ClassName;
  if Instance is Exception then
    Text := Text + ':'#10 + Exception(Instance).Message;
  if Text[Length(Text)] <> '.' then
    Text := Text + '.';
  Result := Stored(Text, Buffer^, Size);
end;

procedure ShowException(Instance: TObject; Address: Pointer);
var
  Text: ShortString;
begin
  SetLength(Text, ExceptionErrorMessage(Instance, Address, @Text[1], High(Text)));
  WriteLn(Text);
end;

{ No backtrace is kept. }
function ExceptFrameCount: LongInt;
begin
  Result := 0;
end;

function ExceptFrames: PCodePointer;
begin
  Result := nil;
end;

function ExceptObject: TObject;
begin
  Result := System.ExceptObject;
end;

function ExceptAddr: CodePointer;
begin
  Result := System.ExceptAddr;
end;

procedure FreeMemAndNil(var P);
begin
  FreeMem(Pointer(P));
  Pointer(P) := nil;
end;

procedure FreeAndNil(var Obj);
var
  Instance: TObject;
begin
  Instance := TObject(Obj);
  TObject(Obj) := nil;
  Instance.Free;
end;

function Supports(const Instance: IUnknown; const IID: TGuid; out Intf): Boolean;
begin
  Result := (Instance <> nil) and (Instance.QueryInterface(IID, Intf) = S_OK);
end;

function Supports(const Instance: TObject; const IID: TGuid; out Intf): Boolean;
begin
  Result := (Instance <> nil) and Instance.GetInterface(IID, Intf);
end;

function Supports(const Instance: TObject; const IID: ShortString; out Intf): Boolean;
begin
  Result := (Instance <> nil) and Instance.GetInterface(IID, Intf);
end;

function Supports(const Instance: IUnknown; const AClass: TClass; out Obj): Boolean;
begin
  Result := Supports(Instance, AClass);
  if Result then
    TObject(Obj) := TObject(Instance);
end;

function Supports(const Instance: IUnknown; const IID: TGuid): Boolean;
var
  Found: IUnknown;
begin
  Result := Supports(Instance, IID, Found);
end;

{ The instance may have no references yet, and must not lose its last here. }
function Supports(const Instance: TObject; const IID: TGuid): Boolean;
begin
  Result := (Instance <> nil) and Supports(Instance.ClassType, IID);
end;

function Supports(const Instance: TObject; const IID: ShortString): Boolean;
begin
  Result := (Instance <> nil) and (Instance.GetInterfaceEntryByStr(IID) <> nil);
end;

function Supports(const Instance: IUnknown; const AClass: TClass): Boolean;
begin
  Result := TObject(Instance) is AClass;
end;

function Supports(const AClass: TClass; const IID: TGuid): Boolean;
begin
  Result := (AClass <> nil) and (AClass.GetInterfaceEntry(IID) <> nil);
end;

function Supports(const AClass: TClass; const IID: ShortString): Boolean;
begin
  Result := (AClass <> nil) and (AClass.GetInterfaceEntryByStr(IID) <> nil);
end;
