{$mode objfpc}{$H+}
type
  TBuffer = class
    Name: string;
  end;
  TView = class
    Buffer: TBuffer;
    destructor Destroy; override;
  end;

destructor TView.Destroy;
begin
  Buffer.Free;
  inherited;
end;

var
  Buffer: TBuffer;
  View: TView;
begin
  Buffer := TBuffer.Create;
  View := TView.Create;
  View.Buffer := Buffer;
  View.Free;
  Buffer.Free; { pointer-twice }
end.
