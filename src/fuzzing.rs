//! An entry to each parser that we wrote, for the fuzzer in `.ci/fuzz/`. Each takes any bytes, and
//! panics only on a fault of ours. No other build has this module.
//!
//! Where a parser takes several texts, a line `=====` stands between them.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use crate::base::diagnostic::Diagnostic;
use crate::greed::{self, Greed};
use crate::input::{self, InputFormat};
use crate::languages::toolchain::Sources;
use crate::problem::{Interface, Signature, modulus};
use crate::render::{ForeignSyntax, Template};
use crate::snippet::{self, Library, Options};
use crate::{formats, judge, languages};

fn texts<const N: usize>(bytes: &[u8]) -> [String; N] {
    let whole = String::from_utf8_lossy(bytes);
    let mut parts = whole.splitn(N, "=====\n");
    std::array::from_fn(|_| parts.next().unwrap_or_default().to_owned())
}

/// A parser turns its panics into errors, so those have to be looked for.
fn unless_refused<T>(result: Result<T, Diagnostic>) -> Option<T> {
    if let Err(fault) = &result {
        assert!(!fault.message.starts_with("internal error"), "{fault}");
    }
    result.ok()
}

/// A saved page, a TopCoder statement or any other descriptor. What is inferred fits its samples.
pub fn descriptor(bytes: &[u8]) -> bool {
    let Some(descriptor) = unless_refused(formats::read(bytes, None)) else {
        return false;
    };
    for problem in &descriptor.problems {
        modulus::of(problem);
        if let Some(format) = input::infer(problem) {
            let spelt = format.to_string();
            let again = input::parse_for(&spelt, &problem.examples);
            assert_eq!(again.err(), None, "{spelt}");
        }
    }
    true
}

/// A format in the notation, and an input to read by it.
pub fn input_format(bytes: &[u8]) -> bool {
    let [notation, text] = texts(bytes);
    let Ok(format) = InputFormat::parse(&notation) else {
        return false;
    };
    let spelt = format.to_string();
    // The full spelling may pass a limit that the short one keeps.
    if let Ok(again) = InputFormat::parse(&spelt) {
        assert_eq!(again.to_string(), spelt);
    }
    let Ok(read) = input::read(&format, &text) else {
        return false;
    };
    input::first_violation(&format, &read);
    true
}

/// A template of Greed's, and a `greed.conf`.
pub fn greed(bytes: &[u8]) -> bool {
    let [template, conf] = texts(bytes);
    Greed.doubt(&template);
    let liquid = unless_refused(Greed.translate_file(&template));
    let compiled = liquid.and_then(|text| unless_refused(Template::compile(&text, "t", &Greed)));
    let read = greed::conf::read_settings(conf.as_bytes(), "greed.conf", &mut |_| Ok(None));
    let settings = unless_refused(read);
    compiled.is_some() && settings.is_some()
}

/// A file of snippets, in YAML or in Eclipse's XML.
pub fn snippets(bytes: &[u8]) -> bool {
    let [text] = texts(bytes);
    let name = if text.starts_with('<') {
        "a.xml"
    } else {
        "a.yaml"
    };
    let library = Library::of_file(Path::new(name), &text);
    let options = Options::default().with_indent("\t ").with_tab_width(3);
    let templates = library.snippets.iter().map(|snippet| &snippet.template);
    for template in templates.chain([&text]) {
        let expansion = snippet::expand(template, &options);
        assert!(expansion.text.is_char_boundary(expansion.end));
        for field in &expansion.fields {
            for mirror in &field.mirrors {
                assert_eq!(
                    expansion.text[mirror.clone()],
                    expansion.text[field.range.clone()]
                );
            }
        }
        snippet::to_tab_stops(template, &options);
        snippet::to_yasnippet(template, &options);
    }
    snippet::offers(&library.snippets, "cpp", &text);
    let has_faults = !library.faults.is_empty();
    for fault in library.faults {
        unless_refused::<()>(Err(fault));
    }
    !has_faults
}

/// A signature, and a sample file for it. A refusal names a line.
pub fn sample_file(bytes: &[u8]) -> bool {
    let [signature, text] = texts(bytes);
    let Ok(signature) = Signature::parse(&signature) else {
        return false;
    };
    let cases = judge::parse_sample_file(&text, Interface::Function(&signature));
    if let Err(fault) = &cases {
        assert!(fault.line.is_some(), "{fault}");
    }
    cases.is_ok()
}

/// The texts of the files `main`, `a` and `b`, which are bundled as C++ and as Rust.
pub fn bundler(bytes: &[u8]) -> bool {
    let [main, a, b] = texts(bytes);
    let read = |file: &Path| match file.file_stem().and_then(|stem| stem.to_str()) {
        Some("main") => Ok(main.clone()),
        Some("a") => Ok(a.clone()),
        _ => Ok(b.clone()),
    };
    let sources = Sources {
        root: &EMPTY_FILES,
        compile: Vec::new(),
        run: Vec::new(),
        read: &read,
    };
    let mut has_put_in = false;
    for (name, file) in [("cpp", "main.cpp"), ("rust", "main.rs")] {
        let language = languages::ALL.iter().find(|own| own.name() == name);
        let toolchain = language.expect("it is built in").toolchain();
        toolchain.for_driver(&main);
        let bundle = toolchain.bundle(&EMPTY_FILES.join(file), &sources);
        has_put_in |= bundle.is_ok_and(|bundle| !bundle.inside.is_empty());
    }
    has_put_in
}

/// A bundler looks on the disk to see which files there are.
static EMPTY_FILES: LazyLock<PathBuf> = LazyLock::new(|| {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("target/bundled");
    fs::create_dir_all(&folder).expect("the folder can be made");
    for name in ["main.cpp", "a.h", "b.h", "main.rs", "a.rs", "b.rs"] {
        fs::write(folder.join(name), "").expect("the file can be made");
    }
    folder
});

#[cfg(test)]
mod tests {
    use super::*;

    /// Each entry says whether its input got all the way through, as a seed has to. What the fuzzer
    /// once found is there too, under a name that starts with `found`.
    #[test]
    fn the_seeds_are_sound_and_what_was_found_stays_mended() {
        type Entry = fn(&[u8]) -> bool;
        let entries: [(&str, Entry); 7] = [
            ("pages", descriptor),
            ("topcoder", descriptor),
            ("input_format", input_format),
            ("greed", greed),
            ("snippets", snippets),
            ("sample_file", sample_file),
            ("bundler", bundler),
        ];
        let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures");
        for (folder, entry) in entries {
            for file in fs::read_dir(fixtures.join(folder)).unwrap().flatten() {
                if let Ok(bytes) = fs::read(file.path()) {
                    let is_found = file.file_name().to_string_lossy().starts_with("found");
                    assert!(entry(&bytes) || is_found, "{:?}", file.path());
                }
            }
        }
    }
}
