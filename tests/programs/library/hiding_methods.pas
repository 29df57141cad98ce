{ A method of a library class hides its ancestor's of the same name, unless it says `overload`. }
program HidingMethods;
{$mode objfpc}{$H+}

uses
  fgl;

type
  TObjects = specialize TFPGObjectList<TObject>;
  TPointers = specialize TFPGList<Pointer>;

var
  Objects: TObjects;
  Pointers: TPointers;
  Number: PtrInt = 7;
begin
  { The ancestor's Add and IndexOf take the address of an item, and would fit these arguments too. }
  Objects := TObjects.Create;
  Objects.Add(TObject.Create);
  Objects.Add(nil);
  WriteLn(Objects.Count, ' ', Objects.IndexOf(nil), ' ', Objects[1] = nil);
  Objects.Free;
  Pointers := TPointers.Create;
  Pointers.Add(@Number);
  WriteLn(Pointers[0] = @Number, ' ', Pointers.IndexOf(@Number));
  Pointers.Free;
end.
