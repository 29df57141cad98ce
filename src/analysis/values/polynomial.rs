//! Polynomials: sums of products of operands, with arithmetic modulo 2^64.

use smallvec::{SmallVec, smallvec};

use crate::ir::{BinaryOp, Op, Operand, Routine, Type, UnaryOp, VarId};

/// Larger polynomials are not worth following.
const MOST_TERMS: usize = 8;
const GREATEST_DEGREE: usize = 3;

/// A product of operands, sorted.
pub type Product = SmallVec<[Operand; 2]>;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Polynomial {
    /// Sorted by product; no product is empty and no coefficient zero.
    terms: Vec<(Product, i64)>,
    pub constant: i64,
}

impl From<i64> for Polynomial {
    fn from(constant: i64) -> Polynomial {
        Polynomial { terms: Vec::new(), constant }
    }
}

impl From<Operand> for Polynomial {
    fn from(operand: Operand) -> Polynomial {
        match operand {
            Operand::Int(constant) => constant.into(),
            _ => Polynomial { terms: vec![(smallvec![operand], 1)], constant: 0 },
        }
    }
}

impl Polynomial {
    pub fn term(product: Product, coefficient: i64) -> Polynomial {
        if product.is_empty() || coefficient == 0 {
            coefficient.into()
        } else {
            Polynomial { terms: vec![(product, coefficient)], constant: 0 }
        }
    }

    /// The integer or pointer that a quad computes from the values of its operands, before it wraps to its type.
    pub fn computed_by(
        routine: &Routine,
        op: &Op,
        mut value: impl FnMut(Operand) -> Option<Polynomial>,
    ) -> Option<Polynomial> {
        match *op {
            Op::Copy { dst, src } if matches!(routine.vars[dst].ty, Type::I64 | Type::Ptr) => value(src),
            Op::Unary { op, ty, src, .. } if ty.is_integer() && routine.type_of(src) == Type::I64 => match op {
                UnaryOp::Convert => value(src),
                UnaryOp::Neg => Some(value(src)?.scaled(-1)),
                _ => None,
            },
            Op::Binary { op, ty, left, right, .. } if ty.is_integer() || ty == Type::Ptr => match op {
                BinaryOp::Add => Some(value(left)?.plus(&value(right)?)),
                BinaryOp::Sub => Some(value(left)?.minus(&value(right)?)),
                BinaryOp::Mul => Some(value(left)?.times(&value(right)?)),
                BinaryOp::Shl => Some(value(left)?.scaled(1i64.wrapping_shl(right.as_int()? as u32))),
                _ => None,
            },
            _ => None,
        }
    }

    pub fn terms(&self) -> &[(Product, i64)] {
        &self.terms
    }

    pub fn as_constant(&self) -> Option<i64> {
        self.terms.is_empty().then_some(self.constant)
    }

    pub fn is_zero(&self) -> bool {
        self.as_constant() == Some(0)
    }

    pub fn is_small(&self) -> bool {
        self.terms.len() <= MOST_TERMS && self.terms.iter().all(|(product, _)| product.len() <= GREATEST_DEGREE)
    }

    pub fn vars(&self) -> impl Iterator<Item = VarId> {
        self.terms.iter().flat_map(|(product, _)| product).filter_map(|factor| factor.as_var())
    }

    pub fn mentions(&self, var: VarId) -> bool {
        self.vars().any(|mentioned| mentioned == var)
    }

    pub fn without_constant(&self) -> Polynomial {
        Polynomial { terms: self.terms.clone(), constant: 0 }
    }

    pub fn offset(mut self, amount: i64) -> Polynomial {
        self.constant = self.constant.wrapping_add(amount);
        self
    }

    /// `self + factor * other`.
    pub fn plus_scaled(mut self, other: &Polynomial, factor: i64) -> Polynomial {
        for (product, coefficient) in &other.terms {
            self.add_term(product, coefficient.wrapping_mul(factor));
        }
        self.offset(other.constant.wrapping_mul(factor))
    }

