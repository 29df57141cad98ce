//! The syntax tree. Nodes live in an arena, so no tree is too deep to drop.
//!
//! It holds what any dialect may write. Sema decides what the dialect at hand allows.

use super::{Name, Symbol};
use crate::source::Span;

pub use super::member_words::{CompositeKind, Specifier, Visibility};
pub use super::operators::{BinaryOp, UnaryOp};

/// A program or a unit.
#[derive(Clone, Copy)]
pub struct Module<'a> {
    pub is_unit: bool,
    pub name: Option<Name<'a>>,
    pub parameters: &'a [Name<'a>],
    /// Empty in a program.
    pub interface: Part<'a>,
    pub implementation: Part<'a>,
    /// The main block, or a unit's initialization.
    pub body: &'a Stmt<'a>,
    pub finalization: Option<&'a Stmt<'a>>,
}

impl<'a> Module<'a> {
    /// What a unit's interface declares.
    pub fn exported_names(&self) -> Vec<Name<'a>> {
        let mut names = Vec::new();
        for section in self.interface.sections {
            let declarations = match section.kind {
                SectionKind::Labels(_) => continue,
                SectionKind::Routine(routine) => {
                    names.push(routine.name);
                    continue;
                }
                SectionKind::Property(property) => {
                    names.push(property.name);
                    continue;
                }
                SectionKind::Constants(list)
                | SectionKind::ResourceStrings(list)
                | SectionKind::Types(list)
                | SectionKind::Variables(list) => list,
            };
            for declaration in declarations {
                names.extend(declaration.names);
                let (Some(&Type { kind: TypeKind::Set(ty), .. }) | Some(ty)) = declaration.ty else { continue };
                if let TypeKind::Enumeration(members) = ty.kind {
                    names.extend(members.iter().filter_map(|member| member.enumerated()).map(|(name, _)| name));
                }
            }
        }
        names
    }
}

#[derive(Clone, Copy, Default)]
pub struct Part<'a> {
    pub uses: &'a [Name<'a>],
    pub sections: &'a [Section<'a>],
}

#[derive(Clone, Copy)]
pub struct Section<'a> {
    pub kind: SectionKind<'a>,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub enum SectionKind<'a> {
    Labels(&'a [Label<'a>]),
    Constants(&'a [Declaration<'a>]),
    ResourceStrings(&'a [Declaration<'a>]),
    Types(&'a [Declaration<'a>]),
    Variables(&'a [Declaration<'a>]),
    Routine(&'a Routine<'a>),
    Property(&'a Property<'a>),
}

/// Of a constant, a type, variables, fields or parameters.
#[derive(Clone, Copy, Default)]
pub struct Declaration<'a> {
    pub names: &'a [Name<'a>],
    pub ty: Option<&'a Type<'a>>,
    pub value: Option<&'a Expr<'a>>,
    pub absolute: Option<&'a Expr<'a>>,
    pub modifiers: Option<&'a Modifiers<'a>>,
    pub passing: Passing,
    /// Of a generic type.
    pub type_parameters: &'a [TypeParameter<'a>],
}

#[derive(Clone, Copy)]
pub struct TypeParameter<'a> {
    pub name: Name<'a>,
    pub constraints: &'a [Constraint<'a>],
}

#[derive(Clone, Copy)]
pub enum Constraint<'a> {
    Class,
    Record,
    Constructor,
    Type(&'a Expr<'a>),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Passing {
    #[default]
    Value,
    Const,
    ConstRef,
    Var,
    Out,
    /// ISO's procedure or function parameter.
    Routine,
}

#[derive(Clone, Copy)]
pub struct Label<'a> {
    pub name: LabelName<'a>,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub enum LabelName<'a> {
    Number(&'a i128),
    Word(Name<'a>),
}

/// What makes two labels the same.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum LabelKey {
    Number(i128),
    Word(Symbol),
}

impl Label<'_> {
    pub fn key(&self) -> LabelKey {
        match self.name {
            LabelName::Number(number) => LabelKey::Number(*number),
            LabelName::Word(name) => LabelKey::Word(name.symbol()),
        }
    }
}

