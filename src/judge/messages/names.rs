//! Rewrites a tool's output to have the user's name for their file, and none of our lines.

use std::path::{MAIN_SEPARATOR_STR, Path, is_separator};
use std::sync::LazyLock;

use regex_lite::Regex;

use super::patterns::{any_of, captured, entries, mentions, regex};
use crate::base::workspace::Workspace;
use crate::judge::command::{Places, text_of};
use crate::judge::{cache, read};
use crate::languages::toolchain::BESIDE;
use crate::platform::paths;

/// Stands for any place in the driver.
pub const DRIVER: &str = "(driver)";

static FRAME: LazyLock<Regex> = LazyLock::new(|| regex(&any_of(|messages| messages.frames)));
static FRAME_WITH_CODE: LazyLock<Regex> =
    LazyLock::new(|| regex(&any_of(|messages| messages.frames_with_code)));
static PLACE: LazyLock<Regex> = LazyLock::new(|| {
    let in_message = any_of(|messages| messages.places);
    let in_frame = any_of(|messages| messages.frame_places);
    regex(&format!("^(?:{in_message}|{in_frame})"))
});

/// A text as the tools print it, and what is to stand in its place.
struct Replacement {
    from: String,
    to: String,
}

impl Replacement {
    fn new(from: impl Into<String>, to: impl Into<String>) -> Self {
        Self {
            from: from.into(),
            to: to.into(),
        }
    }
}

/// Our copies of a user's file, and what the user calls it.
pub struct Names {
    /// Its name in the workspace.
    pub own: String,
    /// The path of the file that is compiled.
    source: String,
    /// The same from the workspace's folder, as some compilers start a line with it.
    relative_source: String,
    /// How many of the source's first lines are the solution's.
    own_lines: usize,
    /// These give the source its whole path, where a tool leaves out the folder or respells it.
    whole_paths: Vec<Replacement>,
    /// For all of ours but the source, in the order in which they are made.
    replacements: Vec<Replacement>,
}

impl Names {
    /// `text` is the solution as it is compiled.
    pub fn new(
        workspace: &Workspace,
        file: &Path,
        places: &Places,
        text: &str,
        driver: Option<&str>,
    ) -> Self {
        let own = read::name_of(workspace, file);
        let source = text_of(&places.source);

        let mut whole_paths = Vec::new();
        let with_slashes = text_of(&paths::with_slashes(places.source.clone()));
        if with_slashes != source {
            whole_paths.push(Replacement::new(with_slashes, &source));
        }
        let bare_name = source.rsplit(is_separator).next().unwrap_or_default();
        for (before, after) in entries(|messages| messages.round_bare_names) {
            whole_paths.push(Replacement::new(
                format!("{before}{bare_name}{after}"),
                format!("{before}{source}{after}"),
            ));
        }

        let mut replacements = vec![Replacement::new(text_of(&places.solution), &own)];
        for (ours, theirs) in entries(|messages| messages.renamed) {
            replacements.push(Replacement::new(ours, theirs));
        }
        let mut own_lines = if driver.is_some() { 0 } else { usize::MAX };
        if let Some(driver) = driver
            && let Some((before, _)) = driver.split_once(text.trim_end())
        {
            own_lines = text.lines().count();
            // What the driver puts before the solution, on its first line.
            let prefix = before.rsplit('\n').next().unwrap_or_default();
            if !prefix.is_empty() {
                replacements.push(Replacement::new(prefix, ""));
            }
        }
        replacements.push(Replacement::new(
            with_slash(&places.build.join(BESIDE)),
            with_slash(&places.folder),
        ));
        replacements.push(Replacement::new(with_slash(workspace.root()), ""));

        Self {
            own,
            relative_source: text_of(&paths::native(workspace.name(&places.source))),
            source,
            own_lines,
            whole_paths,
            replacements,
        }
    }

    pub fn in_users_terms(&self, text: &str) -> String {
        let mut out = String::new();
        let mut is_under_our_frame = false;
        for line in text.lines() {
            let line = self.renamed(line);
            if is_under_our_frame && line.starts_with("    ") {
                continue;
            }
            is_under_our_frame = is_our_frame_with_code(&line);
            if is_under_our_frame || is_our_frame(&line) {
                continue;
            }
            out += &line;
            out.push('\n');
        }
        out
    }

    fn renamed(&self, line: &str) -> String {
        let line = match line
            .trim_start_matches(&[".", MAIN_SEPARATOR_STR].concat())
            .strip_prefix(&self.relative_source)
        {
            Some(rest) => format!("{}{rest}", self.source),
            None => replace_each(line.to_owned(), &self.whole_paths),
        };
        let mut parts = line.split(&self.source);
        let mut out = parts.next().unwrap_or_default().to_owned();
        for after_source in parts {
            out += &self.name_of_source(after_source);
        }
        replace_each(out, &self.replacements)
    }

    /// The user's file or the driver, by the line that `after` starts with, and then the rest.
    fn name_of_source(&self, after: &str) -> String {
        let mut line_number = 1;
        let mut after_place = after;
        if let Some(place) = PLACE.captures(after) {
            let digits = captured(&place).unwrap_or_default();
            line_number = digits.parse().unwrap_or(1);
            after_place = &after[place[0].len()..];
        }
        if line_number <= self.own_lines {
            format!("{}{after}", self.own)
        } else {
            format!("{DRIVER}{after_place}")
        }
    }
}

fn with_slash(folder: &Path) -> String {
    text_of(&folder.join(""))
}

fn replace_each(mut line: String, replacements: &[Replacement]) -> String {
    for Replacement { from, to } in replacements {
        line = line.replace(from, to);
    }
    line
}

fn is_our_frame(line: &str) -> bool {
    let is_ours = line.contains(DRIVER)
        || line.replace('\\', "/").contains(cache::FOLDER)
        || mentions(line, |messages| messages.driver_names);
    is_ours && FRAME.is_match(line)
}

fn is_our_frame_with_code(line: &str) -> bool {
    line.contains(DRIVER)
        && FRAME_WITH_CODE
            .captures(line)
            .is_some_and(|frame| captured(&frame) == Some(DRIVER))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_users_frames_are_renamed_and_the_drivers_go() {
        let root = tempfile::tempdir().unwrap();
        let workspace = Workspace::open(root.path()).unwrap();
        let places = Places {
            source: "/b/Main.x".into(),
            solution: "/b/submitted.x".into(),
            ..Places::within(Path::new("/b"))
        };
        let file = workspace.path("A.x");
        let names = Names::new(&workspace, &file, &places, "a\nb\n", Some("a\nb\nours\n"));
        for (said, shown) in [
            ("\tat f(Main.x:2)\n\tat g(Main.x:3)", "\tat f(A.x:2)\n"),
            ("  at f in /b/Main.x:line 3", ""),
            ("/b/Main.x(3,1): error", "(driver): error\n"),
            ("/b/Main.x:2:1: error", "A.x:2:1: error\n"),
            ("  File \"(driver)\", line 3\n    ours\nEnd", "End\n"),
        ] {
            assert_eq!(names.in_users_terms(said), shown);
        }
    }
}
