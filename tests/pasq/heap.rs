//! The heap: how much memory programs take, and what a wrong Dispose does.

use crate::support::Folder;

/// Each phase has 16 MB in use at its height.
const PHASES: &str = "{$mode objfpc}{$H+}
    const PhaseBytes = 16 shl 20;
    type PBlock = ^TBlock; TBlock = record next: PBlock; size: LongInt end;
    var survivors: PBlock;

    procedure Check(block: PBlock);
    begin
      if PByte(block)[block^.size - 1] <> block^.size mod 251 then Halt(1)
    end;

    procedure Blocks(size, oneIn: LongInt);
    var head, block: PBlock; i: LongInt;
    begin
      head := nil;
      for i := 1 to PhaseBytes div size do
      begin
        GetMem(block, size); FillChar(block^, size, size mod 251);
        block^.size := size; block^.next := head; head := block
      end;
      for i := 1 to PhaseBytes div size do
      begin
        block := head; head := head^.next; Check(block);
        if i mod oneIn > 0 then FreeMem(block) else begin block^.next := survivors; survivors := block end
      end
    end;

    procedure Strings(size: LongInt);
    var all: array of string; i: LongInt;
    begin
      SetLength(all, PhaseBytes div (size + 40));
      for i := 0 to High(all) do all[i] := StringOfChar('x', size)
    end;

    var phase: LongInt; status: Text; line: string;
    begin
      for phase := 1 to 8 do
        case ParamStr(1) of
          'small': Blocks(8 + 24 * phase, MaxLongint);
          'survivors': Blocks(8 + 24 * phase, 1000);
          'large': begin Blocks(40 * phase, 9999); Blocks(2000 * phase, 999); Blocks(PhaseBytes, 2) end;
          'strings': Strings(10 * phase * phase * phase)
        end;
      while survivors <> nil do begin Check(survivors); survivors := survivors^.next end;
      Assign(status, '/proc/self/status'); Reset(status);
      repeat ReadLn(status, line) until Pos('VmHWM:', line) = 1;
      Write(Copy(line, 7, Length(line) - 9))
    end.";

#[test]
fn a_phase_uses_the_memory_that_earlier_ones_have_freed() {
    let folder = Folder::with(&[("main.pas", PHASES)]);
    folder.pasq("build main.pas").output();
    for kind in ["small", "survivors", "large", "strings"] {
        let kilobytes: u32 = folder.shell(&format!("./main {kind}")).output().trim().parse().unwrap();
        assert!(kilobytes < 32 << 10, "{kind}: the peak is {kilobytes} kB");
    }
}

#[test]
fn blocks_keep_their_contents_while_others_come_and_go() {
    let source = "{$mode objfpc}
        var blocks: array[0..59999] of PByte; sizes: array[0..59999] of LongInt; round, i, size, wrong: LongInt;
        begin
          for round := 1 to 30 do
            for i := 0 to High(blocks) do
            begin
              if (i div 50 + round) mod 7 = 0 then Continue;
              for size := 0 to sizes[i] - 1 do Inc(wrong, Ord(blocks[i][size] <> Byte(i)));
              size := 1 + round * 97 mod 400 + Random(20) + 700 * Ord(Random(30) = 0);
              if Odd(round) then ReAllocMem(blocks[i], 0);
              ReAllocMem(blocks[i], size); FillChar(blocks[i]^, size, Byte(i)); sizes[i] := size
            end;
          WriteLn(wrong)
        end.";
    assert_eq!(Folder::with(&[("main.pas", source)]).pasq("run main.pas").output(), "0\n");
}

#[test]
fn freeing_what_is_not_a_block_in_use_is_error_204() {
    let source = "var a, b: Pointer; size: LongInt; global: array[1..9] of Int64;
        begin
          Val(ParamStr(1), size); GetMem(a, size); GetMem(b, size);
          FreeMem(a); FreeMem(b); WriteLn('once');
          if ParamStr(2) = 'global' then a := @global;
          if ParamStr(2) = 'resize' then ReAllocMem(a, 2 * size) else FreeMem(a)
        end.";
    let folder = Folder::with(&[("main.pas", source)]);
    folder.pasq("build main.pas").output();
    for arguments in ["1", "24", "1024", "1025", "50000", "24 resize", "5000 resize", "8 global"] {
        let outcome = folder.shell(&format!("./main {arguments}"));
        assert_eq!(outcome.stdout, "once\n");
        outcome.assert_fails(204, "at main.pas:6");
    }
}

#[test]
fn data_that_looks_like_a_free_block_can_be_freed() {
    let source = "var a, b: PInt64; stale: Int64;
        begin
          New(a); New(b); Dispose(a); stale := a^;
          b^ := stale; Dispose(b); WriteLn('freed')
        end.";
    assert_eq!(Folder::with(&[("main.pas", source)]).pasq("run main.pas -O0").output(), "freed\n");
}

#[test]
fn threads_use_and_sweep_one_heap() {
    let source = "type PCell = ^TCell; TCell = record value: Int64 end;
        var cells: array[1..60000] of PCell; sums: array[1..60000] of Int64; phase, i: LongInt; total: Int64;
        begin
          for phase := 1 to 12 do
          begin
            for i := 1 to 60000 do
            begin
              GetMem(cells[i], 40 * phase); cells[i]^.value := i + phase
            end;
            for i := 1 to 60000 do sums[i] := sums[i] + cells[i]^.value;
            for i := 1 to 60000 do FreeMem(cells[i])
          end;
          for i := 1 to 60000 do total := total + sums[i];
          WriteLn(total)
        end.";
    let folder = Folder::with(&[("main.pas", source)]);
    let remarks = folder.pasq("explain main.pas --parallel --pass parallelize --line 6").output();
    assert!(remarks.contains('✓'), "{remarks}");
    let output = folder.shell("PASQ_THREADS=4 PASQ_MIN_WORK=0 pasq run main.pas --parallel").output();
    assert_eq!(output, format!("{}\n", 12 * 30000 * 60001_i64 + 78 * 60000));
}
