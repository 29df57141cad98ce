program JsonDocument;
{$mode objfpc}{$H+}

uses
  SysUtils, fpjson, jsonparser;

var
  Order: TJSONObject;
  Member: TJSONEnum;
begin
  Order := GetJSON('{"id": 9007199254740993, "lines": [{"item": "tea\n", "price": 2.5}, null], "paid": false}')
    as TJSONObject;
  for Member in Order do
    WriteLn(Member.Key, ': ', JSONTypeName(Member.Value.JSONType));
  WriteLn(Order.Int64s['id'], ' ', Order.FindPath('lines[0].price').AsFloat:0:2, ' ', Order.Get('note', 'none'));
  Order.Arrays['lines'].Delete(1);
  TJSONObject(Order.Arrays['lines'][0]).Integers['price'] := 3;
  Order.Add('tags', TJSONArray.Create([1, 'two', True]));
  WriteLn(Order.FormatJSON);
  Order.Free;
  try
    GetJSON('[1, 2').Free;
  except
    on E: Exception do
      WriteLn(E.ClassName, ': ', E.Message);
  end;
end.
