{ The messages of Classes and its kin, which other units also raise. }
unit RtlConsts;

{$mode objfpc}{$H+}

interface

resourcestring
  SAncestorNotFound = 'Ancestor class for "%s" not found.';
  SAssignError = 'Cannot assign a %s to a %s.';
  SBitsIndexError = 'Bits index out of range.';
  SBucketListLocked = 'List is locked during an active ForEach.';
  SCannotCreateDir = 'Cannot create directory';
  SCantWriteResourceStreamError = 'Can not write to read-only ResourceStream';
  SCharExpected = '"%s" expected';
  SClassMismatch = 'Resource %s has wrong class';
  SClassNotFound = 'Class "%s" not found';
  SConvUnknownFamily = 'Unknown conversion family: "%s"';
  SConvUnknownType = 'Unknown conversion type: "%s"';
  SDelimiterQuoteCharError = 'Delimiter and QuoteChar properties cannot have the same value';
  SDuplicateClass = 'A class named "%s" already exists';
  SDuplicateItem = 'Duplicates not allowed in this list ($0%x)';
  SDuplicateName = 'Duplicate name: A component named "%s" already exists';
  SDuplicateString = 'String list does not allow duplicates';
  SEmptyStreamIllegalReader = 'Illegal Nil stream for TReader constructor';
  SEmptyStreamIllegalWriter = 'Illegal Nil stream for TWriter constructor';
  SErrCannotConvertNullToType = 'Cannot convert Null to type %s';
  SErrCannotReadProperty = 'Cannot read property "%s".';
  SErrCannotWriteToProperty = 'Cannot write to property "%s".';
  SErrFindNeedsSortedList = 'Cannot use find on unsorted list';
  SErrIndexTooLarge = 'Bit index exceeds array limit: %d';
  SErrInvalidBitIndex = 'Invalid bit index : %d';
  SErrInvalidPropertyType = 'Invalid property type from streamed property: %d';
  SErrNoNameValuePairAt = 'No name=value pair at position %d.';
  SErrNoStreaming = 'Failed to initialize component class "%s": No streaming method available.';
  SErrNoVariantSupport =
    'No variant support for properties. Please use the variants unit in your project and recompile';
  SErrNotObserver = '"%s" is not an observer';
  SErrOutOfMemory = 'Out of memory';
  SErrPropertyNotFound = 'Unknown property: "%s"';
  SErrUnknownEnumValue = 'Unknown enumeration value: "%s"';
  SFCreateError = 'Unable to create file "%s"';
  SFCreateErrorEx = 'Unable to create file "%s": %s';
  SFOpenError = 'Unable to open file "%s"';
  SFOpenErrorEx = 'Unable to open file "%s": %s';
  SIdentifierExpected = 'Identifier expected';
  SIndexOutOfRange = 'Grid index out of range';
  SIniFileWriteError = 'Unable to write to "%s"';
  SInvalidBinary = 'Invalid binary value';
  SInvalidDate = '"%s" is not a valid date';
  SInvalidDateTime = '"%s" is not a valid date and time';
  SInvalidFileName = '"%s" is not a valid file name.';
  SInvalidImage = 'Invalid stream format';
  SInvalidInteger = '"%s" is not a valid integer value';
  SInvalidMask = '"%s" is not a valid mask at (%d)';
  SInvalidName = '"%s" is not a valid component name';
  SInvalidNumber = 'Invalid numerical value';
  SInvalidProperty = 'Invalid property value';
  SInvalidPropertyPath = 'Invalid property path';
  SInvalidPropertyValue = 'Invalid value for property';
  SInvalidString = 'Invalid string constant';
  SItemNotFound = 'Item not found ($0%x)';
  SLineTooLong = 'Line too long';
  SListCapacityError = 'List capacity (%d) exceeded.';
  SListCountError = 'List count (%d) out of bounds.';
  SListIndexError = 'List index (%d) out of bounds';
  SListItemSizeError = 'Incompatible item size in source list';
  SMapKeyError = 'Map key (address $%x) does not exist';
  SMemoryStreamError = 'Out of memory while expanding memory stream';
  SNoComSupport = '"%s" has not been registered as a COM class';
  SNumberExpected = 'Number expected';
  SOutOfRange = 'Value must be between %d and %d';
  SOutOfResources = 'Out of system resources';
  SParExpected = 'Wrong token type: %s expected';
  SParInvalidFloat = 'Invalid floating point number: %s';
  SParInvalidInteger = 'Invalid integer number: %s';
  SParLocInfo = ' (at %d,%d, stream offset %.8x)';
  SParUnterminatedBinValue = 'Unterminated byte value';
  SParUnterminatedString = 'Unterminated string';
  SParWrongTokenSymbol = 'Wrong token symbol: %s expected but %s found';
  SParWrongTokenType = 'Wrong token type: %s expected but %s found';
  SParamIsNegative = 'Parameter "%s" cannot be negative.';
  SParamIsNil = 'Parameter %s cannot be nil';
  SParseError = '%s on line %d';
  SPropertyException = 'Error reading %s%s%s: %s';
  SRangeError = 'Range error';
  SReadError = 'Stream read error';
  SReadOnlyProperty = 'Property is read-only';
  SResNotFound = 'Resource "%s" not found';
  SSeekNotImplemented = '%s.Seek not implemented';
  SSortedListError = 'Operation not allowed on sorted list';
  SStreamInvalidSeek = 'Invalid stream operation %s.Seek';
  SStreamNoReading = 'Reading from %s is not supported';
  SStreamNoWriting = 'Writing to %s is not supported';
  SStreamSetSize = 'Error setting stream size';
  SStringExpected = 'String expected';
  SSymbolExpected = '%s expected';
  SUnknownProperty = 'Unknown property: "%s"';
  SUnknownPropertyType = 'Unknown property type %d';
  SWriteError = 'Stream write error';

  { For the unit Character of Free Pascal's packages. }
  SClassCantBeConstructed = 'Class %s can not be constructed';
  SHighSurrogateOutOfRange = 'High surrogate $%x out of range [$D800 - $DBFF]';
  SInvalidHighSurrogate = 'Invalid high surrogate at index %d. High surrogate must be followed by a low surrogate pair';
  SInvalidUTF32Char = 'Invalid UTF32 character $%x. Valid UTF32 character must be in range [$0 - $10FFFF] ' +
    'except surrogate range [$D800-$DFFF]';
  SInvalidUnicodeCodePointSequence = 'Invalid unicode code point sequence';
  SLowSurrogateOutOfRange = 'Low surrogate $%x out of range [$DC00 - $DFFF]';
  SStringIndexOutOfRange = 'String index %d out of range [1 - %d]';

implementation

end.
