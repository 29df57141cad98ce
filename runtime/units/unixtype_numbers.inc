{ The numeric types and the limits of POSIX. UnixType, BaseUnix and Unix all declare them. }

{$include ctypes_names.inc}

type
  dev_t = QWord; TDev = dev_t; pDev = ^dev_t;
  ino_t = Int64; TIno = ino_t; pIno = ^ino_t;
  mode_t = LongInt; TMode = mode_t; pMode = ^mode_t;
  nlink_t = LongWord; TnLink = nlink_t; pnLink = ^nlink_t;
  off_t = Int64; TOff = off_t; pOff = ^off_t;
  pid_t = LongInt; TPid = pid_t; pPid = ^pid_t;
  uid_t = LongWord; TUid = uid_t; pUid = ^uid_t;
  gid_t = LongWord; TGid = gid_t; pGid = ^gid_t;
  size_t = QWord; TSize = size_t; pSize = ^size_t; pSize_t = ^size_t;
  ssize_t = Int64; TsSize = ssize_t; psSize = ^ssize_t;
  clock_t = QWord; TClock = clock_t; pClock = ^clock_t;
  time_t = Int64; TTime = time_t; pTime = ^time_t; ptime_t = ^time_t;
  socklen_t = LongWord; TSockLen = socklen_t; pSockLen = ^socklen_t;
  TIOCtlRequest = culong;

const
  ARG_MAX = 131072;
  NAME_MAX = 255;
  PATH_MAX = 4095;
  SYS_NMLN = 65;
  SIG_MAXSIG = 128;
  PRIO_PROCESS = 0; PRIO_PGRP = 1; PRIO_USER = 2;
