//! Use-definition and definition-use chains.

use super::places::{Place, Places};
use super::reaching::Reaching;
use crate::analysis::graph::cfg::{Cfg, Point, points};
use crate::ir::Routine;

pub struct Use {
    pub point: Point,
    pub place: Place,
    /// Positions in [`Reaching::definitions`]. The value that a variable has on entry is not among them.
    pub definitions: Vec<usize>,
}

pub struct Chains {
    /// Every use in the order of the text, with the definitions that reach it.
    pub uses: Vec<Use>,
    /// For each definition, the positions in `uses` that it reaches.
    pub reached: Vec<Vec<usize>>,
}

impl Chains {
    pub fn new(routine: &Routine, cfg: &Cfg, places: &Places, reaching: &Reaching) -> Chains {
        let mut found = Vec::new();
        for &block in routine.order.iter().filter(|&&block| cfg.reaches(block)) {
            let first = found.len();
            for (point, quad) in points(routine, block) {
                places.for_each_use(quad, |place| found.push((point, place)));
            }
            let exit = Point::exit_of(routine, block);
            places.for_each_exit_use(&routine.blocks[block], |place| found.push((exit, place)));
            found[first..].sort_unstable();
        }
        found.dedup();
        let chain = |(point, place)| Use { point, place, definitions: reaching.of_place_at(place, point) };
        let uses: Vec<Use> = found.into_iter().map(chain).collect();
        let mut reached = vec![Vec::new(); reaching.definitions().len()];
        for (position, used) in uses.iter().enumerate() {
            used.definitions.iter().for_each(|&definition| reached[definition].push(position));
        }
        Chains { uses, reached }
    }
}
