//! The compilers that a daemon keeps running between saves. Whatever goes wrong with one, the
//! compile command can still be run as it stands.

use std::collections::HashMap;
use std::io::ErrorKind;
use std::path::Path;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use super::jvm::Jvm;
use crate::base::digest::Digest;
use crate::base::file;
use crate::base::workspace::Workspace;
use crate::languages::toolchain::{Launch, Resident};

/// The exit statuses of a compiler that has done its work: it took the program, or refused it.
const ACCEPTED: i32 = 0;
const REFUSED: i32 = 1;

pub struct WarmCompilers {
    /// Each exits after so long with no work.
    pub idle: Duration,
    by_name: Mutex<HashMap<&'static str, Arc<Mutex<Slot>>>>,
}

/// The place of one compiler.
#[derive(Default)]
struct Slot {
    /// How it was started, with the stamps of the programs.
    started_as: Option<(Launch, Digest)>,
    jvm: Option<Jvm>,
    /// It has ended before its first answer, as under Java 8, and is not tried again.
    cannot_start: bool,
}

/// One compilation.
pub struct Request<'a> {
    pub workspace: &'a Workspace,
    /// The program that the compile command names.
    pub program: &'a Path,
    pub resident: &'a Resident,
    /// For all that the compiler says.
    pub output: &'a Path,
    pub time_limit: Duration,
    pub cancel: &'a AtomicBool,
}

impl WarmCompilers {
    pub fn new(idle: Duration) -> Self {
        Self {
            idle,
            by_name: Mutex::default(),
        }
    }

    /// Whether the compiler took the program. Nothing where it could not say.
    pub fn compile(&self, request: &Request<'_>) -> Option<bool> {
        let launch = &request.resident.launch;
        let slot = self.slot(launch);
        let mut slot = slot.lock().unwrap_or_else(PoisonError::into_inner);

        let stamp = |program: &Path| program.metadata().ok().map(|found| file::stamp(&found));
        let stamps = Digest::of(&[stamp(request.program), stamp(&launch.java)]);
        let wanted = Some((launch.clone(), stamps));
        if slot.started_as != wanted {
            *slot = Slot {
                started_as: wanted,
                ..Slot::default()
            };
        }
        if slot.cannot_start {
            return None;
        }

        let running = slot.jvm.take().filter(|jvm| !jvm.has_exited());
        let is_new = running.is_none();
        let mut jvm = match running {
            Some(jvm) => jvm,
            None => Jvm::start(request.workspace, launch, self.idle).ok()?,
        };
        let arguments = &request.resident.arguments;
        match jvm.compile(
            arguments,
            request.output,
            request.time_limit,
            request.cancel,
        ) {
            Ok(status @ (ACCEPTED | REFUSED)) => {
                slot.jvm = Some(jvm);
                Some(status == ACCEPTED)
            }
            Ok(_) => None,
            Err(error) => {
                slot.cannot_start = is_new && error.kind() == ErrorKind::BrokenPipe;
                None
            }
        }
    }

    /// Whether a compilation would have to start it first.
    pub fn is_cold(&self, launch: &Launch) -> bool {
        let slot = self.slot(launch);
        let Ok(slot) = slot.try_lock() else {
            return false;
        };
        !slot.cannot_start && slot.jvm.as_ref().is_none_or(Jvm::has_exited)
    }

    fn slot(&self, launch: &Launch) -> Arc<Mutex<Slot>> {
        let mut by_name = self.by_name.lock().unwrap_or_else(PoisonError::into_inner);
        by_name.entry(launch.compiler).or_default().clone()
    }
}
