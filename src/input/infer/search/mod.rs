//! Lists the shapes that consume every sample line by line, the simplest first.

mod draft;
mod moves;
mod plan;
mod queue;
mod size;
mod trial;

pub use moves::OpenEnd;
pub use queue::Search;
