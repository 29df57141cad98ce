{ The routines on file names obey System's sets of separators. }
{$mode objfpc}{$H+}
uses SysUtils;
const
  Paths: array[1..6] of string = ('c:', 'c:\a\b.x', 'ab:/c', 'c:b.x', 'a.b:c', 'x/y.z');
var
  Path: string;
begin
  AllowDriveSeparators := [':'];
  AllowDirectorySeparators := ['\'];
  for Path in Paths do
    WriteLn(ExtractFileDrive(Path), '|', ExtractFilePath(Path), '|', ExtractFileDir(Path), '|', ExtractFileName(Path),
      '|', ExtractFileExt(Path));
end.
