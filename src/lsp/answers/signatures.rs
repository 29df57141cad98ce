//! The headings of the routine whose arguments are being written.

use std::ops::Range;
use std::path::Path;

use gen_lsp_types as lsp;

use super::completion::marked;
use super::hover::markdown;
use super::{built_in, describe};
use crate::lsp::state::snapshot::Snapshot;
use crate::lsp::state::workspace::Workspace;
use crate::sema::{Candidate, Denoted};
use crate::syntax::keywords::Fixed;
use crate::syntax::scan::{self, Piece};

/// For each call that is open at the end of the text, innermost last: its name, and the commas so far.
fn open_calls(text: &str) -> Vec<(Range<usize>, u32)> {
    let (mut open, mut word) = (Vec::new(), None);
    for (piece, place) in scan::scan(text).filter(|(piece, _)| *piece != Piece::Comment) {
        match piece {
            Piece::Sign(Fixed::OpenParen) => open.push((word.clone(), 0)),
            Piece::Sign(Fixed::OpenBracket) => open.push((None, 0)),
            Piece::Sign(Fixed::CloseParen | Fixed::CloseBracket) => drop(open.pop()),
            Piece::Sign(Fixed::Comma) => open.last_mut().into_iter().for_each(|(_, commas)| *commas += 1),
            Piece::Sign(Fixed::Semicolon) => open.clear(),
            _ => {}
        }
        word = Some(place).filter(|place| piece == Piece::Word && !scan::is_keyword(&text[place.clone()]));
    }
    open.into_iter().filter_map(|(name, commas)| Some((name?, commas))).collect()
}

pub fn help(workspace: &mut Workspace, path: &Path, position: lsp::Position) -> Option<lsp::SignatureHelp> {
    let lines = &workspace.documents.0.get(path)?.lines;
    let text = lines.text[..lines.offset(position)].replace('\r', "\n");
    let calls: Vec<_> = open_calls(&text).into_iter().map(|call| (lines.position(call.0.start), call)).collect();
    // A cast is no call, so the one around it may be meant.
    calls.into_iter().rev().take(2).find_map(|(start, (name, commas))| {
        let snapshot = marked(workspace, path, name.clone())?;
        let offered = snapshot.index.offer.as_ref()?.candidates.iter();
        let named = offered.filter(|it| it.name.eq_ignore_ascii_case(&text[name.clone()]));
        let mut signatures: Vec<_> = named.flat_map(|it| signatures(&snapshot, it)).collect();
        let count = |it: &lsp::SignatureInformation| it.parameters.as_ref().map_or(0, Vec::len) as u32;
        let repeats = |it: &lsp::SignatureInformation| it.label.contains(" …)");
        let chosen = chosen_heading(workspace, path, start);
        let fit = signatures.iter().enumerate().filter(|(_, it)| commas < count(it) || repeats(it));
        let active = fit.min_by_key(|(_, it)| Some(&it.label) != chosen.as_ref()).map_or(0, |(position, _)| position);
        for signature in &mut signatures {
            let parameter = if repeats(signature) { commas.min(count(signature) - 1) } else { commas };
            signature.active_parameter = Some(parameter.into());
        }
        let parameter = signatures.get(active)?.active_parameter;
        Some(lsp::SignatureHelp::new(signatures, Some(active as u32), parameter))
    })
}

/// That of the overload which the arguments so far choose.
fn chosen_heading(workspace: &mut Workspace, path: &Path, name: lsp::Position) -> Option<String> {
    let (snapshot, file) = workspace.snapshot_of(path)?;
    Some(describe::brief(&snapshot, snapshot.declared(snapshot.name_at(file, name)?.declaration)?))
}

fn signatures(snapshot: &Snapshot, candidate: &Candidate) -> Vec<lsp::SignatureInformation> {
    let declared = snapshot.declared(candidate.declaration);
    let labels = match candidate.denoted {
        Denoted::Intrinsic => built_in::headings(&candidate.name).map(String::from).collect(),
        Denoted::Routine(_) => Vec::from_iter(declared.map(|it| describe::brief(snapshot, it))),
        _ => Vec::from_iter(candidate.heading.as_ref().map(|heading| format!("{}{heading}", candidate.name))),
    };
    let signature = |label: String| lsp::SignatureInformation {
        documentation: declared.and_then(|it| describe::comment(snapshot, it)).map(|it| markdown(it).into()),
        parameters: Some(parameters(&label)),
        active_parameter: None,
        label,
    };
    labels.into_iter().map(signature).collect()
}

/// Each reaches from its name, or the word before that, to the next. The last of a group has the type.
fn parameters(heading: &str) -> Vec<lsp::ParameterInformation> {
    let units = |offset: usize| heading[..offset].encode_utf16().count() as u32;
    let (mut list, mut depth, mut current, mut is_in_type) = (Vec::new(), 0_usize, None::<Range<usize>>, false);
    for (piece, place) in scan::scan(heading) {
        let outer = depth;
        match piece {
            Piece::Sign(Fixed::OpenParen | Fixed::OpenBracket) => depth += 1,
            Piece::Sign(Fixed::CloseParen | Fixed::CloseBracket) => depth = depth.saturating_sub(1),
            Piece::Sign(sign @ (Fixed::Colon | Fixed::Semicolon)) if depth == 1 => is_in_type = sign == Fixed::Colon,
            _ => {}
        }
        let is_parting = piece == Piece::Sign(Fixed::Semicolon) || piece == Piece::Sign(Fixed::Comma) && !is_in_type;
        if outer == 1 && (depth == 0 || is_parting) {
            let label =
                current.take().map(|it| lsp::ParameterInformationLabel::Tuple((units(it.start), units(it.end))));
            list.extend(label.map(|label| lsp::ParameterInformation::new(label, None)));
        } else if outer > 0 {
            current.get_or_insert(place.clone()).end = place.end;
        }
    }
    list
}
