//! Tells systemd how the daemon is, as sd_notify(3) describes. Elsewhere it does nothing.
//!
//! The `sd-notify` crate cannot reach a socket in the abstract namespace, and blocks on a full one.

use std::env;
use std::io;
use std::os::unix::net::{SocketAddr, UnixDatagram};
use std::time::{Duration, Instant};

use rustix::time::{ClockId, clock_gettime};

/// What the supervisor has been told, and when it next wants to hear.
pub struct Supervisor {
    knows_we_are_ready: bool,
    watchdog: Option<Watchdog>,
}

struct Watchdog {
    interval: Duration,
    due: Instant,
}

impl Supervisor {
    pub fn from_environment() -> Self {
        Self {
            knows_we_are_ready: false,
            watchdog: Watchdog::from_environment(),
        }
    }

    /// When [`tell_alive`](Self::tell_alive) has to be called again.
    pub fn next_due(&self) -> Option<Instant> {
        self.watchdog.as_ref().map(|watchdog| watchdog.due)
    }

    /// For the daemon's own loop to call, so that a loop which hangs is noticed. The first call,
    /// and the first after a reload, also says that the daemon is ready.
    pub fn tell_alive(&mut self) {
        if !self.knows_we_are_ready {
            self.knows_we_are_ready = true;
            tell("READY=1");
        }
        if let Some(watchdog) = &mut self.watchdog
            && watchdog.due <= Instant::now()
        {
            tell("WATCHDOG=1");
            watchdog.due = Instant::now() + watchdog.interval;
        }
    }

    pub fn tell_reloading(&mut self) {
        let now = Duration::try_from(clock_gettime(ClockId::Monotonic)).unwrap_or_default();
        tell(&format!("RELOADING=1\nMONOTONIC_USEC={}", now.as_micros()));
        self.knows_we_are_ready = false;
    }
}

impl Watchdog {
    /// Nothing where none watches this process.
    fn from_environment() -> Option<Self> {
        let micros: u64 = env::var("WATCHDOG_USEC").ok()?.parse().ok()?;
        if micros == 0 {
            return None;
        }
        if let Ok(watched) = env::var("WATCHDOG_PID")
            && watched != std::process::id().to_string()
        {
            return None;
        }
        Some(Self {
            interval: Duration::from_micros(micros) / 3,
            due: Instant::now(),
        })
    }
}

pub fn tell_stopping() {
    tell("STOPPING=1");
}

fn tell(state: &str) {
    if let Ok(socket_name) = env::var("NOTIFY_SOCKET") {
        // A supervisor that has gone is no reason to stop.
        let _ = send(&socket_name, state);
    }
}

fn send(socket_name: &str, state: &str) -> io::Result<()> {
    let socket = UnixDatagram::unbound()?;
    socket.set_nonblocking(true)?;
    socket.send_to_addr(state.as_bytes(), &address(socket_name)?)?;
    Ok(())
}

fn address(name: &str) -> io::Result<SocketAddr> {
    #[cfg(target_os = "linux")]
    if let Some(name) = name.strip_prefix('@') {
        use std::os::linux::net::SocketAddrExt;
        return SocketAddr::from_abstract_name(name);
    }
    SocketAddr::from_pathname(name)
}
