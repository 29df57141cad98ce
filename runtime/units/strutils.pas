{ More routines on strings. Those that end in Text ignore the case of letters. }
unit StrUtils;

{$mode objfpc}{$H+}

interface

uses
  SysUtils;

type
  TRomanConversionStrictness = (rcsStrict, rcsRelaxed, rcsDontCare);
  TRawByteStringArray = array of RawByteString;
  TUnicodeStringArray = array of UnicodeString;
  TStringSearchOption = (soDown, soMatchCase, soWholeWord);
  TStringSearchOptions = set of TStringSearchOption;
  TStringReplaceAlgorithm = (sraDefault, sraManySmall, sraBoyerMoore);
  TSoundexLength = 1..MaxLongint;
  TSoundexIntLength = 1..8;
  TCompareTextProc = function(const S, Other: string): Boolean;

const
  Brackets = ['(', ')', '[', ']', '{', '}'];
  StdWordDelims = [#0..' ', ',', '.', ';', '/', '\', ':', '''', '"', '`'] + Brackets;
  StdSwitchChars = ['-', '/'];
  DigitChars = ['0'..'9'];
  WordDelimiters: TSysCharSet = [#0..#255] - ['a'..'z', 'A'..'Z', '0'..'9'];

{ Searching }
function PosEx(const Part, S: string; Start: SizeInt = 1): SizeInt;
function RPosEx(C: Char; const S: string; Last: LongWord): SizeInt;
function RPosEx(const Part, S: string; Last: LongWord): SizeInt;
function RPos(const Part, S: string): SizeInt;
function NPos(const Part, S: string; Number: LongInt): SizeInt;
function PosSetEx(const Chars: TSysCharSet; const S: string; Start: SizeInt): SizeInt;
function PosSetEx(const Chars, S: string; Start: SizeInt): SizeInt;
function PosSet(const Chars: TSysCharSet; const S: string): SizeInt;
function PosSet(const Chars, S: string): SizeInt;
function StartsStr(const Part, S: string): Boolean;
function EndsStr(const Part, S: string): Boolean;
function ContainsStr(const S, Part: string): Boolean;
function IndexStr(const S: string; const Choices: array of string): LongInt;
function MatchStr(const S: string; const Choices: array of string): Boolean;
function ReplaceStr(const S, Old, Replacement: string): string;
function StartsText(const Part, S: string): Boolean;
function EndsText(const Part, S: string): Boolean;
function ContainsText(const S, Part: string): Boolean;
function IndexText(const S: string; const Choices: array of string): LongInt;
function MatchText(const S: string; const Choices: array of string): Boolean;
function ReplaceText(const S, Old, Replacement: string): string;
function AnsiStartsStr(const Part, S: string): Boolean;
function AnsiEndsStr(const Part, S: string): Boolean;
function AnsiContainsStr(const S, Part: string): Boolean;
function AnsiIndexStr(const S: string; const Choices: array of string): LongInt;
function AnsiMatchStr(const S: string; const Choices: array of string): Boolean;
function AnsiReplaceStr(const S, Old, Replacement: string): string;
function AnsiStartsText(const Part, S: string): Boolean;
function AnsiEndsText(const Part, S: string): Boolean;
function AnsiContainsText(const S, Part: string): Boolean;
function AnsiIndexText(const S: string; const Choices: array of string): LongInt;
function AnsiMatchText(const S: string; const Choices: array of string): Boolean;
function AnsiReplaceText(const S, Old, Replacement: string): string;

{ Patterns, natural order, and searches of a buffer }
function FindPart(const Part, S: string): SizeInt;
function IsWild(S, Pattern: string; IgnoreCase: Boolean): Boolean;
function StringsReplace(const S: string; const Old, Replacements: array of string; Flags: TReplaceFlags): string;
function StringReplace(const S, Old, Replacement: string; Flags: TReplaceFlags; out Count: LongInt;
  Algorithm: TStringReplaceAlgorithm = sraDefault): string; overload;
function StringReplace(const S, Old, Replacement: string; Flags: TReplaceFlags;
  Algorithm: TStringReplaceAlgorithm = sraDefault): string; overload;
function SearchBuf(Buffer: PChar; Size, SelStart, SelLength: SizeInt; Part: string;
  Options: TStringSearchOptions = [soDown]): PChar;
function NaturalCompareText(const A, B: string): LongInt;

{ Cutting and building }
function LeftStr(const S: string; Count: SizeInt): string;
function RightStr(const S: string; Count: SizeInt): string;
function MidStr(const S: string; Start, Count: SizeInt): string;
function AnsiLeftStr(const S: string; Count: SizeInt): string;
function AnsiRightStr(const S: string; Count: SizeInt): string;
function AnsiMidStr(const S: string; Start, Count: SizeInt): string;
function ReverseString(const S: string): string;
function AnsiReverseString(const S: string): string;
function DupeString(const S: string; Count: LongInt): string;
function StuffString(const S: string; Start, Count: LongWord; const Part: string): string;
function IfThen(Condition: Boolean; const IfTrue: string; const IfFalse: string = ''): string; overload;
function AddChar(C: Char; const S: string; Width: LongInt): string;
function AddCharR(C: Char; const S: string; Width: LongInt): string;
function PadLeft(const S: string; Width: LongInt): string;
function PadRight(const S: string; Width: LongInt): string;
function PadCenter(const S: string; Width: LongInt): string;
function DelChars(const S: string; C: Char): string;
function DelSpace(const S: string): string;
function DelSpace1(const S: string): string;
function TrimLeftSet(const S: string; const Chars: TSysCharSet): string;
function TrimRightSet(const S: string; const Chars: TSysCharSet): string;
function TrimSet(const S: string; const Chars: TSysCharSet): string;
function LeftBStr(const S: string; Count: SizeInt): string;
function RightBStr(const S: string; Count: SizeInt): string;
function MidBStr(const S: string; Start, Count: SizeInt): string;
procedure RemoveLeadingChars(var S: string; const Chars: TSysCharSet);
procedure RemoveTrailingChars(var S: string; const Chars: TSysCharSet);
procedure RemovePadChars(var S: string; const Chars: TSysCharSet);
function IsEmptyStr(const S: string; const Blanks: TSysCharSet): Boolean;
function Tab2Space(const S: string; Width: Byte): string;
function RandomFrom(const Values: array of string): string; overload;

{ Words }
function SplitString(const S, Delimiter: string): TStringArray;
function WordCount(const S: string; const Delimiters: TSysCharSet): SizeInt;
function WordPosition(Number: LongInt; const S: string; const Delimiters: TSysCharSet): SizeInt;
function ExtractWord(Number: LongInt; const S: string; const Delimiters: TSysCharSet): string;
function ExtractDelimited(Number: LongInt; const S: string; const Delimiters: TSysCharSet): string;
function AnsiProperCase(const S: string; const Delimiters: TSysCharSet): string;
function Copy2Symb(const S: string; C: Char): string;
function Copy2SymbDel(var S: string; C: Char): string;
function Copy2Space(const S: string): string;
function Copy2SpaceDel(var S: string): string;
function ExtractWordPos(Number: LongInt; const S: string; const Delimiters: TSysCharSet; out Start: SizeInt): string;
function ExtractWordPos(Number: LongInt; const S: string; const Delimiters: TSysCharSet; out Start: LongInt): string;
function ExtractSubstr(const S: string; var Start: SizeInt; const Delimiters: TSysCharSet): string;
function ExtractSubstr(const S: string; var Start: LongInt; const Delimiters: TSysCharSet): string;
function IsWordPresent(const Wanted, S: string; const Delimiters: TSysCharSet): Boolean;
function SplitCommandLine(const S: RawByteString): TRawByteStringArray;
function GetCmdLineArg(const Switch: string; Chars: TSysCharSet): string;

{ Wide strings }
function PosEx(const Part, S: UnicodeString; Start: SizeInt = 1): SizeInt;
function RPos(const Part, S: UnicodeString): SizeInt;
function IndexStr(const S: UnicodeString; const Choices: array of UnicodeString): LongInt;
function MatchStr(const S: UnicodeString; const Choices: array of UnicodeString): Boolean;
function IndexText(const S: UnicodeString; const Choices: array of UnicodeString): LongInt;
function MatchText(const S: UnicodeString; const Choices: array of UnicodeString): Boolean;
function LeftStr(const S: WideString; Count: SizeInt): WideString;
function RightStr(const S: WideString; Count: SizeInt): WideString;
function MidStr(const S: WideString; Start, Count: SizeInt): WideString;

{ Numerals }
function Dec2Numb(Value: LongInt; Width, Base: Byte): string;
function Numb2Dec(const S: string; Base: Byte): LongInt;
function Hex2Dec(const S: string): LongInt;
function IntToBin(Value, Digits, GroupSize: LongInt): string;
function IntToBin(Value, Digits: LongInt): string;
function IntToBin(Value: Int64; Digits: LongInt): string;
function IntToRoman(Value: LongInt): string;
function RomanToInt(const S: string; Strictness: TRomanConversionStrictness = rcsRelaxed): LongInt;
function TryRomanToInt(const S: string; out Value: LongInt;
  Strictness: TRomanConversionStrictness = rcsRelaxed): Boolean;
function RomanToIntDef(const S: string; Fallback: LongInt = 0;
  Strictness: TRomanConversionStrictness = rcsRelaxed): LongInt;
function Hex2Dec64(const S: string): Int64;
function Numb2USA(const S: string): string;

{ Hexadecimal text, exclusive or with a key, and Soundex }
procedure BinToHex(Source, Target: PChar; Count: LongInt);
procedure BinToHex(Source: Pointer; Target: PChar; Count: LongInt);
procedure BinToHex(const Source; Target: PChar; Count: LongInt);
procedure BinToHex(const Source: TBytes; SourceOffset: LongInt; var Target: TBytes; TargetOffset, Count: LongInt);
function HexToBin(Source, Target: PChar; Count: LongInt): LongInt;
function XorString(const Key, S: ShortString): ShortString;
function XorEncode(const Key, S: string): string;
function XorDecode(const Key, S: string): string;
function Soundex(const S: string; Count: TSoundexLength = 4): string;
function SoundexInt(const S: string; Count: TSoundexIntLength = 4): LongInt;
function DecodeSoundexInt(Value: LongInt): string;
function SoundexWord(const S: string): Word;
function DecodeSoundexWord(Value: Word): string;
function SoundexCompare(const A, B: string; Count: TSoundexLength = 4): LongInt;
function SoundexSimilar(const A, B: string; Count: TSoundexLength = 4): Boolean;
function SoundexProc(const S, Other: string): Boolean;
function AnsiResemblesText(const S, Other: string): Boolean;
function ResemblesText(const S, Other: string): Boolean;

const
  AnsiResemblesProc: TCompareTextProc = @SoundexProc;
  ResemblesProc: TCompareTextProc = @SoundexProc;

implementation

{$include raising.inc}
{$include strutils_search.inc}
{$include strutils_patterns.inc}
{$include strutils_cutting.inc}
{$include strutils_words.inc}
{$include strutils_numerals.inc}
{$include strutils_codes.inc}
{$include strutils_wide.inc}

end.
