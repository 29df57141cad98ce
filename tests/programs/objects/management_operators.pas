{ Each record is initialized and finalized once, wherever it lies. }
{$mode objfpc}{$modeswitch advancedrecords}
type
  TCounted = record
    Value: Integer;
    class var Live, Copies: Integer;
    class operator Initialize(var R: TCounted);
    class operator Finalize(var R: TCounted);
    class operator AddRef(var R: TCounted);
    class operator Copy(constref Source: TCounted; var Target: TCounted);
  end;
  TOuter = record Before: Byte; Pair: array[0..1] of TCounted; Name: AnsiString; After: Byte end;
  TOwner = class Inner: TCounted end;

class operator TCounted.Initialize(var R: TCounted);
begin R.Value := 7; Inc(Live) end;
class operator TCounted.Finalize(var R: TCounted);
begin Dec(Live) end;
class operator TCounted.AddRef(var R: TCounted);
begin Inc(Live) end;
class operator TCounted.Copy(constref Source: TCounted; var Target: TCounted);
begin Target.Value := Source.Value + 1; Inc(Copies) end;

procedure Show(const What: ShortString; Value: Integer);
begin WriteLn(What, ' ', Value, ': ', TCounted.Live, ' live, ', TCounted.Copies, ' copies') end;
procedure ByValue(R: TCounted);
begin Show('by value', R.Value) end;

procedure Use;
var A, B: TOuter; Many: array of TCounted; P: ^TCounted; Owner: TOwner;
begin
  A.Before := 1; A.After := 2; A.Name := 'abc';
  B := A;
  Show('copied', B.Pair[1].Value + B.Before + B.After + Length(B.Name));
  ByValue(A.Pair[0]);
  SetLength(Many, 3); SetLength(Many, 1); SetLength(Many, 2);
  Show('array', Many[1].Value);
  New(P); Show('new', P^.Value); Dispose(P);
  Owner := TOwner.Create; Show('field', Owner.Inner.Value); Owner.Free;
  raise TObject.Create;
end;

var Global: TCounted;
begin
  try Use except Show('unwound', Global.Value) end;
end.
