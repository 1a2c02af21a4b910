//! Looks at a running process. Linux says more, and says it cheaply.

#[cfg_attr(target_os = "linux", path = "linux.rs")]
#[cfg_attr(not(target_os = "linux"), path = "other.rs")]
mod native;

use std::process::Command;
use std::time::Duration;

use rustix::process::Pid;

use crate::platform::shared::watch::Probe;

pub use native::end_notice;

impl Probe for Pid {
    const HAS_PEAK_MEMORY: bool = native::HAS_PEAK_MEMORY;

    fn peak_memory(&self) -> Option<u64> {
        native::peak_memory(*self)
    }

    fn resident_memory(&self) -> u64 {
        native::resident_memory(*self)
            .or_else(|| resident_memory_by_ps(*self))
            .unwrap_or(0)
    }

    fn is_a_shell(&self) -> Option<bool> {
        native::is_a_shell(*self)
    }

    fn time_in_queue(&self) -> Duration {
        native::time_in_queue(*self)
    }
}

fn resident_memory_by_ps(pid: Pid) -> Option<u64> {
    let output = Command::new("ps")
        .args(["-o", "rss=", "-p", &pid.to_string()])
        .output()
        .ok()?;
    let printed = String::from_utf8_lossy(&output.stdout);
    let kilobytes: u64 = printed.trim().parse().ok()?;
    Some(kilobytes << 10)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_ways_agree_on_a_process_at_rest() {
        let mut child = Command::new("sleep").arg("60").spawn().unwrap();
        let pid = Pid::from_child(&child);
        let agrees = (0..100).any(|_| {
            resident_memory_by_ps(pid)
                .is_some_and(|bytes| bytes > 0 && bytes.abs_diff(pid.resident_memory()) < 1 << 20)
        });
        child.kill().and_then(|()| child.wait()).unwrap();
        assert!(agrees);
    }
}
