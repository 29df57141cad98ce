//! The operators.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    Plus,
    Minus,
    Not,
    Address,
}

impl UnaryOp {
    pub fn sign(self) -> &'static str {
        match self {
            UnaryOp::Plus => "+",
            UnaryOp::Minus => "-",
            UnaryOp::Not => "not",
            UnaryOp::Address => "@",
        }
    }
}

macro_rules! binary_operators {
    ($($variant:ident $sign:literal),*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum BinaryOp { $($variant),* }

        impl BinaryOp {
            pub fn sign(self) -> &'static str {
                match self { $(BinaryOp::$variant => $sign),* }
            }
        }
    };
}

binary_operators! {
    Add "+", Sub "-", Mul "*", Divide "/", Div "div", Mod "mod", Power "**", And "and", Or "or", Xor "xor",
    Shl "shl", Shr "shr", SymmetricDifference "><", Eq "=", Ne "<>", Lt "<", Le "<=", Gt ">", Ge ">=", In "in",
    Is "is", As "as"
}
