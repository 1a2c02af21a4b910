//! The pass. It neither watches nor prints: it returns reports.
//!
//! A scan of the inbox and [`Pass::queue_stale`] fill the queue in the ledger, and [`Pass::step`]
//! empties it, a batch at a time. Each stage takes the last one's value and gives a new type:
//!
//! | Stage | Gives | Touches |
//! |---|---|---|
//! | `snapshot` | `Snapshot`: what the ledger has of a problem | Reads the ledger |
//! | `plan` | `Plan`: its outputs, their paths, and which must run | Nothing |
//! | `render` | `Rendered`: the text of each stale output | Reads templates |
//! | `intent` | `Intent`: one write for each path, noted in the ledger | The ledger |
//! | `write` | `Written`: what became of each file | The files |
//! | `record` | [`ProblemReport`] | The ledger |

mod guard;

mod hooks;
mod inputs;
mod intent;
mod layout;
mod newest;
mod own_solution;
mod pass;
mod plan;
mod record;
mod render;
mod renders;
mod report;
mod snapshot;
mod stale;
mod trial;
mod write;

pub use hooks::{HookEnd, Hooks};
pub use layout::{Layout, Output, PassContext, Paths};
pub use newest::NewestStub;
pub use pass::Pass;
pub use plan::Regen;
pub use renders::{Cause, Record, RenderRecord};
pub use report::{ProblemReport, RenderReport};
pub use snapshot::Snapshot;
pub use trial::{TrialStub, trial_stub, try_templates};
