{ What System alone tells of types and of files. }
program TypeInformation;
{$mode objfpc}{$H+}

type
  TColour = (Red, Green);
  TColours = set of TColour;
  TPoint = record X, Y: Integer end;
  TRow = array[1..2] of Byte;
  TBytes = array of Byte;
  TEvent = procedure of object;
  TMetres = type Double;
  {$M+}
  TShape = class end;
  {$M-}
  TCircle = class(TShape) end;

generic function Described<T>: string;
begin
  WriteStr(Result, GetTypeKind(T), ' ', PByte(TypeInfo(T))^ = Ord(GetTypeKind(T)), ' ', IsManagedType(T));
  if TypeInfo(T) = TypeInfo(Integer) then
    Result := Result + ' integer';
end;

function NameIn(Information: Pointer): string;
begin
  Result := PShortString(Information + 1)^;
end;

function Chosen(X: Double): Char; begin Result := 'd' end;
function Chosen(X: TDateTime): Char; begin Result := 't' end;

procedure Files;
var
  T: Text;
  F: file of TPoint;
begin
  Assign(T, 'notes.txt');
  Write(TextRec(T).Mode = fmClosed, ' ', string(TextRec(T).Name), ' ');
  Rewrite(T);
  Write(TextRec(T).Mode = fmOutput, ' ', TextRec(T).Handle > StdErrorHandle, ' ');
  Reset(T);
  Write(TextRec(T).Mode = fmInput, ' ');
  Close(T);
  WriteLn(TextRec(T).Mode = fmClosed, ' ', TextRec(Input).Handle, TextRec(Output).Handle, TextRec(StdErr).Handle);
  Assign(F, 'notes.txt');
  Rewrite(F);
  WriteLn(FileRec(F).Mode = fmInOut, ' ', FileRec(F).RecSize);
  Close(F);
  Erase(F);
end;

var
  Moment: TDateTime = 1;
  Plain: Double = 1;
  Circle: TShape;
begin
  WriteLn(specialize Described<Integer>, ', ', specialize Described<Byte>, ', ', specialize Described<string>);
  WriteLn(specialize Described<TPoint>, ', ', specialize Described<TBytes>, ', ', specialize Described<TShape>);
  WriteLn(GetTypeKind(Int64), GetTypeKind(QWord), GetTypeKind(Char), GetTypeKind(WideChar), GetTypeKind(Boolean));
  WriteLn(GetTypeKind(TColour), GetTypeKind(TColours), GetTypeKind(TRow), GetTypeKind(TEvent), GetTypeKind(Pointer));
  WriteLn(GetTypeKind(ShortString), GetTypeKind(UnicodeString), GetTypeKind(Currency), GetTypeKind(IUnknown));
  WriteLn(GetTypeKind(Moment), GetTypeKind(TClass), GetTypeKind(Variant), GetTypeKind(TProcedure));
  WriteLn(NameIn(TypeInfo(TColour)), ' ', NameIn(TypeInfo(Integer)), ' ', NameIn(TypeInfo(TMetres)));
  Circle := TCircle.Create;
  WriteLn(NameIn(Circle.ClassInfo), ' ', Circle.ClassInfo = TypeInfo(TCircle), ' ', TypeInfo(Plain) = TypeInfo(Moment));
  Circle.Free;
  WriteLn(Chosen(Plain), Chosen(Moment));
  Files;
end.
