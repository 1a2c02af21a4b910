//! A job object: a child and all that it starts, which end together.

use std::os::windows::io::{AsRawHandle, OwnedHandle};
use std::os::windows::process::CommandExt;
use std::process::{Child, Command};
use std::time::{Duration, Instant};
use std::{io, ptr, thread};

use windows_sys::Win32::Foundation::HANDLE;
use windows_sys::Win32::System::JobObjects::{
    AssignProcessToJobObject, CreateJobObjectW, JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION,
    JOB_OBJECT_LIMIT_JOB_MEMORY, JOB_OBJECT_LIMIT_JOB_TIME, JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE,
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION, JobObjectBasicProcessIdList,
    JobObjectExtendedLimitInformation, QueryInformationJobObject, SetInformationJobObject,
    TerminateJobObject,
};
use windows_sys::Win32::System::ProcessStatus::{GetProcessMemoryInfo, PROCESS_MEMORY_COUNTERS};
use windows_sys::Win32::System::Threading::{
    BELOW_NORMAL_PRIORITY_CLASS, CREATE_NEW_PROCESS_GROUP, CREATE_SUSPENDED, GetCurrentThread,
    GetThreadPriority, OpenProcess, PROCESS_QUERY_LIMITED_INFORMATION,
};

use crate::platform::shared::limits::Limits;
use crate::platform::shared::watch::Probe;
use crate::platform::windows::win32::{checked, owned};

const MOST_MEMBERS: usize = 64;
/// For those that were killed to let go of their files.
const TIME_TO_GO: Duration = Duration::from_secs(2);

#[link(name = "ntdll")]
unsafe extern "system" {
    /// `ResumeThread` needs the first thread's handle, which `std` keeps to itself.
    fn NtResumeProcess(process: HANDLE) -> i32;
}

/// `JOBOBJECT_BASIC_PROCESS_ID_LIST`, with room for more than one.
#[repr(C)]
struct Members {
    count: u32,
    listed: u32,
    ids: [usize; MOST_MEMBERS],
}

/// Its members end when this is dropped, or we exit.
pub struct Job(OwnedHandle);

impl Job {
    /// The child is in the job before it runs, so nothing that it starts escapes.
    pub fn spawn(command: &mut Command, limits: Option<&Limits>) -> io::Result<(Child, Self)> {
        let job = Self::new(limits)?;
        let mut flags = CREATE_SUSPENDED | CREATE_NEW_PROCESS_GROUP;
        // SAFETY: a thread's handle to itself is always valid.
        if unsafe { GetThreadPriority(GetCurrentThread()) } < 0 {
            flags |= BELOW_NORMAL_PRIORITY_CLASS;
        }
        let mut child = command.creation_flags(flags).spawn()?;
        if let Err(error) = job.adopt(&child) {
            let _ = child.kill();
            return Err(error);
        }
        Ok((child, job))
    }

    /// The job's own limits lie well beyond the given ones. They stop a child that outruns our
    /// looks at it, and count memory that a runtime has only asked for.
    fn new(limits: Option<&Limits>) -> io::Result<Self> {
        let mut rules = JOBOBJECT_EXTENDED_LIMIT_INFORMATION::default();
        let basic = &mut rules.BasicLimitInformation;
        basic.LimitFlags =
            JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION;
        if let Some(limits) = limits {
            basic.LimitFlags |= JOB_OBJECT_LIMIT_JOB_TIME | JOB_OBJECT_LIMIT_JOB_MEMORY;
            // In steps of 100 ns.
            basic.PerJobUserTimeLimit = limits.processor_seconds().cast_signed() * 10_000_000;
            rules.JobMemoryLimit = (2 * limits.memory + (1 << 30))
                .try_into()
                .unwrap_or(usize::MAX);
        }
        // SAFETY: the handle is new, and the pointer and the size are those of `rules`.
        unsafe {
            let job = owned(CreateJobObjectW(ptr::null(), ptr::null()))?;
            checked(SetInformationJobObject(
                job.as_raw_handle(),
                JobObjectExtendedLimitInformation,
                (&raw const rules).cast(),
                size_of_val(&rules) as u32,
            ))?;
            Ok(Self(job))
        }
    }

    fn adopt(&self, child: &Child) -> io::Result<()> {
        let process = child.as_raw_handle();
        // SAFETY: both handles are open.
        checked(unsafe { AssignProcessToJobObject(self.0.as_raw_handle(), process) })?;
        // SAFETY: the handle is open.
        if unsafe { NtResumeProcess(process) } < 0 {
            return Err(io::Error::other("the program cannot be resumed"));
        }
        Ok(())
    }

    pub fn has_members(&self) -> bool {
        !self.members().is_empty()
    }

    /// Ends them all, and waits for that.
    pub fn kill(&self) {
        // SAFETY: the handle is open.
        unsafe { TerminateJobObject(self.0.as_raw_handle(), 1) };
        let started = Instant::now();
        while self.has_members() && started.elapsed() < TIME_TO_GO {
            thread::sleep(Duration::from_millis(1));
        }
    }

    /// The ids of the first so many.
    fn members(&self) -> Vec<u32> {
        let mut members = Members {
            count: 0,
            listed: 0,
            ids: [0; MOST_MEMBERS],
        };
        // SAFETY: the handle is open, and the pointer and the size are those of `members`.
        unsafe {
            QueryInformationJobObject(
                self.0.as_raw_handle(),
                JobObjectBasicProcessIdList,
                (&raw mut members).cast(),
                size_of::<Members>() as u32,
                ptr::null_mut(),
            )
        };
        let ids = members.ids.iter().take(members.listed as usize);
        ids.map(|id| *id as u32).collect()
    }
}

/// The largest member counts, since `py` and the like start the real program as a child.
impl Probe for &Job {
    const HAS_PEAK_MEMORY: bool = true;

    fn peak_memory(&self) -> Option<u64> {
        let peak = |id| {
            // SAFETY: the handle is new.
            let process = unsafe { owned(OpenProcess(PROCESS_QUERY_LIMITED_INFORMATION, 0, id)) };
            peak_memory_of(&process.ok()?)
        };
        self.members().into_iter().filter_map(peak).max()
    }

    fn resident_memory(&self) -> u64 {
        self.peak_memory().unwrap_or(0)
    }

    fn is_a_shell(&self) -> Option<bool> {
        Some(false)
    }

    fn time_in_queue(&self) -> Duration {
        Duration::ZERO
    }
}

/// In bytes. It can be asked of a process that has ended.
pub fn peak_memory_of(process: &impl AsRawHandle) -> Option<u64> {
    let mut counters = PROCESS_MEMORY_COUNTERS::default();
    let size = size_of_val(&counters) as u32;
    // SAFETY: the handle is open, and the pointer and the size are those of `counters`.
    checked(unsafe { GetProcessMemoryInfo(process.as_raw_handle(), &raw mut counters, size) })
        .ok()?;
    Some(counters.PeakWorkingSetSize as u64)
}