impl std::fmt::Display for Label<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self.name {
            LabelName::Number(number) => number.fmt(f),
            LabelName::Word(name) => name.fmt(f),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Routine<'a> {
    pub kind: RoutineKind,
    /// `class` stands before it.
    pub is_class: bool,
    /// The types before the name, in the body of a method: outermost first.
    pub owner: &'a [Qualifier<'a>],
    /// An operator's is its sign or reserved word, or else as in `operator Inc`.
    pub name: Name<'a>,
    pub type_parameters: &'a [TypeParameter<'a>],
    pub heading: &'a Heading<'a>,
    /// `None` if it is forward, external or in an interface.
    pub block: Option<(&'a [Section<'a>], &'a Stmt<'a>)>,
}

impl Routine<'_> {
    /// From its name, or that of its class, to the end of its body or else of its heading's last type.
    pub fn extent(&self) -> Span {
        let first = self.owner.first().map_or(self.name, |owner| owner.name).span;
        let parameter = self.heading.parameters.and_then(<[_]>::last).and_then(|group| group.ty);
        let last = self.block.map(|(_, body)| body.span).or(self.heading.result.or(parameter).map(|ty| ty.span));
        first.to(last.unwrap_or(self.name.span))
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum RoutineKind {
    #[default]
    Plain,
    Constructor,
    Destructor,
    Operator,
}

#[derive(Clone, Copy)]
pub struct Qualifier<'a> {
    pub name: Name<'a>,
    pub type_parameters: &'a [TypeParameter<'a>],
}

#[derive(Clone, Copy, Default)]
pub struct Heading<'a> {
    pub is_function: bool,
    /// `None` without parentheses.
    pub parameters: Option<&'a [Declaration<'a>]>,
    pub result: Option<&'a Type<'a>>,
    /// What an operator calls its result.
    pub result_name: Option<Name<'a>>,
    pub modifiers: Option<&'a Modifiers<'a>>,
}

/// The directives after a heading or a variable.
#[derive(Clone, Copy, Default)]
pub struct Modifiers<'a> {
    pub is_forward: bool,
    pub is_external: bool,
    pub is_overload: bool,
    pub is_inline: bool,
    pub convention: Option<Convention>,
    pub is_variadic: bool,
    pub is_io_checked: bool,
    pub is_nested: bool,
    pub is_of_object: bool,
    /// `virtual` or `dynamic`.
    pub is_virtual: bool,
    pub is_override: bool,
    pub is_abstract: bool,
    pub is_final: bool,
    pub is_reintroduced: bool,
    pub is_static: bool,
    /// `enumerator MoveNext`
    pub is_enumerator: bool,
    pub message: Option<&'a Expr<'a>>,
    /// How many there are, those that mean nothing here included.
    pub count: u32,
    pub library: Option<&'a Expr<'a>>,
    pub symbol: Option<&'a Expr<'a>>,
    /// One that is not supported.
    pub refused: Option<Name<'a>>,
    pub span: Span,
}

/// What a calling convention comes to on 64-bit Linux.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Convention {
    Pascal,
    C,
    /// The result goes through a hidden parameter, which only matters to a routine outside the program.
    SafeCall,
    /// That of another system.
    Foreign,
}

impl Convention {
    /// `word` is in lower case.
    pub fn named(word: &str) -> Option<Convention> {
        Some(match word {
            "default" | "register" | "pascal" | "stdcall" | "winapi" | "oldfpccall" | "softfloat" | "hardfloat"
            | "far16" | "sysv_abi_default" => Convention::Pascal,
            "cdecl" | "cppdecl" | "mwpascal" | "sysv_abi_cdecl" => Convention::C,
            "safecall" => Convention::SafeCall,
            "ms_abi_default" | "ms_abi_cdecl" | "vectorcall" => Convention::Foreign,
            _ => return None,
        })
    }
}

