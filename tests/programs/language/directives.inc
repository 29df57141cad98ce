Write('e');
{$R+}
