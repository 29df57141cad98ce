{ Generics, operators and helpers as Delphi writes them, beside comparisons that look like them. }
program DelphiGenerics;
{$mode delphi}
uses SysUtils;
type
  TPair = record Tag: Integer end;
  TPair<K, V> = record
    Key: K; Value: V;
    constructor Create(const AKey: K; const AValue: V);
  end;
  IHolder<T> = interface
    function Get: T;
  end;
  TCompare<T> = function(const A, B: T): Boolean;
  TList<T> = class(TInterfacedObject, IHolder<T>)
  public type
    TEnumerator = record
      List: TList<T>;
      At: Integer;
      function MoveNext: Boolean;
      function GetCurrent: T;
      property Current: T read GetCurrent;
    end;
  private
    FItems: TArray<T>;
    class var Made: Integer;
  public
    constructor Create;
    procedure Add(const Item: T); virtual;
    function Get: T;
    function Best(Beats: TCompare<T>): T;
    function GetEnumerator: TEnumerator;
  end;
  TLoud<T> = class(TList<T>)
    procedure Add(const Item: T); override;
  end;
  TFactory<T: class, constructor> = class
    class function Make: T; static;
  end;
  TTools = class
    class procedure Swap<T>(var A, B: T);
    function Pick<T>(First: Boolean; const A, B: T): T;
  end;
  TMoney = record
    Cents: Int64;
    class operator Add(const A, B: TMoney): TMoney;
    class operator Negative(const A: TMoney): TMoney;
    class operator Implicit(Units: Integer): TMoney;
    class operator Explicit(const A: TMoney): string;
    class operator Equal(const A, B: TMoney): Boolean;
    class operator LessThan(const A, B: TMoney): Boolean;
    class operator Inc(const A: TMoney): TMoney;
  end;
  TIntegerHelper = record helper for Integer
    function Doubled: Integer;
    procedure Clear;
  end;
  TStringHelper = record helper for string
    function Shout: string;
  end;
  TEvent = procedure(Code: Integer) of object;
  TListener = class
    procedure Hear(Code: Integer);
  end;

constructor TPair<K, V>.Create(const AKey: K; const AValue: V);
begin Key := AKey; Value := AValue end;
function TList<T>.TEnumerator.MoveNext: Boolean;
begin Inc(At); Result := At < Length(List.FItems) end;
function TList<T>.TEnumerator.GetCurrent: T;
begin Result := List.FItems[At] end;
constructor TList<T>.Create;
begin Inc(Made) end;
procedure TList<T>.Add(const Item: T);
begin SetLength(FItems, Length(FItems) + 1); FItems[High(FItems)] := Item end;
function TList<T>.Get: T;
begin if FItems = nil then Result := Default(T) else Result := FItems[0] end;
function TList<T>.Best(Beats: TCompare<T>): T;
var I: Integer;
begin
  Result := Get;
  for I := 1 to High(FItems) do if Beats(FItems[I], Result) then Result := FItems[I];
end;
function TList<T>.GetEnumerator: TEnumerator;
begin Result.List := Self; Result.At := -1 end;
procedure TLoud<T>.Add(const Item: T);
begin Write('+'); inherited end;
class function TFactory<T>.Make: T;
begin Result := T.Create end;
class procedure TTools.Swap<T>(var A, B: T);
var Held: T;
begin Held := A; A := B; B := Held end;
function TTools.Pick<T>(First: Boolean; const A, B: T): T;
begin if First then Result := A else Result := B end;
function Sum<T>(const A, B: T): T;
begin Result := A + B end;

class operator TMoney.Add(const A, B: TMoney): TMoney;
begin Result.Cents := A.Cents + B.Cents end;
class operator TMoney.Negative(const A: TMoney): TMoney;
begin Result.Cents := -A.Cents end;
class operator TMoney.Implicit(Units: Integer): TMoney;
begin Result.Cents := 100 * Units end;
class operator TMoney.Explicit(const A: TMoney): string;
begin Result := IntToStr(A.Cents) + 'c' end;
class operator TMoney.Equal(const A, B: TMoney): Boolean;
begin Result := A.Cents = B.Cents end;
class operator TMoney.LessThan(const A, B: TMoney): Boolean;
begin Result := A.Cents < B.Cents end;
class operator TMoney.Inc(const A: TMoney): TMoney;
begin Result.Cents := A.Cents + 1 end;
function TIntegerHelper.Doubled: Integer;
begin Result := 2 * Self end;
procedure TIntegerHelper.Clear;
begin Self := 0 end;
function TStringHelper.Shout: string;
begin Result := UpperCase(Self) + '!' end;
procedure TListener.Hear(Code: Integer);
begin WriteLn('heard ', Code) end;

function Longer(const A, B: string): Boolean;
begin Result := Length(A) > Length(B) end;
procedure Both(P, Q: Boolean);
begin WriteLn(P, ' ', Q) end;

type TEntry = TPair<string, TArray<Integer>>;
  TEntries = TList<TEntry>;
var
  Words: TList<string>;
  Entries: TList<TEntry>;
  Holder: IHolder<string>;
  Entry: TEntry;
  Word, Other: string;
  A, B, C, D: Integer;
  Money: TMoney;
  Event: TEvent;
  Plain: TPair;
begin
  Words := TLoud<string>.Create;
  Holder := Words;
  Words.Add('one'); Words.Add('three'); Words.Add('two');
  for Word in Words do Write(' ', Word.Shout);
  WriteLn(' ', Words.Best(Longer), ' ', Holder.Get, ' ', Words.ClassName);
  Entries := TFactory<TEntries>.Make;
  Entries.Add(TEntry.Create('primes', [2, 3, 5]));
  for Entry in Entries do WriteLn(Entry.Key, ' ', Entry.Value[2]);
  WriteLn(TList<string>.Made, ' ', TList<Byte>.Made, ' ', Words is TLoud<string>);
  Word := 'a'; Other := 'b';
  TTools.Swap<string>(Word, Other);
  WriteLn(Sum<string>(Word, Other), ' ', TTools.Create.Pick<Integer>(False, 1, 2), ' ', 'hi'.Shout);
  A := 1; B := 2; C := 3; D := 4;
  Both(A < B, C > D);
  Both(A < B, C > (D));
  Money := 3;
  Money := Sum<TMoney>(Money, -1);
  Money := -(-Money) + 0;
  Inc(Money);
  WriteLn(string(Money), ' ', Money = 2, ' ', Money < 3, ' ', Money <> 2);
  D.Clear;
  Plain.Tag := C.Doubled.Doubled + D;
  Event := TListener.Create.Hear;
  if Assigned(Event) then Event(Plain.Tag);
end.
