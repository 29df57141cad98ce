{ The bytes of a typed file's record, as docs/library.md gives them. Files written today must be read for ever. }
type
  Colour = (red, green, blue);
  Entry = record
    flag: boolean;
    count: integer;
    name: string[3];
    colour: Colour;
    price: real;
    letter: char;
    total: longint;
    colours: set of Colour;
    tight: packed record
      b: byte;
      w: word;
    end;
    big: int64;
    ratio: single;
    letters: set of char;
  end;
var
  entries: file of Entry;
  bytes: file of byte;
  e: Entry;
  b: byte;
begin
  FillChar(e, SizeOf(e), 0);
  e.flag := true;
  e.count := -2;
  e.name := 'abc';
  e.colour := blue;
  e.price := 1.5;
  e.letter := 'z';
  e.total := $01020304;
  e.colours := [red, blue];
  e.tight.b := 1;
  e.tight.w := $0203;
  e.big := $1122334455667788;
  e.ratio := 2;
  e.letters := [#0, 'A', #255];
  Assign(entries, 'layout.tmp');
  Rewrite(entries);
  Write(entries, e);
  Close(entries);
  Assign(bytes, 'layout.tmp');
  Reset(bytes);
  while not Eof(bytes) do
  begin
    Read(bytes, b);
    Write(HexStr(b, 2));
    if FilePos(bytes) mod 8 = 0 then
      WriteLn;
  end;
  Close(bytes);
  Erase(bytes);
end.
