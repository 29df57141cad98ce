//! The routines that the compiler knows by itself, and so have no declarations to show.

/// Those that take many types name the kind of type. Parameters with defaults may be left out.
const HEADINGS: &str = "\
function Abs(X: number): number
function Addr(var X): Pointer
procedure Append(var F: Text)
function ArcTan(X: Real): Real
procedure Assert(Condition: Boolean; Message: string = '')
procedure Assign(var F: file; Name: string)
function Assigned(P: Pointer): Boolean
procedure AssignFile(var F: file; Name: string)
function BitSizeOf(X: type or variable): SizeInt
procedure BlockRead(var F: file; var Buffer; Count: Int64)
procedure BlockRead(var F: file; var Buffer; Count: Int64; var Done: integer)
procedure BlockWrite(var F: file; const Buffer; Count: Int64)
procedure BlockWrite(var F: file; const Buffer; Count: Int64; var Done: integer)
procedure Break
function Chr(Code: Byte): Char
procedure Close(var F: file)
procedure CloseFile(var F: file)
function Concat(Parts: string or array …): string or array
procedure Continue
function Copy(S: string or array; Start: SizeInt; Count: SizeInt): string or array
function Cos(X: Real): Real
procedure Dec(var X: ordinal or pointer; Step: integer = 1)
function Default(T: type): T
procedure Delete(var S: string or array; Start: SizeInt; Count: SizeInt)
procedure Dispose(P: pointer)
function Eof(var F: file = Input): Boolean
function Eoln(var F: Text = Input): Boolean
procedure Erase(var F: file)
procedure Exclude(var S: set; Member: ordinal)
procedure Exit
procedure Exit(Value: result)
function Exp(X: Real): Real
procedure Fail
function FilePos(var F: file): Int64
function FileSize(var F: file): Int64
procedure FillByte(var X; Count: SizeInt; Value: Byte)
procedure FillChar(var X; Count: SizeInt; Value: Byte or Char)
procedure Finalize(var X; Count: SizeInt = 1)
procedure Flush(var F: Text)
function Frac(X: Real): Real
procedure FreeMem(P: Pointer)
procedure FreeMem(P: Pointer; Size: PtrUInt)
procedure Get(var F: file)
procedure GetMem(out P: Pointer; Size: PtrUInt)
function GetMem(Size: PtrUInt): Pointer
function GetTypeKind(X: type or variable): TTypeKind
procedure Halt(Status: LongInt = 0)
function Hi(X: integer): integer
function High(X: type or variable): ordinal
procedure Inc(var X: ordinal or pointer; Step: integer = 1)
procedure Include(var S: set; Member: ordinal)
procedure Initialize(var X; Count: SizeInt = 1)
procedure Insert(Part: string or array; var S: string or array; Start: SizeInt)
function Int(X: Real): Real
function IsManagedType(X: type or variable): Boolean
function Length(S: string or array): SizeInt
function Ln(X: Real): Real
function Lo(X: integer): integer
function Low(X: type or variable): ordinal
procedure Move(const Source; var Target; Count: SizeInt)
procedure New(out P: pointer)
function Odd(X: integer): Boolean
function Ord(X: ordinal): integer
procedure Pack(Source: array; Start: ordinal; out Target: packed array)
procedure Page(var F: Text = Output)
function Pred(X: ordinal): ordinal
procedure Put(var F: file)
procedure Read(out Values …)
procedure Read(var F: file; out Values …)
procedure ReadLn(out Values …)
procedure ReadLn(var F: Text; out Values …)
procedure ReadStr(S: string; out Values …)
procedure Rename(var F: file; Name: string)
procedure Reset(var F: file; RecordSize: LongInt = 128)
procedure Rewrite(var F: file; RecordSize: LongInt = 128)
function Round(X: Real): Int64
procedure RunError(Code: Word = 0)
function SarShortInt(X: ShortInt; Shift: Byte = 1): ShortInt
function SarSmallInt(X: SmallInt; Shift: Byte = 1): SmallInt
procedure Seek(var F: file; Position: Int64)
function SeekEof(var F: Text = Input): Boolean
function SeekEoln(var F: Text = Input): Boolean
procedure SetLength(var S: string or array; Lengths: SizeInt …)
function Sin(X: Real): Real
function SizeOf(X: type or variable): SizeInt
function Slice(A: array; Count: SizeInt): array
function Sqr(X: number): number
function Sqrt(X: Real): Real
procedure Str(X: number; out S: string)
function StringCodePage(S: string): TSystemCodePage
function Succ(X: ordinal): ordinal
function Swap(X: integer): integer
function Trunc(X: Real): Int64
procedure Truncate(var F: file)
function TypeInfo(X: type or variable): Pointer
function TypeOf(X: object): Pointer
function Unaligned(var X): variable
procedure Unpack(Source: packed array; out Target: array; Start: ordinal)
procedure Val(S: string; out X: number; out ErrorAt: integer)
procedure Write(Values …)
procedure Write(var F: file; Values …)
procedure WriteLn(Values …)
procedure WriteLn(var F: Text; Values …)
procedure WriteStr(out S: string; Values …)";

pub fn headings(name: &str) -> impl Iterator<Item = &'static str> {
    HEADINGS.lines().filter(move |line| line.split([' ', '(']).nth(1).is_some_and(|own| own.eq_ignore_ascii_case(name)))
}
