{ A pointer to an untyped file, and directives in brackets. }
type
  PFile = ^file;

function SizeAfterWriting(f: PFile): LongInt; [public, alias: 'size_after_writing'];
var bytes: array[1..5] of Byte = (1, 2, 3, 4, 5);
begin
  Rewrite(f^, 1);
  BlockWrite(f^, bytes, 5);
  SizeAfterWriting := FileSize(f^);
  Close(f^)
end;

var f: file;
begin
  Assign(f, 'bytes');
  WriteLn(SizeAfterWriting(@f))
end.
