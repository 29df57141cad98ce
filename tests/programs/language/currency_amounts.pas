{ Currency is an exact count of ten-thousandths that passes for a real. }
program CurrencyAmounts;
{$mode objfpc}{$H+}

const
  Prices: array[0..3] of Currency = (0.1, -19.99, 1234567.8912, 3);
  Texts: array[0..5] of string = ('922337203685477.5807', '-0.0012', '1.23456e2', '12e-5', 'abc', '1.5x');

function Chosen(X: Int64): Char; begin Result := 'i' end;
function Chosen(X: Double): Char; begin Result := 'd' end;
function Chosen(X: Currency): Char; begin Result := 'c' end;

procedure Show(const Arguments: array of const);
begin
  WriteLn(Arguments[0].VType = vtCurrency, ' ', Arguments[0].VCurrency^:0:2);
end;

var
  Total, Price: Currency;
  Rate: Double;
  I, Code: Integer;
  S: string;
begin
  Total := 0;
  for I := 1 to 1000 do
    Total := Total + Prices[0];
  WriteLn(Total = 100, ' ', PInt64(@Total)^, ' ', SizeOf(Total));
  Rate := 0.125;
  for Price in Prices do
  begin
    WriteLn(Price, '|', Price:12, '|', Price:0:1, '|', -Price:14:6, '|', Price:0:0);
    Total := Price * Rate;
    Write(Total:0:4, ' ');
    Total := Price / 7;
    Write(Total:0:4, ' ');
    Total := Price * Prices[1] - Abs(Price) * 3;
    WriteLn(Total:0:4, ' ', Trunc(Price), ' ', Round(Price), ' ', Price < Rate, ' ', Price = 3);
  end;
  WriteLn(Chosen(Total), Chosen(Total * I), Chosen(Total + Rate), Chosen(Total / Total), Chosen(Rate), Chosen(I));
  Rate := Prices[1];
  Total := I;
  Str(Total:9:2, S);
  WriteLn(Rate:0:6, S);
  Show([Prices[1]]);
  for S in Texts do
  begin
    Val(S, Total, Code);
    WriteLn(S, ' ', Total:0:4, ' ', Code <> 0);
  end;
end.
