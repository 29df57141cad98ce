//! The predeclared routines whose arguments no Pascal heading could describe.
//!
//! May import, of what lies beside it: `expr`, `relations`, `state`, `tree`.

mod files;
mod memory;
mod numbers;
mod sequences;
mod text;

use super::expr::count_of_arguments;
use super::state::checker::Checker;
use super::state::intrinsics::Intrinsic;
use super::state::term::{Meaning, Term};
use super::tree::*;
use crate::source::{Code, Span};

macro_rules! routines {
    ($($intrinsic:ident)*; $($builtin:ident)*; $($alias:literal => $meant:ident),*) => {
        &[
            $((stringify!($intrinsic), Intrinsic::$intrinsic),)*
            $((stringify!($builtin), Intrinsic::Direct(Builtin::$builtin)),)*
            $(($alias, Intrinsic::Direct(Builtin::$meant)),)*
        ]
    };
}

pub const STANDARD_ROUTINES: &[(&str, Intrinsic)] = routines! {
    Abs Sqr Odd Ord Chr Succ Pred Pack Unpack Read ReadLn Write WriteLn;
    Sqrt Sin Cos ArcTan Exp Ln Trunc Round New Dispose Reset Rewrite Eof Eoln Get Put Page;
};

pub const EXTENDED_ROUTINES: &[(&str, Intrinsic)] = routines! {
    Inc Dec Lo Hi Swap SarShortInt SarSmallInt Low High SizeOf BitSizeOf Default Concat Assigned Addr Unaligned Str WriteStr ReadStr Exit Break
    Continue Assert Fail TypeOf IsManagedType
    TypeInfo GetTypeKind StringCodePage;
    Int Frac Length SetLength Copy Delete Insert Val Slice Include Exclude GetMem FreeMem FillChar Move Initialize
    Finalize Halt RunError Assign Append Close Flush Erase Rename SeekEof SeekEoln Seek FilePos FileSize Truncate
    BlockRead BlockWrite;
    "AssignFile" => Assign, "CloseFile" => Close, "FillByte" => FillChar
};

impl Intrinsic {
    fn name(self) -> String {
        match self {
            Intrinsic::Direct(builtin) => format!("{builtin:?}"),
            _ => format!("{self:?}"),
        }
    }

    /// The least and the most arguments.
    fn arity(self, is_strict: bool) -> (usize, usize) {
        use Builtin::*;
        use Intrinsic::*;
        const ANY: usize = usize::MAX;
        match self {
            Break | Continue | CurrentRoutine | Fail => (0, 0),
            Exit | Direct(Halt | RunError | Eof | Eoln | SeekEof | SeekEoln | Page) => (0, 1),
            Read | Write if is_strict => (1, ANY),
            Read | ReadLn | Write | WriteLn | Create(_) => (0, ANY),
            Direct(Reset | Rewrite) if is_strict => (1, 1),
            Inc
            | Dec
            | SarShortInt
            | SarSmallInt
            | Assert
            | Direct(Reset | Rewrite | GetMem | FreeMem | Initialize | Finalize) => (1, 2),
            Concat | WriteStr | ReadStr | Direct(New | Dispose) => (1, ANY),
            Direct(Copy) => (1, 3),
            Str | Direct(Slice | Include | Exclude | Assign | Rename | Seek) => (2, 2),
            Direct(Val) => (2, 3),
            Direct(SetLength) => (2, ANY),
            Pack | Unpack | Direct(Delete | Insert | FillChar | Move) => (3, 3),
            Direct(BlockRead | BlockWrite) => (3, 4),
            _ => (1, 1),
        }
    }
}

/// The arguments of a call that has enough of them.
struct Arguments {
    terms: std::vec::IntoIter<Term>,
    /// Of the whole call.
    span: Span,
}

impl Arguments {
    fn next(&mut self) -> Term {
        self.terms.next().unwrap_or_else(|| Expr::error(self.span).into())
    }

    fn peek(&self) -> Option<&Term> {
        self.terms.as_slice().first()
    }

    fn has_more(&self) -> bool {
        self.peek().is_some()
    }
}

