//! `case` statements, and the labels that they share with variant records.

use rustc_hash::FxHashMap;

use crate::sema::state::checker::Checker;
use crate::sema::tree::*;
use crate::source::{Code, Span};
use crate::syntax::ast;

/// The ranges of one `case`, each with its place.
pub type CaseLabels = Vec<(i128, i128, Span)>;

impl<'a> Checker<'a, '_> {
    /// The ranges of one arm, which are also added to `all`.
    pub(in crate::sema) fn case_labels(
        &mut self,
        labels: &[&'a ast::Expr<'a>],
        ty: TypeId,
        all: &mut CaseLabels,
    ) -> Vec<(i128, i128)> {
        let first = all.len();
        for label in labels {
            let range = match label.kind {
                ast::ExprKind::Range(low, high) => {
                    self.extension(label.span, "a range among `case` labels");
                    self.case_constant(low, ty).zip(self.case_constant(high, ty))
                }
                _ => self.case_constant(label, ty).map(|value| (value, value)),
            };
            match range {
                Some((low, high)) if low > high => {
                    self.error(label.span, "this range is empty: its lower bound is above its upper")
                }
                Some((low, high)) => all.push((low, high, label.span)),
                None => {}
            }
        }
        all[first..].iter().map(|&(low, high, _)| (low, high)).collect()
    }

    fn case_constant(&mut self, label: &'a ast::Expr<'a>, ty: TypeId) -> Option<i128> {
        let constant = self.constant(label);
        let is_letter = self.types.is_wide_char(ty) && self.wide_value(&constant).is_some_and(|units| units.len() == 1);
        let constant = if is_letter { self.convert(constant, TypeId::WIDECHAR) } else { constant };
        if ty != TypeId::ERROR && !self.types.are_comparable(constant.ty, ty) {
            self.wrong_kind(&constant, &format!("a label of type {}", self.describe(self.host(ty))));
            return None;
        }
        self.ordinal_value(&constant)
    }

    /// Sorts the labels, and reports those that overlap.
    pub(in crate::sema) fn distinct_labels(&mut self, mut labels: CaseLabels) -> CaseLabels {
        labels.sort();
        for pair in labels.windows(2).filter(|pair| pair[0].1 >= pair[1].0) {
            self.duplicate_label(pair[0].2.min(pair[1].2), pair[0].2.max(pair[1].2));
        }
        labels
    }

    fn duplicate_label(&mut self, first: Span, second: Span) {
        self.report(Code::Duplicate.at(second, "this `case` already has this value").with_note(first, "here"));
    }

    pub(super) fn case(
        &mut self,
        selector: &'a ast::Expr<'a>,
        arms: &[ast::Arm<'a>],
        otherwise: Option<&'a ast::Stmt<'a>>,
        span: Span,
    ) -> StmtKind {
        let selector = self.value(selector);
        let selector = self.as_accepted(selector, Types::is_integer);
        let mut selector = self.plain_value(selector);
        if self.types.is_any_string(selector.ty) {
            return self.string_case(selector, arms, otherwise, span);
        } else if self.types.ordinal(selector.ty).is_none() {
            selector = self.wrong_kind(&selector, "an ordinal or a string after `case`");
        }
        if arms.is_empty() {
            self.extension(span, "a `case` without arms");
        }
        // A label that the selector's storage cannot hold is never taken.
        let storable = self.types.ordinal(self.types.storage(selector.ty)).map_or((0, 0), |ty| (ty.low, ty.high));
        let clip = |(low, high): (i128, i128)| {
            (high >= storable.0 && low <= storable.1).then(|| (low.max(storable.0) as i64, high.min(storable.1) as i64))
        };
        let mut all = CaseLabels::new();
        let mut arm = |arm: &ast::Arm<'a>| {
            let labels = self.case_labels(arm.labels, selector.ty, &mut all).into_iter().filter_map(clip).collect();
            CaseArm { labels, body: self.statement(arm.body) }
        };
        let arms = arms.iter().map(&mut arm).collect();
        self.distinct_labels(all);
        let otherwise = match otherwise {
            Some(otherwise) => {
                self.extension(otherwise.span, "`else` in a `case`");
                Some(self.inner(otherwise))
            }
            None if self.is_iso() && self.switches(span).checks.range => {
                Some(Box::new(Stmt::require(Expr::boolean(false, selector.span), Violation::NoCase)))
            }
            None => None,
        };
        StmtKind::Case { selector, arms, otherwise }
    }

    /// Finds the number of the arm by comparing with each label, and goes on as an ordinary `case`.
    fn string_case(
        &mut self,
        selector: Expr,
        arms: &[ast::Arm<'a>],
        otherwise: Option<&'a ast::Stmt<'a>>,
        span: Span,
    ) -> StmtKind {
        let mut steps = Vec::new();
        let text = self.remember("selector", selector, &mut steps);
        let chosen = self.temporary("arm", TypeId::LONGINT, span);
        let choose = |number: usize, span| {
            Stmt::plain(
                StmtKind::Assign {
                    target: chosen.clone(),
                    value: Expr::ordinal(number as i128, TypeId::LONGINT, span),
                },
                span,
            )
        };
        steps.push(choose(0, span));
        let (mut numbered, mut seen) = (Vec::new(), FxHashMap::default());
        for (number, arm) in (1..).zip(arms) {
            for label in arm.labels {
                let condition = self.matches_string(&text, label, &mut seen);
                steps.push(Stmt::plain(
                    StmtKind::If { condition, then: Box::new(choose(number, label.span)), otherwise: None },
                    label.span,
                ));
            }
            numbered.push(CaseArm { labels: vec![(number as i64, number as i64)], body: self.statement(arm.body) });
        }
        let otherwise = otherwise.map(|otherwise| self.inner(otherwise));
        self.prepared(steps, StmtKind::Case { selector: chosen, arms: numbered, otherwise }, span)
    }

    fn matches_string(&mut self, text: &Expr, label: &'a ast::Expr<'a>, seen: &mut FxHashMap<Vec<u16>, Span>) -> Expr {
        let mut compare = |op, bound: &'a ast::Expr<'a>| {
            let bound = self.constant(bound);
            let Some(units) = self.wide_value(&bound) else {
                return self.wrong_kind(&bound, "a string as the label");
            };
            if let Some(first) = seen.insert(units, bound.span).filter(|first| first.start < label.span.start) {
                self.duplicate_label(first, bound.span);
            }
            self.compare_strings(op, text.clone(), bound)
        };
        match label.kind {
            ast::ExprKind::Range(low, high) => {
                Expr::binary(BinaryOp::AndThen, compare(CompareOp::Ge, low), compare(CompareOp::Le, high))
            }
            _ => compare(CompareOp::Eq, label),
        }
    }
}