    pub fn plus(self, other: &Polynomial) -> Polynomial {
        self.plus_scaled(other, 1)
    }

    pub fn minus(self, other: &Polynomial) -> Polynomial {
        self.plus_scaled(other, -1)
    }

    pub fn scaled(&self, factor: i64) -> Polynomial {
        Polynomial::default().plus_scaled(self, factor)
    }

    pub fn times(&self, other: &Polynomial) -> Polynomial {
        let mut result = self.scaled(other.constant);
        for (right, right_coefficient) in &other.terms {
            result.add_term(right, right_coefficient.wrapping_mul(self.constant));
            for (left, left_coefficient) in &self.terms {
                let mut product: Product = left.iter().chain(right).copied().collect();
                product.sort_unstable();
                result.add_term(&product, left_coefficient.wrapping_mul(*right_coefficient));
            }
        }
        result
    }

    /// Divided by all that its terms have in common, rounding the constant down. So it is negative when this is.
    pub fn reduced(&self) -> Polynomial {
        let coefficients = self.terms.iter().map(|(_, coefficient)| coefficient.checked_abs().unwrap_or(1));
        let divisor = coefficients.fold(0, gcd).max(1);
        let terms = self.terms.iter().map(|(product, coefficient)| (product.clone(), coefficient / divisor)).collect();
        Polynomial { terms, constant: self.constant.div_euclid(divisor) }
    }

    /// With another polynomial in the place of each operand.
    pub fn substituted(&self, mut by: impl FnMut(Operand) -> Polynomial) -> Polynomial {
        self.terms.iter().fold(self.constant.into(), |sum: Polynomial, (product, coefficient)| {
            let term = product.iter().fold(1.into(), |term: Polynomial, &factor| term.times(&by(factor)));
            sum.plus_scaled(&term, *coefficient)
        })
    }

    /// The factor and the rest for which `self = var * factor + rest`; `None` if `var` is squared.
    pub fn split(&self, var: VarId) -> Option<(Polynomial, Polynomial)> {
        let (mut factor, mut rest) = (Polynomial::default(), Polynomial::from(self.constant));
        for (product, coefficient) in &self.terms {
            let others: Product = product.iter().copied().filter(|&operand| operand != var.into()).collect();
            match product.len() - others.len() {
                0 => rest.add_term(product, *coefficient),
                1 => factor = factor.plus(&Polynomial::term(others, *coefficient)),
                _ => return None,
            }
        }
        Some((factor, rest))
    }

    fn add_term(&mut self, product: &Product, coefficient: i64) {
        match self.terms.binary_search_by(|(known, _)| known.cmp(product)) {
            Ok(position) => {
                self.terms[position].1 = self.terms[position].1.wrapping_add(coefficient);
                if self.terms[position].1 == 0 {
                    self.terms.remove(position);
                }
            }
            Err(position) if coefficient != 0 => self.terms.insert(position, (product.clone(), coefficient)),
            Err(_) => {}
        }
    }

    /// Such as `4*i + n - 1`.
    pub fn show(&self, name: impl Fn(Operand) -> String) -> String {
        let terms = self
            .terms
            .iter()
            .map(|(product, coefficient)| (product.iter().map(|&it| name(it)).collect(), *coefficient));
        let constant = (self.constant != 0 || self.terms.is_empty()).then_some((Vec::new(), self.constant));
        let mut text = String::new();
        for (mut factors, coefficient) in terms.chain(constant) {
            if factors.is_empty() || coefficient.unsigned_abs() != 1 {
                factors.insert(0, coefficient.unsigned_abs().to_string());
            }
            text += match (text.is_empty(), coefficient < 0) {
                (true, true) => "-",
                (true, false) => "",
                (false, true) => " - ",
                (false, false) => " + ",
            };
            text += &factors.join("*");
        }
        text
    }
}

/// The greatest common divisor of two numbers that are not negative.
pub fn gcd(mut a: i64, mut b: i64) -> i64 {
    if a == 1 || b == 1 {
        return 1;
    }
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}
