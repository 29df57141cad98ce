{ System: the parts of a real. It is included for each size, with macros that name the types. }

  TRealRec = packed record
  private
    function GetExp: QWord;
    procedure SetExp(Biased: QWord);
    function GetSign: Boolean;
    procedure SetSign(IsNegative: Boolean);
    function GetFrac: QWord;
    procedure SetFrac(Bits: QWord);
  public
    function Mantissa(IncludeHiddenBit: Boolean = False): QWord;
    function Fraction: ValReal;
    function Exponent: LongInt;
    function SpecialType: TFloatSpecial;
    property Sign: Boolean read GetSign write SetSign;
    property Exp: QWord read GetExp write SetExp;
    property Frac: QWord read GetFrac write SetFrac;
    case Byte of
      0: (Bytes: array[0..SizeOf(TReal) - 1] of Byte);
      1: (Words: array[0..SizeOf(TReal) div 2 - 1] of Word);
      2: (Data: TRealBits);
      3: (Value: TReal);
  end;
