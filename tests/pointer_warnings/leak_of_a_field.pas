{$mode objfpc}{$H+}
type
  TParser = class
    Buffer: PByte;
    constructor Create;
  end;

constructor TParser.Create;
begin
  GetMem(Buffer, 256); { pointer-leak }
end;

var
  Parser: TParser;
begin
  Parser := TParser.Create;
  Parser.Free;
end.
