{ Small and large sets. }
type
  Day = (mon, tue, wed, thu, fri, sat, sun);
  Bytes = set of byte;
var
  days, weekend: set of Day;
  a, b: Bytes;
  small: set of 0..20;
  d: Day;
  i, low, high: longint;
  c: char;

procedure Show(s: Bytes);
var
  member: byte;
begin
  for member in s do
    Write(member, ' ');
  WriteLn('.');
end;

begin
  ReadLn(low, high);
  weekend := [sat, sun];
  d := wed;
  days := [mon..d] + weekend - [tue];
  Exclude(days, sun);
  for d := mon to sun do
    if d in days then
      Write(d, ' ');
  WriteLn(weekend <= days, ' ', days >= [sat], ' ', days * weekend = [sat], ' ', days <> []);
  a := [low..high, 200, high + 100];
  b := [0, 63..64, 255];
  Show(a);
  Show(a * b);
  Show(a >< b);
  Show([high..low]);
  b := b + [low] - [255];
  b := b + [high];
  Include(b, 128);
  Show(b);
  small := [1, 20];
  Show(small + [low]);
  for i := -1 to 5 do
    Write(Ord(i * 64 in b), Ord(i * 32 + 1 in small), Ord(i in [low - 61..2, high - 62]), ' ');
  WriteLn;
  for c in 'a1_Z ' do
    Write(Ord(c in ['a'..'z', 'A'..'Z', '_']), Ord(c in ['0'..'9']), ' ');
  WriteLn;
end.
