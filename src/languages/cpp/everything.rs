//! `bits/stdc++.h`, the header with the whole library. Only GCC's library has it, and only GCC looks
//! for a precompiled one by itself.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::syntax::{SYNTAX, directive};
use crate::base::text::pattern;

pub const NAME: &str = "bits/stdc++.h";
/// In a build. It is searched last, so a library's own header wins.
pub const STAND_IN_FOLDER: &str = "supplied";
pub const STAND_IN: (&str, &str) = ("supplied/bits/stdc++.h", include_str!("everything.h"));

/// The precompiled header in `folder`, if Clang made it.
pub fn precompiled_by_clang(folder: &Path) -> Option<PathBuf> {
    let path = folder.join(NAME).with_added_extension("gch");
    let mut magic = [0; 4];
    File::open(&path).ok()?.read_exact(&mut magic).ok()?;
    (magic == *b"CPCH").then_some(path)
}

/// Whether reading the header before the first line means the same as reading it where `text` has
/// it. A macro such as `_GLIBCXX_DEBUG` has to come first.
pub fn comes_first_in(text: &str) -> bool {
    let own_name = format!("<{NAME}>");
    for line in SYNTAX.only_code(text).lines() {
        match directive(line) {
            Some(("include", name)) if name == own_name => return true,
            Some(("include", name)) if pattern!(r"^<\w+>$").is_match(name) => {}
            Some(("if", test)) if test == format!("__has_include({own_name})") => {}
            Some(("line" | "pragma", _)) => {}
            None if line.trim().is_empty() => {}
            _ => return false,
        }
    }
    false
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_header_comes_first_unless_a_macro_or_code_is_above_it() {
        for (above, is_first) in [
            (
                "// A.\n/* B\n*/\n#line 1 \"a\"\n#pragma GCC optimize(\"O3\")\n",
                true,
            ),
            (
                "#include <vector>\n#if __has_include(<bits/stdc++.h>)\n",
                true,
            ),
            ("#define _GLIBCXX_DEBUG\n", false),
            ("#include \"mine.h\"\n", false),
            ("#ifndef LOCAL\n", false),
            ("int y1;\n", false),
        ] {
            let text = format!("{above}#include<bits/stdc++.h> // all\n");
            assert_eq!(comes_first_in(&text), is_first, "{above}");
        }
        assert!(!comes_first_in("#include <vector>\n"));
    }
}
