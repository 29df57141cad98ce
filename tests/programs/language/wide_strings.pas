{ Wide characters and strings, and the code pages that types name, without the unit cwstring. }
program WideStrings;
{$mode objfpc}{$H+}

type
  TWestern = type AnsiString(1252);
  TEntry = record
    Key: UnicodeString;
    Initial: WideChar;
  end;

const
  Euro = #$20AC;
  Price = 'n'#$E9't '#$20AC;
  Entries: array[0..1] of TEntry = ((Key: 'one'; Initial: 'o'), (Key: Price; Initial: Euro));

procedure Units(const Name: string; const S: UnicodeString);
var
  C: WideChar;
begin
  Write(Name, ':');
  for C in S do
    Write(' ', HexStr(Ord(C), 4));
  WriteLn;
end;

procedure Bytes(const Name: string; const S: RawByteString);
var
  I: Integer;
begin
  Write(Name, ':');
  for I := 1 to Length(S) do
    Write(' ', HexStr(Ord(S[I]), 2));
  WriteLn;
end;

function Chosen(const S: AnsiString): Char; begin Result := 'a' end;
function Chosen(const S: UnicodeString): Char; begin Result := 'u' end;
function Chosen(C: Char): Char; begin Result := 'c' end;
function Chosen(C: WideChar): Char; begin Result := 'w' end;

function Reversed(S: UnicodeString): UnicodeString;
var
  I: Integer;
  C: WideChar;
begin
  for I := 1 to Length(S) div 2 do
  begin
    C := S[I];
    S[I] := S[Length(S) + 1 - I];
    S[Length(S) + 1 - I] := C;
  end;
  Result := S;
end;

procedure Tags(const Arguments: array of const);
var
  I: Integer;
begin
  for I := 0 to High(Arguments) do
    Write(Arguments[I].VType, ' ');
  WriteLn(Ord(Arguments[0].VWideChar), ' ', Length(UnicodeString(Arguments[1].VUnicodeString)));
end;

var
  U, V: UnicodeString;
  W: WideString;
  A: AnsiString;
  Utf8: UTF8String;
  Western: TWestern;
  Short: ShortString;
  C: WideChar;
  P: PWideChar;
  Buffer: array[0..7] of WideChar;
  List: array of UnicodeString;
  Number, Code: Integer;
begin
  WriteLn(SizeOf(#$E9), SizeOf(#$00E9), SizeOf(#233), SizeOf(#256), SizeOf(Euro), ' ', Length(Price));
  U := Entries[1].Key;
  V := U;
  V[1] := Entries[1].Initial;
  Units('shared', U);
  Units('changed', V);
  Units('reversed', Reversed(U) + '|' + U[2] + Entries[0].Initial);
  Insert(Euro + 'x', V, 3);
  Delete(V, 1, 1);
  Units('spliced', Copy(V, 2, 3) + Concat(U, 'z', Copy(V, 9, 1)));
  SetLength(V, 2);
  WriteLn(Pos(Euro, U), Pos('t ', U), Pos(V, U), ' ', Ord(PWideChar(V)[2]), ' ', Low(U), High(U));
  WriteLn(U < V, U = Price, U > 'n', V <> '', #$0100 + U > #$00FF + U);

  A := U;
  Short := U;
  Bytes('narrowed', A);
  Bytes('short', Short);
  Units('widened', A);
  Utf8 := UTF8Encode(U + #$D83D#$DE00);
  Bytes('encoded', Utf8);
  Units('decoded', UTF8Decode(Utf8));
  Western := 'x';
  Utf8 := 'a'#$20AC;
  Bytes('constant', Utf8);
  WriteLn(StringCodePage(Western), ' ', StringCodePage(Utf8), ' ', StringElementSize(A), StringElementSize(U));

  W := U;
  C := U[5];
  WriteLn(Chosen(A), Chosen(U), Chosen(W), Chosen(C), Chosen(A[1]), Chosen('ab'), Chosen(Price), Chosen(A + U));
  Tags([C, U, PWideChar(U), A]);
  for C in Copy(U, 3, 3) do
    case C of
      'a'..'z': Write('letter ');
      #$2000..#$20FF: Write('sign ');
    else
      Write('other ');
    end;
  case Entries[0].Key of
    'none': WriteLn(0);
    'one': WriteLn(1);
  end;

  Buffer := 'abc';
  P := @Buffer[0];
  Inc(P);
  P^ := Succ(P[1]);
  V := P;
  Units('pointer', V + Buffer);
  SetLength(List, 2);
  List[1] := V;
  List := Concat(List, Copy(List, 1, 1));
  Str(-42, V);
  Val(V + '0', Number, Code);
  WriteLn(List[2]:4, '|', P^:2, '|', V, ' ', Number, ' ', Code, ' ', P^ in ['a'..'d']);
end.