#[derive(Clone, Copy)]
pub struct Type<'a> {
    pub kind: TypeKind<'a>,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub enum TypeKind<'a> {
    /// A name, `unit.name` or `string`. The grammar lets any expression through.
    Named(&'a Expr<'a>),
    /// `type T`
    Distinct(&'a Type<'a>),
    Subrange(&'a Expr<'a>, &'a Expr<'a>),
    /// Each member is a name or `name = value`.
    Enumeration(&'a [&'a Expr<'a>]),
    ShortString(&'a Expr<'a>),
    Pointer(&'a Expr<'a>),
    Packed(&'a Type<'a>),
    BitPacked(&'a Type<'a>),
    /// Without indices it is dynamic or open.
    Array(&'a [&'a Type<'a>], &'a Type<'a>),
    ArrayOfConst,
    Conformant(&'a [Bounds<'a>], &'a Type<'a>),
    Record(&'a Fields<'a>),
    Set(&'a Type<'a>),
    File(Option<&'a Type<'a>>),
    Routine(&'a Heading<'a>),
    Composite(&'a Composite<'a>),
    /// `class of T`
    Metaclass(&'a Expr<'a>),
}

/// A type with members other than plain fields.
#[derive(Clone, Copy)]
pub struct Composite<'a> {
    pub kind: CompositeKind,
    pub is_sealed: bool,
    /// The parent and the interfaces.
    pub ancestors: &'a [&'a Expr<'a>],
    pub guid: Option<&'a Expr<'a>>,
    /// The type that a helper is for.
    pub helped: Option<&'a Expr<'a>>,
    /// `None` in a forward declaration.
    pub members: Option<&'a [Member<'a>]>,
    pub variant_part: Option<&'a VariantPart<'a>>,
}

#[derive(Clone, Copy)]
pub enum Member<'a> {
    Visibility(Visibility),
    Fields(&'a [Declaration<'a>]),
    /// Constants, types, class variables, a method or a property.
    Section(Section<'a>),
    /// `procedure IFoo.Bar = Baz`
    Resolution(&'a Routine<'a>, Name<'a>),
}

#[derive(Clone, Copy)]
pub struct Property<'a> {
    pub name: Name<'a>,
    pub is_class: bool,
    /// The indices and the type, which is left out where an inherited property is declared again.
    pub heading: &'a Heading<'a>,
    pub specifiers: &'a [(Specifier, Option<&'a Expr<'a>>)],
}

/// `low..high: index` in a conformant array.
#[derive(Clone, Copy)]
pub struct Bounds<'a> {
    pub range: &'a Type<'a>,
    pub index: &'a Type<'a>,
}

#[derive(Clone, Copy)]
pub struct Fields<'a> {
    pub fixed: &'a [Declaration<'a>],
    pub variant_part: Option<&'a VariantPart<'a>>,
}

#[derive(Clone, Copy)]
pub struct VariantPart<'a> {
    pub tag: Option<Name<'a>>,
    pub tag_type: &'a Type<'a>,
    pub variants: &'a [(&'a [&'a Expr<'a>], &'a Fields<'a>)],
}

