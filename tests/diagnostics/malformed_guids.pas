program MalformedGuids;
const
  Sound: TGuid = '{12345678-9abc-DEF0-1122-334455667788}';
  Short: TGuid = '{12345678-9ABC-DEF0-1122-33445566778}'; { error: a GUID has the form }
  Letter: TGuid = '{1234567G-9ABC-DEF0-1122-334455667788}'; { error: a GUID has the form }
  Empty: TGuid = ''; { error: a GUID has the form }
  Number: TGuid = 5; { error: expected }
begin
end.
