//! Where a program is, what sort it is, and the locale that it gets.

use std::env;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::Command;

const PLAIN_LOCALE: &str = if cfg!(target_vendor = "apple") {
    "en_US.UTF-8"
} else {
    "C.UTF-8"
};

/// Where a program is: as it is named, or on `PATH`.
pub fn find(program: &str) -> Option<PathBuf> {
    if program.contains('/') {
        let path = PathBuf::from(program);
        return path.is_file().then_some(path);
    }
    env::split_paths(&env::var_os("PATH")?)
        .map(|folder| folder.join(program))
        .find(|path| path.is_file())
}

/// Starts the program that [`find`] would find.
pub fn command(program: &Path) -> Command {
    Command::new(program)
}

pub fn is_script(program: &Path) -> bool {
    let Ok(mut file) = File::open(program) else {
        return false;
    };
    let mut start = [0; 2];
    file.read_exact(&mut start).is_ok() && start == *b"#!"
}

/// Gives the child UTF-8, and numbers and messages in no country's own way.
pub fn use_plain_locale(command: &mut Command) {
    command.env("LC_ALL", PLAIN_LOCALE).env_remove("LANGUAGE");
}