impl Checker<'_, '_> {
    pub(super) fn intrinsic(&mut self, intrinsic: Intrinsic, terms: Vec<Term>, span: Span) -> Meaning {
        use Intrinsic::*;
        let (least, most) = intrinsic.arity(self.is_strict());
        if !(least..=most).contains(&terms.len()) {
            let wanted = match terms.len() < least {
                _ if least == most => count_of_arguments(least),
                true => format!("at least {}", count_of_arguments(least)),
                false => format!("at most {}", count_of_arguments(most)),
            };
            return self
                .reject(
                    Code::Arguments
                        .at(span, format!("`{}` takes {wanted}, but is given {}", intrinsic.name(), terms.len())),
                )
                .into();
        }
        let arguments = &mut Arguments { terms: terms.into_iter(), span };
        match intrinsic {
            Direct(builtin) => self.direct(builtin, arguments),
            Create(ty) => {
                let element = self.types.element(ty).unwrap_or(TypeId::ERROR);
                self.array_of_terms(arguments.terms.by_ref().collect(), element, ty, span).into()
            }
            Abs => self.magnitude(UnaryOp::Abs, arguments).into(),
            Sqr => self.magnitude(UnaryOp::Sqr, arguments).into(),
            Odd => self.odd(arguments).into(),
            Ord => self.ord(arguments).into(),
            Chr => self.chr(arguments).into(),
            Succ => self.neighbour(BinaryOp::Add, arguments).into(),
            Pred => self.neighbour(BinaryOp::Sub, arguments).into(),
            Inc => self.increment(BinaryOp::Add, arguments).into(),
            Dec => self.increment(BinaryOp::Sub, arguments).into(),
            Lo | Hi | Swap => self.halves(intrinsic, arguments).into(),
            SarShortInt => self.narrow_shift(TypeId::SHORTINT, arguments).into(),
            SarSmallInt => self.narrow_shift(TypeId::SMALLINT, arguments).into(),
            Low | High => self.limit(intrinsic == High, arguments).into(),
            SizeOf => self.size_of(arguments).into(),
            BitSizeOf if let Some(width) = arguments.peek().and_then(|term| self.packed_width(term.value()?)) => {
                self.integer(width.into(), span).into()
            }
            BitSizeOf => {
                let bytes = self.size_of(arguments);
                if bytes.is_error() {
                    bytes
                } else {
                    self.arithmetic(BinaryOp::Mul, bytes, self.integer(8, span), span)
                }
                .into()
            }
            CurrentRoutine => {
                let routine = self.current_routine();
                let name = if routine == self.main { "$main" } else { self.routines[routine].own_name() }.to_owned();
                self.string_literal(name.as_bytes(), span).into()
            }
            Fail => self.fail(span).into(),
            IsManagedType => {
                let (ty, _) = self.subject(arguments.next());
                Expr::boolean(self.types[ty].is_managed, span).into()
            }
            TypeInfo => {
                let (ty, _) = self.subject(arguments.next());
                self.type_information(ty, span).into()
            }
            GetTypeKind => {
                let (ty, _) = self.subject(arguments.next());
                Expr::ordinal(self.reflected_kind(ty) as i128, self.system_type("TTypeKind"), span).into()
            }
            StringCodePage => {
                let string = self.operand(arguments, Types::is_any_text, "a string");
                let page = if self.types.is_wide_textual(string.ty) { 1200 } else { self.code_page(string.ty) };
                self.call_system("ActualCodePage", vec![Expr::ordinal(page.into(), TypeId::WORD, span)], span).into()
            }
            TypeOf => {
                let (ty, value) = self.subject(arguments.next());
                let table = self.table_of_object(ty, value, span);
                table
                    .unwrap_or_else(|| {
                        self.invalid(span, "`TypeOf` takes an object that has virtual methods or a constructor")
                    })
                    .into()
            }
            Default => self.default_of(arguments).into(),
            Concat => self.concat(arguments),
            Pack | Unpack => self.transfer(intrinsic == Pack, arguments).unwrap_or(StmtKind::NOTHING).into(),
            Assigned => self.assigned(arguments).into(),
            Addr => self.address_of_term(arguments.next(), false, span),
            Unaligned => arguments.next().meaning,
            Read | ReadLn => self.read(intrinsic == ReadLn, arguments).into(),
            Write | WriteLn => self.write(intrinsic == WriteLn, arguments).into(),
            Str | WriteStr => self.write_string(intrinsic == Str, arguments).into(),
            ReadStr => self.read_string(arguments).into(),
            Exit => self.exit(arguments).into(),
            Break => self.loop_exit(StmtKind::Break, span).into(),
            Continue => self.loop_exit(StmtKind::Continue, span).into(),
            Assert => self.assertion(arguments).into(),
        }
    }

