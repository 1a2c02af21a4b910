//! Tells the file systems on which another machine can write, so that no event comes.

use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::time::{Duration, Instant};

/// How the names of such file systems start.
const REMOTE: [&str; 13] = [
    "nfs", "cifs", "smb", "afpfs", "webdav", "9p", "drvfs", "virtiofs", "vboxsf", "ceph", "afs",
    "fuse.", "macfuse",
];

/// A device's number may go to another file system, so an answer is not kept for longer.
const REMEMBERED_FOR: Duration = Duration::from_secs(1);

/// It remembers its last answer, which spares a scan the mount table for each folder.
#[derive(Default)]
pub struct RemoteMounts {
    last: Option<Answer>,
}

struct Answer {
    device: u64,
    given: Instant,
    file_system: Option<String>,
}

impl RemoteMounts {
    /// The name of the file system that `folder` is on, if it is a remote one.
    pub fn file_system_of(&mut self, folder: &Path) -> Option<String> {
        let device = folder.metadata().ok()?.dev();
        if let Some(last) = &self.last
            && last.device == device
            && last.given.elapsed() < REMEMBERED_FOR
        {
            return last.file_system.clone();
        }
        let file_system = name_of_file_system(folder).filter(|name| is_remote(name));
        self.last = Some(Answer {
            device,
            given: Instant::now(),
            file_system: file_system.clone(),
        });
        file_system
    }
}

fn is_remote(name: &str) -> bool {
    name == "fuse" || REMOTE.iter().any(|start| name.starts_with(start))
}

#[cfg(not(target_os = "linux"))]
fn name_of_file_system(folder: &Path) -> Option<String> {
    let name = rustix::fs::statfs(folder).ok()?.f_fstypename;
    let letters = name.iter().take_while(|letter| **letter != 0);
    Some(letters.map(|letter| *letter as u8 as char).collect())
}

#[cfg(target_os = "linux")]
fn name_of_file_system(folder: &Path) -> Option<String> {
    let table = std::fs::read("/proc/self/mounts").ok()?;
    innermost_in(
        &String::from_utf8_lossy(&table),
        &folder.canonicalize().ok()?,
    )
}

/// The table is in the order of mounting, so of two mounts on one folder the later counts.
#[cfg(target_os = "linux")]
fn innermost_in(table: &str, folder: &Path) -> Option<String> {
    let mut innermost = None;
    let mut longest = 0;
    for line in table.lines() {
        let fields: Vec<&str> = line.split(' ').collect();
        if let [_device, place, file_system, ..] = fields[..] {
            let place = place.replace("\\040", " ").replace("\\134", "\\");
            if folder.starts_with(&place) && place.len() >= longest {
                longest = place.len();
                innermost = Some(file_system.to_owned());
            }
        }
    }
    innermost
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[cfg(target_os = "linux")]
    fn the_innermost_mount_decides() {
        let table = concat!(
            "/dev/sda1 / ext4 rw 0 0\n",
            "//nas/x /mnt/My\\040Share cifs rw 0 0\n",
            "C:\\134 /mnt/c 9p rw 0 0\n",
            "x /mnt/c/t tmpfs rw 0 0",
        );
        let is_on_remote = |folder| is_remote(&innermost_in(table, Path::new(folder)).unwrap());
        assert_eq!(
            ["/home", "/mnt/My Share/a", "/mnt/c/a", "/mnt/c/t/a"].map(is_on_remote),
            [false, true, true, false]
        );
    }

    #[test]
    fn the_root_is_on_a_file_system_with_a_name() {
        assert!(name_of_file_system(Path::new("/")).is_some_and(|name| !name.is_empty()));
    }
}
