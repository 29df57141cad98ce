{ The types of C, for declaring its routines. }
unit CTypes;

{$mode objfpc}

interface

{$include ctypes_names.inc}

implementation

end.
