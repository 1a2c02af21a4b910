//! Puts a checker that was written for cph to work, by a small one of our kind that calls it.

use std::path::{Path, PathBuf};

/// Where the solution's checker is looked for.
pub fn path_for(solution: &Path) -> PathBuf {
    solution.with_extension("checker.py")
}

/// It names `checker` from the solution's folder, so that the two can move together.
pub fn text_for(solution: &Path, checker: &Path) -> String {
    let mut way = PathBuf::new();
    for folder in solution.ancestors().skip(1) {
        if let Ok(rest) = checker.strip_prefix(folder) {
            way.push(rest);
            break;
        }
        way.push("..");
    }
    // A string in JSON is one in Python too.
    let way = serde_json::Value::from(way.to_string_lossy());
    format!(
        r#"# Runs a checker for cph, which gets the input and the output, and exits with 0 to accept.
import os
import subprocess
import sys

checker = os.path.join(os.environ["PITCREW_FOLDER"], {way})
status = subprocess.run([sys.executable, checker, *sys.argv[1:3]], stdout=sys.stderr).returncode
sys.exit(0 if status == 0 else 1)
"#
    )
}
