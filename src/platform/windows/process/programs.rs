//! Where a program is, what sort it is, and the locale that it gets.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::platform::paths;

/// Those of `PATHEXT` that run with no other program named, in their usual order.
const ENDINGS: [&str; 4] = ["com", "exe", "bat", "cmd"];
/// What Windows' installers call a program that has another name elsewhere.
const OTHER_NAMES: [(&str, &[&str]); 2] = [("python3", &["python", "py"]), ("python", &["py"])];
/// It has a `python3.exe` that only opens the Store, until Python is installed from there.
const STORE_FOLDER: &str = "WindowsApps";

/// Where a program is: as it is named, or on `PATH`. Its ending may be left out.
pub fn find(program: &str) -> Option<PathBuf> {
    if paths::has_separator(program) {
        return with_ending(Path::new(program));
    }
    let mut names = vec![program];
    for (name, others) in OTHER_NAMES {
        if name == program {
            names.extend(others);
        }
    }
    let (of_the_store, others): (Vec<_>, Vec<_>) =
        env::split_paths(&env::var_os("PATH")?).partition(|folder| folder.ends_with(STORE_FOLDER));
    for folders in [others, of_the_store] {
        for name in &names {
            let mut places = folders.iter().map(|folder| folder.join(name));
            if let Some(found) = places.find_map(|place| with_ending(&place)) {
                return Some(found);
            }
        }
    }
    None
}

/// A file with no ending is passed over: beside `code.cmd` there is a `code` for Git Bash.
fn with_ending(path: &Path) -> Option<PathBuf> {
    let path = paths::native(path.to_owned());
    let has_ending = path
        .extension()
        .is_some_and(|own| ENDINGS.iter().any(|it| own.eq_ignore_ascii_case(it)));
    if has_ending {
        return path.is_file().then_some(path);
    }
    let listed = env::var("PATHEXT").unwrap_or_default().to_lowercase();
    let listed = listed.split(';').map(|it| it.trim_start_matches('.'));
    listed
        .filter(|ending| ENDINGS.contains(ending))
        .chain(ENDINGS)
        .map(|ending| path.with_added_extension(ending))
        .find(|path| path.is_file())
}

/// Starts the program that [`find`] would find. `std` knows a batch file by its ending, and quotes
/// each argument so that `cmd.exe` takes it as text.
pub fn command(program: &Path) -> Command {
    let found = find(&program.to_string_lossy());
    Command::new(found.as_deref().unwrap_or(program))
}

/// Whether it goes on to another program within one process, as no Windows program does.
pub fn is_script(_: &Path) -> bool {
    false
}

/// Windows has no variable for a locale, but Python's streams would be in a country's code page.
pub fn use_plain_locale(command: &mut Command) {
    command.env("PYTHONUTF8", "1");
}
