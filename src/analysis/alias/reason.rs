//! Why two footprints may meet, in the source's names.

use cranelift_entity::EntityRef;

use super::facts::Facts;
use super::objects::{Kind, Name};
use super::shape::{Anchor, Meeting, Shape};
use crate::ir::RoutineId;
use crate::source::{Sources, Span};

pub struct Reasons<'a> {
    pub facts: &'a Facts,
    pub routine: RoutineId,
    pub sources: &'a Sources,
}

impl Reasons<'_> {
    pub fn why(&self, a: &Shape, b: &Shape) -> String {
        match a.meeting(b, Some(self.facts)) {
            None => "they never share a byte".into(),
            Some(Meeting::Anywhere) => "nothing is known about what one of them touches".into(),
            Some(Meeting::Anchor(Anchor::Variable(object))) => {
                let name = self.facts.objects().of_variable(self.routine, object);
                format!("both touch {}", name.map_or("the same variable".into(), |name| self.object(name)))
            }
            Some(Meeting::Anchor(Anchor::Parameter(position))) => {
                format!("both go through {}", self.parameter(position))
            }
            Some(Meeting::Anchor(Anchor::Fresh(call))) => {
                let span = self.facts.graphs[self.routine.index()].calls[call].span;
                format!("both touch a cell allocated{}", self.on_line(span))
            }
            Some(Meeting::Objects(Name::ESCAPED, Name::ESCAPED, _)) => {
                "both go through pointers whose targets are not known".into()
            }
            Some(Meeting::Objects(Name::ESCAPED, known, _) | Meeting::Objects(known, Name::ESCAPED, _)) => {
                format!("one goes through an unknown pointer, and the address of {} has escaped", self.object(known))
            }
            Some(Meeting::Objects(shared, _, context)) => self.sharing(a, b, shared) + &self.calling(context),
        }
    }

    fn sharing(&self, a: &Shape, b: &Shape, shared: Name) -> String {
        let object = self.object(shared);
        let parameter = |shape: &Shape| match shape.anchor {
            Some((Anchor::Parameter(position), _)) => Some(self.parameter(position)),
            _ => None,
        };
        match (parameter(a), parameter(b)) {
            (Some(a), Some(b)) => format!("{a} and {b} may both refer to {object}"),
            (Some(one), None) | (None, Some(one)) => format!("{one} may refer to {object}"),
            (None, None) if a.anchor.is_some() || b.anchor.is_some() => format!("both may touch {object}"),
            (None, None) => format!("both may point to {object}"),
        }
    }

    fn calling(&self, position: Option<usize>) -> String {
        let context = position.and_then(|position| self.facts.contexts_of(self.routine).nth(position));
        let call = context.and_then(|context| context.chain.last());
        let span = call.map_or(Span::NONE, |&(caller, call)| self.facts.graphs[caller.index()].calls[call].span);
        if span.is_none() { String::new() } else { format!(", in the call{}", self.on_line(span)) }
    }

    fn parameter(&self, position: u32) -> String {
        let name = &self.facts.graphs[self.routine.index()].parameter_names[position as usize];
        name.as_ref().map_or("a parameter".into(), |name| format!("`{name}`"))
    }

    fn object(&self, name: Name) -> String {
        let object = &self.facts.objects()[name];
        match (object.kind, &object.label) {
            (Kind::Heap { .. }, _) => {
                let mut places = std::iter::once(&object.span).chain(&object.calls);
                let own = places.find(|span| !span.is_none() && !self.sources.is_library(**span));
                let article = if object.is_single { "the" } else { "a" };
                format!("{article} cell allocated{}", self.on_line(own.copied().unwrap_or(Span::NONE)))
            }
            (_, Some(_)) if object.span.is_none() && matches!(object.kind, Kind::Slot { .. }) => "a temporary".into(),
            (_, Some(label)) => format!("`{label}`"),
            (_, None) => "the runtime's memory".into(),
        }
    }

    fn on_line(&self, span: Span) -> String {
        let Some(place) = self.sources.locate(span) else { return " by generated code".into() };
        let has_several_files = self.sources.files().filter(|(_, file)| !file.is_library).nth(1).is_some();
        let file = place.path.file_name().filter(|_| has_several_files).map(|name| format!(" of {}", name.display()));
        format!(" on line {}{}", place.line, file.unwrap_or_default())
    }
}
