{ SysUtils: the classes of encodings. The standard instances are made on first use, and are never freed. }

  TEncoding = class
  strict private
    class function GetStandard(Which: LongInt): TEncoding; static;
    function Encoded(Chars: PUnicodeChar; Count: LongInt): TBytes;
  strict protected
    FIsSingleByte: Boolean;
    FMaxCharSize: LongInt;
    function GetByteCount(Chars: PUnicodeChar; CharCount: LongInt): LongInt; overload; virtual; abstract;
    function GetBytes(Chars: PUnicodeChar; CharCount: LongInt; Bytes: PByte; ByteCount: LongInt): LongInt; overload;
      virtual; abstract;
    function GetCharCount(Bytes: PByte; ByteCount: LongInt): LongInt; overload; virtual; abstract;
    function GetChars(Bytes: PByte; ByteCount: LongInt; Chars: PUnicodeChar; CharCount: LongInt): LongInt; overload;
      virtual; abstract;
    function GetAnsiBytes(Chars: PChar; CharCount: LongInt): TBytes; overload; virtual; abstract;
    function GetAnsiString(Bytes: PByte; ByteCount: LongInt): string; overload; virtual; abstract;
    function GetCodePage: Cardinal; virtual; abstract;
    function GetEncodingName: UnicodeString; virtual; abstract;
  public
    class function IsStandardEncoding(Encoding: TEncoding): Boolean; static;
    class function GetEncoding(CodePage: LongInt): TEncoding; static; overload;
    class function GetEncoding(const EncodingName: UnicodeString): TEncoding; static; overload;
    class function GetBufferEncoding(const Buffer: TBytes; var Encoding: TEncoding): LongInt; static; overload;
    class function GetBufferEncoding(const Buffer: TBytes; var Encoding: TEncoding;
      DefaultEncoding: TEncoding): LongInt; static; overload;
    class function Convert(Source, Target: TEncoding; const Bytes: TBytes): TBytes; static; overload;
    class function Convert(Source, Target: TEncoding; const Bytes: TBytes; StartIndex, Count: LongInt): TBytes; static;
      overload;
    function Clone: TEncoding; virtual;
    function GetByteCount(const Chars: TUnicodeCharArray): LongInt; overload;
    function GetByteCount(const Chars: TUnicodeCharArray; CharIndex, CharCount: LongInt): LongInt; overload;
    function GetByteCount(const S: UnicodeString): LongInt; overload;
    function GetByteCount(const S: UnicodeString; CharIndex, CharCount: LongInt): LongInt; overload;
    function GetBytes(const Chars: TUnicodeCharArray): TBytes; overload;
    function GetBytes(const Chars: TUnicodeCharArray; CharIndex, CharCount: LongInt): TBytes; overload;
    function GetBytes(const Chars: TUnicodeCharArray; CharIndex, CharCount: LongInt; const Bytes: TBytes;
      ByteIndex: LongInt): LongInt; overload;
    function GetBytes(const S: UnicodeString): TBytes; overload;
    function GetBytes(const S: UnicodeString; CharIndex, CharCount: LongInt; const Bytes: TBytes;
      ByteIndex: LongInt): LongInt; overload;
    function GetCharCount(const Bytes: TBytes): LongInt; overload;
    function GetCharCount(const Bytes: TBytes; ByteIndex, ByteCount: LongInt): LongInt; overload;
    function GetChars(const Bytes: TBytes): TUnicodeCharArray; overload;
    function GetChars(const Bytes: TBytes; ByteIndex, ByteCount: LongInt): TUnicodeCharArray; overload;
    function GetChars(const Bytes: TBytes; ByteIndex, ByteCount: LongInt; const Chars: TUnicodeCharArray;
      CharIndex: LongInt): LongInt; overload;
    function GetString(const Bytes: TBytes): UnicodeString; overload;
    function GetString(const Bytes: TBytes; ByteIndex, ByteCount: LongInt): UnicodeString; overload;
    function GetAnsiBytes(const S: string): TBytes; overload;
    function GetAnsiBytes(const S: string; CharIndex, CharCount: LongInt): TBytes; overload;
    function GetAnsiString(const Bytes: TBytes): string; overload;
    function GetAnsiString(const Bytes: TBytes; ByteIndex, ByteCount: LongInt): string; overload;
    function GetMaxByteCount(CharCount: LongInt): LongInt; virtual; abstract;
    function GetMaxCharCount(ByteCount: LongInt): LongInt; virtual; abstract;
    function GetPreamble: TBytes; virtual; abstract;
    property CodePage: Cardinal read GetCodePage;
    property EncodingName: UnicodeString read GetEncodingName;
    property IsSingleByte: Boolean read FIsSingleByte;
    class property ANSI: TEncoding index 0 read GetStandard;
    class property Default: TEncoding index 1 read GetStandard;
    class property SystemEncoding: TEncoding index 2 read GetStandard;
    class property ASCII: TEncoding index 3 read GetStandard;
    class property UTF7: TEncoding index 4 read GetStandard;
    class property UTF8: TEncoding index 5 read GetStandard;
    class property Unicode: TEncoding index 6 read GetStandard;
    class property BigEndianUnicode: TEncoding index 7 read GetStandard;
  end;

  TMBCSEncoding = class(TEncoding)
  strict private
    FCodePage: LongInt;
  strict protected
    function GetByteCount(Chars: PUnicodeChar; CharCount: LongInt): LongInt; overload; override;
    function GetBytes(Chars: PUnicodeChar; CharCount: LongInt; Bytes: PByte; ByteCount: LongInt): LongInt; overload;
      override;
    function GetCharCount(Bytes: PByte; ByteCount: LongInt): LongInt; overload; override;
    function GetChars(Bytes: PByte; ByteCount: LongInt; Chars: PUnicodeChar; CharCount: LongInt): LongInt; overload;
      override;
    function GetAnsiBytes(Chars: PChar; CharCount: LongInt): TBytes; overload; override;
    function GetAnsiString(Bytes: PByte; ByteCount: LongInt): string; overload; override;
    function GetCodePage: Cardinal; override;
    function GetEncodingName: UnicodeString; override;
  public
    constructor Create; virtual; overload;
    constructor Create(ACodePage: LongInt); virtual; overload;
    function Clone: TEncoding; override;
    function GetMaxByteCount(CharCount: LongInt): LongInt; override;
    function GetMaxCharCount(ByteCount: LongInt): LongInt; override;
    function GetPreamble: TBytes; override;
  end;

  TUTF7Encoding = class(TMBCSEncoding)
    constructor Create; overload; override;
    function Clone: TEncoding; override;
    function GetMaxByteCount(CharCount: LongInt): LongInt; override;
  end;

  TUTF8Encoding = class(TUTF7Encoding)
    constructor Create; overload; override;
    function Clone: TEncoding; override;
    function GetMaxByteCount(CharCount: LongInt): LongInt; override;
  end;

  TUnicodeEncoding = class(TEncoding)
  strict protected
    function GetByteCount(Chars: PUnicodeChar; CharCount: LongInt): LongInt; overload; override;
    function GetBytes(Chars: PUnicodeChar; CharCount: LongInt; Bytes: PByte; ByteCount: LongInt): LongInt; overload;
      override;
    function GetCharCount(Bytes: PByte; ByteCount: LongInt): LongInt; overload; override;
    function GetChars(Bytes: PByte; ByteCount: LongInt; Chars: PUnicodeChar; CharCount: LongInt): LongInt; overload;
      override;
    function GetAnsiBytes(Chars: PChar; CharCount: LongInt): TBytes; overload; override;
    function GetAnsiString(Bytes: PByte; ByteCount: LongInt): string; overload; override;
    function GetCodePage: Cardinal; override;
    function GetEncodingName: UnicodeString; override;
  public
    constructor Create; virtual;
    function Clone: TEncoding; override;
    function GetMaxByteCount(CharCount: LongInt): LongInt; override;
    function GetMaxCharCount(ByteCount: LongInt): LongInt; override;
    function GetPreamble: TBytes; override;
  end;

  TBigEndianUnicodeEncoding = class(TUnicodeEncoding)
  strict protected
    function GetBytes(Chars: PUnicodeChar; CharCount: LongInt; Bytes: PByte; ByteCount: LongInt): LongInt; overload;
      override;
    function GetChars(Bytes: PByte; ByteCount: LongInt; Chars: PUnicodeChar; CharCount: LongInt): LongInt; overload;
      override;
    function GetCodePage: Cardinal; override;
  public
    function Clone: TEncoding; override;
    function GetPreamble: TBytes; override;
  end;
