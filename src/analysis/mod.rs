//! Facts about quads. An analysis changes nothing and knows no pass.

pub mod alias;
pub mod assignments;
pub mod available;
pub mod bits;
pub mod body;
pub mod call_graph;
pub mod cfg;
pub mod chains;
pub mod components;
pub mod copies;
pub mod dataflow;
pub mod dependence;
pub mod dominators;
pub mod expression;
pub mod flow;
pub mod fold;
pub mod formulas;
pub mod frequency;
pub mod hazards;
pub mod induction;
pub mod interval;
pub mod lists;
pub mod liveness;
pub mod loops;
pub mod outline;
pub mod places;
pub mod polynomial;
pub mod ranges;
pub mod reaching;
pub mod scoped;
pub mod steering;
#[cfg(test)]
mod tests;
