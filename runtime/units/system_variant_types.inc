{ System: the declaration of Variant. src/sema/expr/variants.rs has what the compiler expects of it. }

type
  TVarOp = (opAdd, opSubtract, opMultiply, opDivide, opIntDivide, opModulus, opShiftLeft, opShiftRight, opAnd, opOr,
    opXor, opCompare, opNegate, opNot, opCmpEq, opCmpNe, opCmpLt, opCmpLe, opCmpGt, opCmpGe, opPower);

  Variant = record
  private
    FWords: array[0..2] of Int64;
  end;
  OleVariant = type Variant;
  PVariant = ^Variant;
