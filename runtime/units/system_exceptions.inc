{ System: the exceptions that are being raised or handled. The compiler calls most of these. }

procedure Stop(Code: SizeInt; Message: PChar; Count: SizeInt); external name 'pasq_fail';
function HasHandler: Int64; external name 'pasq_has_handler';
procedure Unwind; external name 'pasq_unwind';
function TakeError: Int64; external name 'pasq_take_error';
function ErrorText: PChar; external name 'pasq_error_text';
function ErrorSite: Int64; external name 'pasq_error_site';

const
  UnhandledException = 217;

type
  { Where the runtime keeps the chain of calls. }
  TTrace = record
    First, Last, Frame: Int64;
  end;

  PRaised = ^TRaised;
  TRaised = record
    Below: PRaised;
    { Without SysUtils, a run-time error has none. }
    Instance: TObject;
    Address: CodePointer;
    Site: Int64;
    Trace: TTrace;
    Acquired: LongInt;
    { Of a run-time error, or else zero and empty. }
    Code: LongInt;
    Text: AnsiString;
  end;

var
  Raised: PRaised;
  RaisedCount: SizeInt;

function TraceRaise(var Trace: TTrace; First: Int64): Int64; external name 'pasq_trace_raise';
procedure TraceError(var Trace: TTrace; First: Int64); external name 'pasq_trace_error';
procedure TraceToHandler(var Trace: TTrace); external name 'pasq_trace_to_handler';
procedure NoteException(Code: Int64; Message: Pointer; Count, Site: Int64; var Trace: TTrace);
  external name 'pasq_note_exception';

procedure RunTimeError(Code: SizeInt; Message: PChar);
begin
  Stop(Code, Message, StrLen(Message));
end;

procedure AbstractError;
begin
  RunTimeError(211, 'an abstract method was called');
end;

{ SysUtils gives this and the next other bodies. }
function ExceptionForError(Code: LongInt; const Text: AnsiString; Site: Int64): TObject;
begin
  Result := nil;
end;

function DescribeException(Instance: TObject): AnsiString;
begin
  Result := Instance.ClassName;
end;

{ The entry starts with the trace of the exception before it. }
procedure PushException(Instance: TObject; Address: CodePointer; Site: Int64);
var
  Entry: PRaised;
begin
  New(Entry);
  Entry^.Below := Raised;
  Entry^.Instance := Instance;
  Entry^.Address := Address;
  Entry^.Site := Site;
  Entry^.Trace.Last := 0;
  if Raised <> nil then
    Entry^.Trace := Raised^.Trace;
  Raised := Entry;
  Inc(RaisedCount);
end;

{ The entry is no longer in the list. Its instance lives on if it has been raised again. }
procedure DiscardException(Entry: PRaised);
var
  Other: PRaised;
  Instance: TObject;
begin
  Dec(RaisedCount);
  Other := Raised;
  while (Other <> nil) and (Other^.Instance <> Entry^.Instance) do
    Other := Other^.Below;
  Instance := nil;
  if Other <> nil then
    Inc(Other^.Acquired, Entry^.Acquired)
  else if Entry^.Acquired = 0 then
    Instance := Entry^.Instance;
  Dispose(Entry);
  Instance.Free;
end;

procedure EndWithException;
var
  Text: AnsiString;
  Code: LongInt;
begin
  if Assigned(ExceptProc) and (Raised^.Instance <> nil) then
  begin
    ExceptProc(Raised^.Instance, ExceptAddr, 0, nil);
    Halt(UnhandledException);
  end;
  Text := Raised^.Text;
  Code := Raised^.Code;
  if (Code = 0) and (Raised^.Instance <> nil) then
    Text := DescribeException(Raised^.Instance)
  else if Code = 0 then
    Text := 'nil was raised';
  if (Code = 0) or (Raised^.Instance <> nil) then
    Code := UnhandledException;
  NoteException(Code, Pointer(Text), Length(Text), Raised^.Site, Raised^.Trace);
  Halt(Code);
end;

procedure PropagateException;
begin
  TraceToHandler(Raised^.Trace);
  if HasHandler <> 0 then
    Unwind;
  EndWithException;
end;

procedure RaiseException(Instance: TObject; Address: CodePointer);
begin
  PushException(Instance, Address, 0);
  Raised^.Site := TraceRaise(Raised^.Trace, Raised^.Trace.Last);
  PropagateException;
end;

procedure RaiseAgain;
begin
  PushException(Raised^.Instance, Raised^.Address, Raised^.Site);
  Raised^.Code := Raised^.Below^.Code;
  Raised^.Text := Raised^.Below^.Text;
  PropagateException;
end;

procedure PushError(Code: LongInt);
begin
  PushException(nil, nil, ErrorSite);
  TraceError(Raised^.Trace, Raised^.Trace.Last);
  Raised^.Code := Code;
  Raised^.Text := ErrorText;
  Raised^.Instance := ExceptionForError(Code, Raised^.Text, Raised^.Site);
  if Raised^.Instance = nil then
    ErrorCode := Code;
end;

{ Depth exceptions were current when the `try` began. Those since then were being handled when the last was raised. }
procedure CatchException(Depth: SizeInt);
var
  Code: LongInt;
  Entry: PRaised;
begin
  Code := TakeError;
  if Code <> 0 then
    PushError(Code);
  while RaisedCount - 1 > Depth do
  begin
    Entry := Raised^.Below;
    Raised^.Below := Entry^.Below;
    DiscardException(Entry);
  end;
end;

procedure FinishException;
var
  Entry: PRaised;
begin
  Entry := Raised;
  Raised := Entry^.Below;
  DiscardException(Entry);
end;

function ExceptObject: TObject;
begin
  if Raised = nil then
    Exit(nil);
  Result := Raised^.Instance;
end;

function ExceptAddr: CodePointer;
begin
  if Raised = nil then
    Exit(nil);
  Result := Raised^.Address;
  if Result = nil then
    Result := CodePointer(Raised^.Site);
end;

function AcquireExceptionObject: Pointer;
begin
  if Raised <> nil then
    Inc(Raised^.Acquired);
  Result := ExceptObject;
end;

procedure ReleaseExceptionObject;
begin
  if (Raised <> nil) and (Raised^.Acquired > 0) then
    Dec(Raised^.Acquired);
end;

procedure Error(Kind: TRuntimeError);
const
  Codes: array[TRuntimeError] of Byte = (0, 203, 204, 200, 201, 215, 207, 200, 205, 206, 219, 216, 218, 217, 202, 220,
    221, 222, 223, 224, 225, 227, 212, 228, 229, 233, 234);
begin
  RunError(Codes[Kind]);
end;

function get_frame: Pointer;
begin
  Result := nil;
end;

function get_pc_addr: CodePointer;
begin
  Result := nil;
end;

function get_caller_addr(Frame: Pointer; Address: CodePointer): CodePointer;
begin
  Result := nil;
end;

procedure get_caller_stackinfo(var Frame: Pointer; var Address: CodePointer);
begin
  Address := get_caller_addr(Frame, Address);
  Frame := get_caller_frame(Frame, Address);
end;

function get_caller_frame(Frame: Pointer; Address: CodePointer): Pointer;
begin
  Result := nil;
end;

procedure dump_stack(var F: Text; Frame: Pointer; Address: CodePointer);
begin
end;

procedure DumpExceptionBackTrace(var F: Text);
begin
  if Raised <> nil then
    WriteLn(F, BackTraceStrFunc(ExceptAddr));
end;

function SysBackTraceStr(Addr: CodePointer): ShortString;
begin
  Result := '  $' + HexStr(Addr);
end;
