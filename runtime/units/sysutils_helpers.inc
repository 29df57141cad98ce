{ SysUtils: the helpers of numbers and Booleans. This is read for their declarations, and again with BODIES defined. }

{$define HelperName := TByteHelper} {$define HelpedType := Byte} {$define BitIndexType := TByteBitIndex}
{$include sysutils_integer_helper.inc}
{$define HelperName := TShortIntHelper} {$define HelpedType := ShortInt} {$define BitIndexType := TShortIntBitIndex}
{$include sysutils_integer_helper.inc}
{$define HelperName := TSmallIntHelper} {$define HelpedType := SmallInt} {$define BitIndexType := TSmallIntBitIndex}
{$include sysutils_integer_helper.inc}
{$define HelperName := TWordHelper} {$define HelpedType := Word} {$define BitIndexType := TWordBitIndex}
{$include sysutils_integer_helper.inc}
{$define HelperName := TCardinalHelper} {$define HelpedType := LongWord} {$define BitIndexType := TCardinalBitIndex}
{$include sysutils_integer_helper.inc}
{$define HelperName := TIntegerHelper} {$define HelpedType := LongInt} {$define BitIndexType := TIntegerBitIndex}
{$include sysutils_integer_helper.inc}
{$define HelperName := TInt64Helper} {$define HelpedType := Int64} {$define BitIndexType := TInt64BitIndex}
{$include sysutils_integer_helper.inc}
{$define HelperName := TQWordHelper} {$define HelpedType := QWord} {$define BitIndexType := TQWordBitIndex}
{$include sysutils_integer_helper.inc}

{$define HelperName := TBooleanHelper} {$define HelpedType := Boolean}
{$include sysutils_boolean_helper.inc}
{$define HelperName := TByteBoolHelper} {$define HelpedType := ByteBool}
{$include sysutils_boolean_helper.inc}
{$define HelperName := TWordBoolHelper} {$define HelpedType := WordBool}
{$include sysutils_boolean_helper.inc}
{$define HelperName := TLongBoolHelper} {$define HelpedType := LongBool}
{$include sysutils_boolean_helper.inc}

{$define HelperName := TSingleHelper} {$define HelpedType := Single} {$define BitsType := LongWord}
{$define FractionBits := 23} {$define ExponentBias := 127}
{$define LeastReal := 1.4012984643248171E-45} {$define GreatestReal := 3.4028234663852886E38}
{$include sysutils_real_helper.inc}
{$define HelperName := TDoubleHelper} {$define HelpedType := Double} {$define BitsType := QWord}
{$define FractionBits := 52} {$define ExponentBias := 1023}
{$define LeastReal := 4.9406564584124654E-324} {$define GreatestReal := 1.7976931348623157E308}
{$include sysutils_real_helper.inc}
{$define HelperName := TExtendedHelper} {$define HelpedType := Extended}
{$include sysutils_real_helper.inc}
