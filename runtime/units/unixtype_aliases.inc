{ What BaseUnix and Unix repeat of UnixType, so that a program needs only one of the three. }

{$include unixtype_numbers.inc}

type
  timeval = UnixType.timeval; TTimeVal = timeval; ptimeval = UnixType.ptimeval;
  timespec = UnixType.timespec; TTimeSpec = timespec; ptimespec = UnixType.ptimespec;
  TStatFS = UnixType.TStatFS; PStatFS = UnixType.PStatFS;

const
  PROT_NONE = 0; PROT_READ = 1; PROT_WRITE = 2; PROT_EXEC = 4;
  MAP_SHARED = 1; MAP_PRIVATE = 2; MAP_TYPE = $F; MAP_FIXED = $10;
  MAP_FAILED = Pointer(-1);
