{ What BaseUnix, Unix and Dos need to know of Pascal's files. A Handle is the value of a file variable. }

{ Free Pascal does not buffer typed and untyped files, so programs expect the system to have seen all of them. }
procedure FlushRecords; external name 'pasq_flush_records';
{ The same, and standard output, which another process may be about to use. }
procedure FlushBeforeWaiting; external name 'pasq_flush_before_waiting';
function FileDescriptor(Handle: Pointer): LongInt; external name 'pasq_file_descriptor';
function FileName(Handle: Pointer): PChar; external name 'pasq_file_name';
