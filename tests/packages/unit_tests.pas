{ FPCUnit finds the tests among the published methods. One of them fails. }
program UnitTests;
{$mode objfpc}{$H+}

uses
  SysUtils, fpcunit, testregistry;

type
  TArithmetic = class(TTestCase)
  protected
    procedure SetUp; override;
  published
    procedure Passes;
    procedure Fails;
  end;

procedure TArithmetic.SetUp;
begin
  WriteLn('setting up ', TestSuiteName, '.', TestName);
end;

procedure TArithmetic.Passes;
begin
  AssertEquals('text', '42', IntToStr(6 * 7));
end;

procedure TArithmetic.Fails;
begin
  AssertEquals('sum', 5, 2 + 2);
end;

var
  Outcome: TTestResult;
begin
  RegisterTest(TArithmetic);
  Outcome := TTestResult.Create;
  GetTestRegistry.Run(Outcome);
  WriteLn(Outcome.RunTests, ' run, ', Outcome.NumberOfFailures, ' failed, ', Outcome.NumberOfErrors, ' errors');
  with TTestFailure(Outcome.Failures[0]) do
    WriteLn(ExceptionClassName, ': ', AsString);
  ExitCode := Outcome.NumberOfFailures;
  Outcome.Free;
end.