#[derive(Clone, Copy)]
pub struct Stmt<'a> {
    pub kind: StmtKind<'a>,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub enum StmtKind<'a> {
    Empty,
    Block(&'a [&'a Stmt<'a>]),
    /// With an operator for `+=` and its kin.
    Assign(&'a Expr<'a>, Option<BinaryOp>, &'a Expr<'a>),
    Call(&'a Expr<'a>),
    If(&'a Expr<'a>, &'a Stmt<'a>, Option<&'a Stmt<'a>>),
    Case(&'a Expr<'a>, &'a [Arm<'a>], Option<&'a Stmt<'a>>),
    While(&'a Expr<'a>, &'a Stmt<'a>),
    Repeat(&'a [&'a Stmt<'a>], &'a Expr<'a>),
    For {
        variable: &'a Expr<'a>,
        from: &'a Expr<'a>,
        to: &'a Expr<'a>,
        is_downward: bool,
        body: &'a Stmt<'a>,
    },
    ForIn(&'a Expr<'a>, &'a Expr<'a>, &'a Stmt<'a>),
    With(&'a [&'a Expr<'a>], &'a Stmt<'a>),
    Labelled(Label<'a>, &'a Stmt<'a>),
    Goto(Label<'a>),
    Finally(&'a Stmt<'a>, &'a Stmt<'a>),
    /// The last part is what follows `else`, or all that follows `except` if there is no `on`.
    Except(&'a Stmt<'a>, &'a [Handler<'a>], Option<&'a Stmt<'a>>),
    /// The exception, and what follows `at`.
    Raise(Option<&'a Expr<'a>>, &'a [&'a Expr<'a>]),
}

/// `on name: class do body`
#[derive(Clone, Copy)]
pub struct Handler<'a> {
    pub name: Option<Name<'a>>,
    pub class: &'a Expr<'a>,
    pub body: &'a Stmt<'a>,
}

#[derive(Clone, Copy)]
pub struct Arm<'a> {
    pub labels: &'a [&'a Expr<'a>],
    pub body: &'a Stmt<'a>,
}

#[derive(Clone, Copy)]
pub struct Expr<'a> {
    pub kind: ExprKind<'a>,
    pub span: Span,
}

impl<'a> Expr<'a> {
    /// As a member of an enumeration: its name, and the value that it is given.
    pub fn enumerated(&self) -> Option<(Name<'a>, Option<&'a Expr<'a>>)> {
        match self.kind {
            ExprKind::Name(name) => Some((name, None)),
            ExprKind::Numbered(name, value)
            | ExprKind::Binary(BinaryOp::Eq, &Expr { kind: ExprKind::Name(name), .. }, value) => {
                Some((name, Some(value)))
            }
            _ => None,
        }
    }
}

#[derive(Clone, Copy)]
pub enum ExprKind<'a> {
    Integer(&'a i128),
    Real(f64),
    String(&'a [u8]),
    /// In UTF-16.
    WideString(&'a [u16]),
    Nil,
    Name(Name<'a>),
    /// The reserved word `string`.
    StringType,
    /// Only as the target of a pointer.
    FileType,
    /// `^name`: a control character, unless it is a pointer type.
    Caret(&'a Expr<'a>),
    Field(&'a Expr<'a>, Name<'a>),
    Inherited(Option<Name<'a>>),
    /// A generic with its type arguments.
    Specialize(&'a Expr<'a>, &'a [&'a Expr<'a>]),
    Index(&'a Expr<'a>, &'a [&'a Expr<'a>]),
    Deref(&'a Expr<'a>),
    /// Also a cast.
    Call(&'a Expr<'a>, &'a [&'a Expr<'a>]),
    Unary(UnaryOp, &'a Expr<'a>),
    Binary(BinaryOp, &'a Expr<'a>, &'a Expr<'a>),
    /// In parentheses: one expression, or the elements of a constant array.
    List(&'a [&'a Expr<'a>]),
    /// `name := value`, only as a member of an enumeration.
    Numbered(Name<'a>, &'a Expr<'a>),
    /// `(field: value; ...)`
    Record(&'a [(Name<'a>, &'a Expr<'a>)]),
    /// In square brackets: a set or an array.
    Brackets(&'a [&'a Expr<'a>]),
    /// Only in square brackets and among labels.
    Range(&'a Expr<'a>, &'a Expr<'a>),
    /// `value:width:decimals`, only as an argument.
    Formatted(&'a Expr<'a>, &'a Expr<'a>, Option<&'a Expr<'a>>),
}
