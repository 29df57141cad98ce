//! Labels and `goto`.
//!
//! ISO lets a `goto` reach a label only from within the statement, or the sequence of statements, that has the label,
//! or from an inner routine if that sequence is a whole body. Jumps are numbered in the order of the text, so those
//! that may reach a label form a range.

use crate::sema::state::checker::Checker;
use crate::sema::state::labels::Uses;
use crate::sema::state::references::{Denoted, Mention};
use crate::sema::tree::*;
use crate::source::Code;
use crate::syntax::ast::{self, LabelName};

impl<'a> Checker<'a, '_> {
    pub(in crate::sema) fn declare_label(&mut self, label: &ast::Label) {
        if !matches!(label.name, LabelName::Number(0..=9999)) {
            self.extension(label.span, "a label that is not a number from 0 to 9999");
        }
        let owner = self.current_routine();
        if self.own_label(label).is_some_and(|id| self.is_iso() || self.is_spelled_as(id, label)) {
            return self.report(Code::Duplicate.at(label.span, format!("the label `{label}` is already declared")));
        }
        let id = self.labels.all.push(Label { name: label.to_string().into(), owner, is_nonlocal: false });
        self.labels.by_name.entry((owner, label.key())).or_default().push(id);
        self.labels.by_owner.entry(owner).or_default().push(id);
        self.labels.uses[id].declaration = label.span;
        self.note_declaration(label.span, Denoted::Label);
    }

    fn own_label(&self, label: &ast::Label) -> Option<LabelId> {
        self.label_in(self.current_routine(), label)
    }

    fn label_in(&self, owner: RoutineId, label: &ast::Label) -> Option<LabelId> {
        let equals = self.labels.by_name.get(&(owner, label.key()))?;
        equals.iter().find(|&&id| self.is_spelled_as(id, label)).or(equals.first()).copied()
    }

    fn is_spelled_as(&self, id: LabelId, label: &ast::Label) -> bool {
        let text = |span| self.context.sources.text(span);
        text(self.labels.uses[id].declaration).eq_ignore_ascii_case(text(label.span))
    }

    fn undeclared_label(&mut self, label: &ast::Label) {
        let error = Code::Undeclared.at(label.span, format!("the label `{label}` is not declared in this block"));
        self.report(error.with_help(format!("add `label {label};` before the block's `begin`")));
    }

    pub(super) fn goto(&mut self, label: &ast::Label) -> StmtKind {
        let found = self.frames.iter().rev().find_map(|frame| self.label_in(frame.routine, label));
        let Some(id) = found else {
            self.undeclared_label(label);
            return StmtKind::NOTHING;
        };
        self.note(Mention::Use, label.span, self.labels.uses[id].declaration, Denoted::Label);
        self.labels.all[id].is_nonlocal |= self.labels.all[id].owner != self.current_routine();
        self.labels.uses[id].jumps.push((self.labels.gotos, label.span));
        let is_local = self.labels.all[id].owner == self.current_routine();
        let part = self.frame().try_part.filter(|_| is_local);
        self.labels.uses[id].jump_parts.push(part);
        self.labels.gotos += 1;
        StmtKind::Goto(id)
    }

    pub(super) fn labelled(&mut self, label: &ast::Label, body: &'a ast::Stmt<'a>) -> StmtKind {
        if matches!(body.kind, ast::StmtKind::Labelled(..)) {
            self.extension(body.span, "a second label on one statement");
        }
        let (first_goto, body) = (self.labels.gotos, self.inner(body));
        let Some(id) = self.own_label(label) else {
            self.undeclared_label(label);
            return body.kind;
        };
        self.note(Mention::Repetition, label.span, self.labels.uses[id].declaration, Denoted::Label);
        self.labels.uses[id].reach = first_goto..self.labels.gotos;
        self.labels.uses[id].part = self.frame().try_part;
        if let Some(first) = self.labels.uses[id].site.replace(label.span) {
            self.report(
                Code::Duplicate
                    .at(label.span, format!("the label `{label}` is on two statements"))
                    .with_note(first, "the other"),
            );
        }
        StmtKind::Labelled(id, body)
    }

    fn for_each_label(&mut self, sequence: &[&ast::Stmt], change: impl Fn(&mut Uses)) {
        for statement in sequence {
            if let ast::StmtKind::Labelled(label, _) = &statement.kind
                && let Some(id) = self.own_label(label)
            {
                change(&mut self.labels.uses[id]);
            }
        }
    }

    /// Lets all the jumps in a sequence, which has just been checked, reach its labels.
    pub(super) fn extend_reach(&mut self, sequence: &[&ast::Stmt], first_goto: usize) {
        let reach = first_goto..self.labels.gotos;
        self.for_each_label(sequence, |uses| uses.reach = reach.clone());
    }

    pub(super) fn mark_outermost_labels(&mut self, body: &[&ast::Stmt]) {
        self.for_each_label(body, |uses| uses.is_outermost = true);
    }

    /// Checks the jumps to the labels of the block that is ending.
    pub(in crate::sema) fn close_labels(&mut self) {
        for id in self.labels.by_owner.remove(&self.current_routine()).unwrap_or_default() {
            let Uses { declaration, site, reach, jumps, is_outermost, part, jump_parts } =
                std::mem::take(&mut self.labels.uses[id]);
            if site.is_none() && (self.is_strict() || !jumps.is_empty()) {
                let span = jumps.first().map_or(declaration, |&(_, span)| span);
                self.error(span, format!("the label `{}` is on no statement", self.labels.all[id].name));
            } else if let Some(stray) = jump_parts.iter().position(|&from| from != part) {
                self.error(jumps[stray].1, "a `goto` cannot enter or leave a part of a `try`");
            } else if let Some(&(_, span)) = jumps.iter().find(|(number, _)| !is_outermost && !reach.contains(number)) {
                self.extension(span, "a jump into a statement from outside it");
            }
        }
    }
}