    fn direct(&mut self, builtin: Builtin, arguments: &mut Arguments) -> Meaning {
        use Builtin::*;
        match builtin {
            Sqrt | Sin | Cos | ArcTan | Exp | Ln | Int | Frac => self.real_function(builtin, arguments).into(),
            Trunc | Round | IsoRound => self.rounding(builtin, arguments).into(),
            Length => self.length(arguments).into(),
            SetLength => self.set_length(arguments).into(),
            Copy => self.copy(arguments).into(),
            Delete => self.delete(arguments).into(),
            Insert => self.insert(arguments).into(),
            Slice => self.slice(arguments).into(),
            Include | Exclude => self.change_set(builtin, arguments).into(),
            Val => self.val(arguments).into(),
            New | Dispose => self.new_or_dispose(builtin, arguments),
            GetMem => self.get_memory(arguments),
            Initialize | Finalize if arguments.terms.len() == 2 => self.each_in_memory(builtin, arguments).into(),
            FreeMem | FillChar | Move | Initialize | Finalize => self.raw_memory(builtin, arguments).into(),
            Halt | RunError | AssertionFailed => {
                let status = self.optional(arguments, 0, TypeId::LONGINT);
                self.builtin(builtin, vec![status], TypeId::VOID, arguments.span).into()
            }
            _ => self.file_routine(builtin, arguments),
        }
    }

    /// The next argument, which must pass the test.
    fn operand(&mut self, arguments: &mut Arguments, test: impl Fn(&Types, TypeId) -> bool, wanted: &str) -> Expr {
        let value = self.settle(arguments.next());
        let value = self.as_accepted(value, &test);
        if test(&self.types, value.ty) { value } else { self.wrong_kind(&value, wanted) }
    }

    /// The next argument, which must be a variable that passes the test.
    fn changed(&mut self, arguments: &mut Arguments, test: impl Fn(&Types, TypeId) -> bool, wanted: &str) -> Expr {
        let place = self.target(arguments.next(), "changed");
        if test(&self.types, place.ty) { place } else { self.wrong_kind(&place, wanted) }
    }

    /// The next argument as a count or a position.
    fn count(&mut self, arguments: &mut Arguments) -> Expr {
        let count = self.operand(arguments, Types::is_integer, "an integer");
        self.wrap_to(count, TypeId::INT64)
    }

    fn optional(&mut self, arguments: &mut Arguments, default: i128, ty: TypeId) -> Expr {
        if arguments.has_more() {
            self.coerce(arguments.next(), ty)
        } else {
            Expr::ordinal(default, ty, arguments.span)
        }
    }

    fn exit(&mut self, arguments: &mut Arguments) -> StmtKind {
        if !arguments.has_more() {
            return StmtKind::Exit;
        }
        let Some(result) = self.routines[self.current_routine()].result else {
            self.error(arguments.span, "only in a function can `Exit` give a value");
            return StmtKind::Exit;
        };
        self.usage[result].is_assigned = true;
        let target = self.variable(result, arguments.span);
        let assignment = self.assignment(target, arguments.next());
        self.prepared(vec![self.statement_node(assignment, arguments.span)], StmtKind::Exit, arguments.span)
    }

    fn loop_exit(&mut self, statement: StmtKind, span: Span) -> StmtKind {
        if self.frame().loops == 0 {
            self.error(span, format!("{} is not inside a loop", self.quote(span)));
        }
        statement
    }

    fn assertion(&mut self, arguments: &mut Arguments) -> StmtKind {
        let span = arguments.span;
        let condition = self.coerce(arguments.next(), TypeId::BOOLEAN);
        let message = if arguments.has_more() {
            self.coerce(arguments.next(), TypeId::ANSISTRING)
        } else {
            Expr::string([], TypeId::ANSISTRING, span)
        };
        if !self.switches(span).assertions {
            return StmtKind::NOTHING;
        }
        let failure = StmtKind::Evaluate(self.builtin(Builtin::AssertionFailed, vec![message], TypeId::VOID, span));
        let [then, otherwise] = [StmtKind::NOTHING, failure].map(|kind| Box::new(self.statement_node(kind, span)));
        StmtKind::If { condition, then, otherwise: Some(otherwise) }
    }
}
