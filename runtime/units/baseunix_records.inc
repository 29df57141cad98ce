{ BaseUnix: the records of Linux's system calls. }

type
  Stat = record
    st_dev, st_ino: QWord;
{$ifdef CPUAARCH64}
    st_mode, st_nlink, st_uid, st_gid: LongWord;
    st_rdev, Padding1: QWord;
    st_size: Int64;
    st_blksize, Padding2: LongInt;
{$else}
    st_nlink: QWord;
    st_mode, st_uid, st_gid: LongWord;
    st_rdev: QWord;
    st_size, st_blksize: Int64;
{$endif}
    st_blocks: Int64;
    st_atime, st_atime_nsec, st_mtime, st_mtime_nsec, st_ctime, st_ctime_nsec: QWord;
    Reserved: array[1..{$ifdef CPUAARCH64}1{$else}3{$endif}] of QWord;
  end;
  TStat = Stat;
  PStat = ^Stat;

  Dirent = record
    d_fileno: QWord;
    d_off: off_t;
    d_reclen: cushort;
    d_type: cuchar;
    d_name: array[0..NAME_MAX] of Char;
  end;
  TDirent = Dirent;
  pDirent = ^Dirent;

  Dir = record
    dd_fd: cint;
    { The C library's. }
    dd_stream: Pointer;
  end;
  TDir = Dir;
  pDir = ^Dir;

  UTimBuf = record
    actime, modtime: time_t;
  end;
  TUTimBuf = UTimBuf;
  pUTimBuf = ^UTimBuf;

  FLock = record
    l_type, l_whence: cshort;
    l_start, l_len: off_t;
    l_pid: pid_t;
  end;

  tms = record
    tms_utime, tms_stime, tms_cutime, tms_cstime: clock_t;
  end;
  TTms = tms;
  PTms = ^tms;

  timezone = record
    tz_minuteswest, tz_dsttime: cint;
  end;
  TTimeZone = timezone;
  ptimezone = ^timezone;

  UtsName = record
    Sysname, Nodename, Release, Version, Machine, Domain: array[0..UTSNAME_LENGTH - 1] of Char;
  end;
  TUtsName = UtsName;
  PUtsName = ^UtsName;

  rlim_t = culong;
  TRLimit = record
    rlim_cur, rlim_max: rlim_t;
  end;
  PRLimit = ^TRLimit;

  iovec = record
    iov_base: Pointer;
    iov_len: size_t;
  end;
  tiovec = iovec;
  piovec = ^iovec;

  pollfd = record
    fd: cint;
    events, revents: cshort;
  end;
  tpollfd = pollfd;
  ppollfd = ^pollfd;

  TFDSet = array[0..wordsinfdset - 1] of culong;
  pFDSet = ^TFDSet;
  TFilDes = array[0..1] of cint;
  pFilDes = ^TFilDes;
  TGrpArr = array[0..0] of TGid;
  pGrpArr = ^TGrpArr;

  sigset_t = array[0..wordsinsigset - 1] of culong;
  SigSet = sigset_t;
  TSigSet = sigset_t;
  PSigSet = ^sigset_t;

  TSigInfo = record
    si_signo, si_errno, si_code: cint;
    _sifields: record
      case LongInt of
        0: (_pad: array[0..27] of cint);
        1: (_kill: record _pid: pid_t; _uid: uid_t; end);
        2: (_sigchld: record _pid: pid_t; _uid: uid_t; _status: cint; _utime, _stime: clock_t; end);
        3: (_sigfault: record _addr: Pointer; end);
    end;
  end;
  PSigInfo = ^TSigInfo;

  { The processor's registers, which are not described. }
  TSigContext = record
  end;
  PSigContext = ^TSigContext;

  signalhandler_t = procedure(Signal: LongInt); cdecl;
  SignalHandler = signalhandler_t;
  PSignalHandler = ^SignalHandler;
  sigactionhandler_t = procedure(Signal: LongInt; Info: PSigInfo; Context: PSigContext); cdecl;
  SigActionHandler = sigactionhandler_t;
  SignalRestorer = procedure; cdecl;

  SigActionRec = record
    sa_handler: SigActionHandler;
    sa_flags: culong;
    sa_restorer: SignalRestorer;
    sa_mask: sigset_t;
  end;
  PSigActionRec = ^SigActionRec;
