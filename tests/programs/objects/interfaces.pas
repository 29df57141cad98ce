{ Counted and CORBA interfaces: layout, queries, renamed methods, and when the last reference goes. }
{$mode objfpc}{$H+}
uses SysUtils;
type
  IReader = interface ['{00000001-0000-0000-0000-000000000000}']
    function Read: string;
    property Text: string read Read;
  end;
  ISeeker = interface(IReader) ['{00000002-0000-0000-0000-000000000000}']
    procedure Seek(const Places: array of Integer);
  end;
  IWriter = interface ['{00000003-0000-0000-0000-000000000000}']
    function Read: string;
  end;
  IMissing = interface ['{00000004-0000-0000-0000-000000000000}'] end;
  {$interfaces corba}
  IPlain = interface ['plain']
    function Twice(X: Double): Double;
  end;
  TFile = class(TInterfacedObject, IReader, ISeeker)
    Name: string;
    constructor Create(const AName: string);
    destructor Destroy; override;
    function Read: string; virtual;
    procedure Seek(const Places: array of Integer);
  end;
  TPipe = class(TFile, IWriter, IPlain)
    function IWriter.Read = Echo;
    function Read: string; override;
    function Echo: string;
    function Twice(X: Double): Double;
  end;
  TBundle = record Readers: array of IReader; Count: Integer end;

constructor TFile.Create(const AName: string);
var Early: IReader;
begin Name := AName; Early := Self; Early := nil end;
destructor TFile.Destroy;
begin WriteLn('closed ', Name); Flush(Output) end;
function TFile.Read: string;
begin Result := Name end;
procedure TFile.Seek(const Places: array of Integer);
begin WriteLn(Name, ' at ', Places[High(Places)]) end;
function TPipe.Read: string;
begin Result := '|' + inherited Read end;
function TPipe.Echo: string;
begin Result := 'echo' end;
function TPipe.Twice(X: Double): Double;
begin Result := 2 * X end;

function Open(const Name: string): IReader;
begin Result := TFile.Create(Name) end;
procedure Consume(Reader: IReader);
begin end;

procedure Queries;
var Reader: IReader; Writer: IWriter; Plain: IPlain; Seeker: ISeeker;
begin
  Seeker := TPipe.Create('pipe');
  Reader := Seeker;
  Seeker.Seek([1, 2]);
  WriteLn(Reader.Text, ' ', Supports(Reader, IWriter, Writer), ' ', Supports(Reader, IMissing), ' ', Reader is TPipe);
  Plain := Reader as TPipe;
  WriteLn(Writer.Read, ' ', Plain.Twice(1.5):0:1, ' ', (Reader as TFile).RefCount, ' ', GUIDToString(IWriter));
end;

var Shared: IReader;

procedure Unnamed;
begin
  Open('unused');
  WriteLn(Open('lingering').Text);
  Shared := Open('assigned');
  Shared := nil;
  WriteLn('leaving');
end;

procedure Unwound;
var Bundle, Copy: TBundle;
begin
  SetLength(Bundle.Readers, 2);
  Bundle.Readers[1] := TFile.Create('bundled');
  Copy := Bundle;
  Abort;
end;

var Last: IReader;
begin
  WriteLn(TFile.InstanceSize, ' ', TPipe.InstanceSize);
  Queries;
  Consume(TFile.Create('argument'));
  Unnamed;
  try Unwound except WriteLn('caught') end;
  Last := TFile.Create('global');
  WriteLn('end');
end.
