{ The keyboard, the cursor and colours. Escape codes are written only to a terminal. }
unit Crt;

{$mode objfpc}

interface

const
  Black = 0;
  Blue = 1;
  Green = 2;
  Cyan = 3;
  Red = 4;
  Magenta = 5;
  Brown = 6;
  LightGray = 7;
  DarkGray = 8;
  LightBlue = 9;
  LightGreen = 10;
  LightCyan = 11;
  LightRed = 12;
  LightMagenta = 13;
  Yellow = 14;
  White = 15;
  Blink = 128;

  BW40 = 0;
  CO40 = 1;
  BW80 = 2;
  CO80 = 3;
  Mono = 7;
  Font8x8 = 256;
  C40 = CO40;
  C80 = CO80;

var
  TextAttr: Byte; external name 'pasq_text_attribute';
  LastMode: Word = CO80;
  WindMin, WindMax: Word;
  WindMinX, WindMinY, WindMaxX, WindMaxY: LongWord;
  CheckBreak, CheckEOF, CheckSnow, DirectVideo: Boolean;

{ The keyboard }
function KeyPressed: Boolean; external name 'pasq_crt_key_pressed';
function ReadKey: Char; external name 'pasq_crt_read_key';

{ The screen }
function ScreenWidth: LongInt; external name 'pasq_crt_width';
function ScreenHeight: LongInt; external name 'pasq_crt_height';
procedure GotoXY(X, Y: LongInt); external name 'pasq_crt_go_to';
function WhereX: Byte; external name 'pasq_crt_where_x';
function WhereY: Byte; external name 'pasq_crt_where_y';
procedure ClrScr; external name 'pasq_crt_clear_window';
procedure ClrEol; external name 'pasq_crt_clear_line';
procedure Window(Left, Top, Right, Bottom: LongInt);
procedure InsLine;
procedure DelLine;
procedure CursorOn;
procedure CursorBig;
procedure CursorOff;
procedure TextColor(Color: Byte);
procedure TextBackground(Color: Byte);
procedure HighVideo;
procedure LowVideo;
procedure NormVideo;
{ A terminal keeps its size, so this only starts afresh. }
procedure TextMode(Mode: Word);
procedure AssignCrt(var F: Text);
procedure Delay(Milliseconds: LongWord); external name 'pasq_sleep';

{ A terminal has no speaker to drive and no window to open, so these have no effect }
procedure Sound(Hertz: Word);
procedure NoSound;
procedure InitWinCrt;
procedure DoneWinCrt;

implementation

procedure Start; external name 'pasq_crt_start';
procedure SetWindow(Left, Top, Right, Bottom: LongInt); external name 'pasq_crt_window';
procedure Scroll(Up: Boolean); external name 'pasq_crt_scroll';
procedure ShowCursor(Shown: Boolean); external name 'pasq_crt_show_cursor';

procedure RecordWindow(Left, Top, Right, Bottom: LongInt);
begin
  WindMinX := Left;
  WindMinY := Top;
  WindMaxX := Right;
  WindMaxY := Bottom;
  WindMin := (Top - 1) shl 8 + Left - 1;
  WindMax := (Bottom - 1) shl 8 + Right - 1;
end;

procedure Window(Left, Top, Right, Bottom: LongInt);
begin
  if (Left < 1) or (Top < 1) or (Left > Right) or (Top > Bottom) then
    Exit;
  if (Right > ScreenWidth) or (Bottom > ScreenHeight) then
    Exit;
  RecordWindow(Left, Top, Right, Bottom);
  SetWindow(Left, Top, Right, Bottom);
end;

procedure InsLine;
begin
  Scroll(False);
end;

procedure DelLine;
begin
  Scroll(True);
end;

procedure CursorOn;
begin
  ShowCursor(True);
end;

procedure CursorBig;
begin
  ShowCursor(True);
end;

procedure CursorOff;
begin
  ShowCursor(False);
end;

procedure TextColor(Color: Byte);
begin
  TextAttr := TextAttr and $70 or Color and $0F or Blink * Ord(Color > White);
end;

procedure TextBackground(Color: Byte);
begin
  TextAttr := TextAttr and $8F or (Color and 7) shl 4;
end;

procedure HighVideo;
begin
  TextAttr := TextAttr or 8;
end;

procedure LowVideo;
begin
  TextAttr := TextAttr and $77;
end;

procedure NormVideo;
begin
  TextAttr := LightGray;
end;

procedure TextMode(Mode: Word);
begin
  LastMode := Mode;
  NormVideo;
  Window(1, 1, ScreenWidth, ScreenHeight);
  ClrScr;
end;

procedure AssignCrt(var F: Text);
begin
  Assign(F, '');
end;

procedure Sound(Hertz: Word);
begin
end;

procedure NoSound;
begin
end;

procedure InitWinCrt;
begin
end;

procedure DoneWinCrt;
begin
end;

initialization
  Start;
  RecordWindow(1, 1, ScreenWidth, ScreenHeight);
end.
