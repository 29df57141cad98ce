{$mode objfpc}{$H+}
type
  PNote = ^TNote;
  TNote = record
    Text: string;
  end;
  TPage = record
    Note: PNote;
  end;
var
  Page, Backup: TPage;
begin
  New(Page.Note);
  ReadLn(Page.Note^.Text);
  Backup := Page;
  Dispose(Page.Note);
  Dispose(Backup.Note); { pointer-twice }
end.
