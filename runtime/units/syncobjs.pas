{ Locks and events, for a program with one thread: no lock is ever contended, and no event is set during a wait. }
unit SyncObjs;

{$mode objfpc}{$H+}

interface

uses
  SysUtils;

const
  INFINITE = Cardinal(-1);

type
  PSecurityAttributes = Pointer;
  TEventHandle = Pointer;
  TWaitResult = (wrSignaled, wrTimeout, wrAbandoned, wrError);

  ESyncObjectException = class(Exception);
  ELockException = class(ESyncObjectException);
  ELockRecursionException = class(ESyncObjectException);

  TSynchroObject = class
  public
    procedure Acquire; virtual;
    procedure Release; virtual;
  end;

  TCriticalSection = class(TSynchroObject)
  public
    constructor Create;
    procedure Enter;
    procedure Leave;
    function TryEnter: Boolean;
  end;

  THandleObject = class(TSynchroObject)
  protected
    FHandle: TEventHandle;
    FLastError: Integer;
  public
    property Handle: TEventHandle read FHandle;
    property LastError: Integer read FLastError;
  end;

  TEventObject = class(THandleObject)
  private
    FManualReset, FIsSet: Boolean;
  public
    constructor Create(EventAttributes: PSecurityAttributes; AManualReset, InitialState: Boolean; const Name: string);
    procedure ResetEvent;
    procedure SetEvent;
    function WaitFor(Timeout: Cardinal): TWaitResult;
    property ManualReset: Boolean read FManualReset;
  end;

  TEvent = TEventObject;

  TSimpleEvent = class(TEventObject)
  public
    constructor Create;
  end;

implementation

procedure TSynchroObject.Acquire;
begin
end;

procedure TSynchroObject.Release;
begin
end;

constructor TCriticalSection.Create;
begin
end;

procedure TCriticalSection.Enter;
begin
  Acquire;
end;

procedure TCriticalSection.Leave;
begin
  Release;
end;

function TCriticalSection.TryEnter: Boolean;
begin
  Result := True;
end;

constructor TEventObject.Create(EventAttributes: PSecurityAttributes; AManualReset, InitialState: Boolean;
  const Name: string);
begin
  FHandle := Self;
  FManualReset := AManualReset;
  FIsSet := InitialState;
end;

procedure TEventObject.ResetEvent;
begin
  FIsSet := False;
end;

procedure TEventObject.SetEvent;
begin
  FIsSet := True;
end;

function TEventObject.WaitFor(Timeout: Cardinal): TWaitResult;
begin
  if not FIsSet then
  begin
    Sleep(Timeout);
    Exit(wrTimeout);
  end;
  FIsSet := FManualReset;
  Result := wrSignaled;
end;

constructor TSimpleEvent.Create;
begin
  inherited Create(nil, True, False, '');
end;

end.
