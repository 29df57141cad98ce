{ The types of POSIX. }
unit UnixType;

{$mode objfpc}{$packrecords c}

interface

{$include unixtype_numbers.inc}

type
  ino64_t = QWord;
  off64_t = Int64;
  wchar_t = LongInt;
  pwchar_t = ^wchar_t;

  timeval = record
    tv_sec: time_t;
    tv_usec: clong;
  end;
  TTimeVal = timeval;
  ptimeval = ^timeval;

  timespec = record
    tv_sec: time_t;
    tv_nsec: clong;
  end;
  TTimeSpec = timespec;
  ptimespec = ^timespec;

  TStatFS = record
    fstype, bsize: clong;
    blocks, bfree, bavail, files, ffree: culong;
    fsid: array[0..1] of cint;
    namelen, frsize, flags: clong;
    spare: array[0..3] of clong;
  end;
  PStatFS = ^TStatFS;

implementation

end.
