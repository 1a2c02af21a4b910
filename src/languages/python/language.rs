//! Python, with CPython or PyPy.
//!
//! An array is a tuple, as on TopCoder, and a `List` is a list. On LeetCode both are lists.

use crate::languages::messages::{EXCEPTION_NAME, LINE_AND_COLUMN, Messages};
use crate::languages::reader::Reading;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use crate::base::text::pattern;
use crate::languages::language::{Language, Member, Passing};
use crate::languages::literals::{plain, quoted, unicode_escape};
use crate::languages::style::Style;
use crate::languages::toolchain::{Sources, Toolchain};
use crate::problem::{Shape, Type, Value};

pub struct Python;

impl Language for Python {
    fn name(&self) -> &'static str {
        "python"
    }

    fn aliases(&self) -> &'static [&'static str] {
        &["py", "python3"]
    }

    fn is_eclipse_context(&self, context: &str) -> bool {
        context.starts_with("org.python")
    }

    fn toolchain(&self) -> &'static dyn Toolchain {
        &Interpreter
    }

    fn reading(&self) -> Option<&'static dyn Reading> {
        Some(&super::reader::ByPopping)
    }

    fn messages(&self) -> &'static Messages {
        &MESSAGES
    }

    fn toolchain_for_extension(&self, extension: &str) -> Option<&'static dyn Toolchain> {
        match extension {
            "py" => Some(&Interpreter),
            _ => None,
        }
    }

    fn type_name(&self, ty: &Type, style: &dyn Style) -> String {
        match ty {
            Type::Int | Type::Long | Type::Unsigned => "int".to_owned(),
            Type::Double => "float".to_owned(),
            Type::Char | Type::String => "str".to_owned(),
            Type::Array(element) | Type::List(element) if style.is_leetcode() => {
                format!("List[{}]", self.type_name(element, style))
            }
            Type::Node(Shape::Employee) => ty.class_name(),
            _ if ty.is_record() && style.is_leetcode() => format!("Optional[{}]", ty.class_name()),
            Type::Array(element) => format!("tuple[{}, ...]", self.type_name(element, style)),
            Type::List(element) => format!("list[{}]", self.type_name(element, style)),
            Type::Void => "None".to_owned(),
            _ => ty.class_name(),
        }
    }

    fn literal(&self, value: &Value, ty: &Type, style: &dyn Style) -> String {
        match (value, ty) {
            (Value::Null, _) => "None".to_owned(),
            (Value::Bool(true), _) => "True".to_owned(),
            (Value::Bool(false), _) => "False".to_owned(),
            (Value::String(text), _) => quoted(text, '"', unicode_escape),
            (Value::List(list), Type::Array(_)) if !style.is_leetcode() => {
                let comma = if list.len() == 1 { "," } else { "" };
                format!("({}{comma})", self.items(value, ty, style))
            }
            (Value::List(_), Type::Array(_) | Type::List(_)) => {
                format!("[{}]", self.items(value, ty, style))
            }
            (Value::List(_), Type::NestedInteger) => "NestedInteger()".to_owned(),
            (Value::List(list), _) if list.is_empty() => "None".to_owned(),
            (Value::List(_), _) => format!("{ty}.of([{}])", self.items(value, ty, style)),
            _ => plain(value),
        }
    }

    fn parameter(&self, name: &str, ty: &Type, passing: Passing, style: &dyn Style) -> String {
        let type_name = match passing {
            Passing::ByValue => self.type_name(ty, style),
            Passing::InPlace => self.type_name(&changeable(ty), style),
        };
        format!("{name}: {type_name}")
    }

    fn heading(&self, name: &str, params: &[String], returns: &Type, style: &dyn Style) -> String {
        let params: String = params.iter().map(|param| format!(", {param}")).collect();
        let returns = self.type_name(returns, style);
        format!("def {name}(self{params}) -> {returns}")
    }

    fn constructor_heading(&self, member: &Member<'_>, _: &dyn Style) -> String {
        let params: String = member.params.iter().map(|it| format!(", {it}")).collect();
        format!("def __init__(self{params})")
    }

    fn declaration(&self, name: &str, value: &Value, ty: &Type, style: &dyn Style) -> String {
        format!("{name} = {}", self.literal(value, ty, style))
    }

    fn reserved(&self) -> &'static str {
        "False None True and as assert async await break class continue def del elif else except
        finally for from global if import in is lambda nonlocal not or pass raise return try while
        with yield
        self TreeNode ListNode"
    }

    fn reserved_classes(&self) -> &'static str {
        "Exception BaseException KeyboardInterrupt ValueError OSError SystemExit UnicodeError List
        Optional abs all any bool compile dict enumerate exec float globals hasattr int unittest
        isinstance iter len list map max min next open print range repr set sorted str sum tuple
        type zip MOD"
    }
}

const MESSAGES: Messages = Messages {
    places: &[LINE_AND_COLUMN],
    frames_with_code: &[r#"^  File "([^"]*)""#],
    warnings: &[r"\w+Warning:"],
    uncaught: &["Traceback (most recent"],
    cause_comes_last: &["Traceback"],
    thrown: &[EXCEPTION_NAME],
    failed_assertions: &["AssertionError"],
    out_of_memory: &["MemoryError"],
    ..Messages::NONE
};

/// The type with lists for tuples, since a tuple cannot hold a result.
fn changeable(ty: &Type) -> Type {
    match ty.element() {
        Some(element) => Type::List(Box::new(changeable(element))),
        None => ty.clone(),
    }
}

/// Python runs a module of this name as it starts. `PYTHONPATH` would put the solution's folder
/// before the standard library, where a neighbour called `random.py` would hide that module.
const SITE_CUSTOMIZE: &str = r#"import os
import sys

_here = os.path.dirname(__file__)
sys.path[:] = [folder for folder in sys.path if folder != _here]
_own = sys.modules.pop("sitecustomize")
try:
    import sitecustomize
except ImportError:
    sys.modules["sitecustomize"] = _own
sys.path.append(os.environ["PITCREW_FOLDER"])
"#;

/// The folder in a build for [`SITE_CUSTOMIZE`].
const START_FOLDER: &str = "start";

/// Those that a contestant may import, and may also have a file called after.
const STANDARD_MODULES: &str = "abc array bisect calendar cmath collections copy dataclasses \
    datetime decimal enum fractions functools graphlib heapq io itertools json math numbers \
    operator os queue random re statistics string struct sys threading time types typing";

struct Interpreter;

impl Toolchain for Interpreter {
    fn asks_for_real_program(&self, name: &str) -> Option<&'static [&'static str]> {
        let is_interpreter = name.starts_with("python") || name.starts_with("pypy");
        is_interpreter.then_some(&["-I", "-c", "import sys; print(sys.executable)"])
    }

    fn relocate(&self, _: &Path, text: &str, build: &Path) -> io::Result<String> {
        let start = build.join(START_FOLDER);
        fs::create_dir_all(&start)?;
        let module = [SITE_CUSTOMIZE, include_str!("fork_on_request.py")].concat();
        fs::write(start.join("sitecustomize.py"), module)?;
        Ok(text.to_owned())
    }

    fn environment(&self, build: &Path, folder: &Path) -> Vec<(&'static str, OsString)> {
        let mut folders = vec![build.join(START_FOLDER)];
        folders.extend(users_search_path());
        vec![
            ("PYTHONPATH", env::join_paths(folders).unwrap_or_default()),
            ("PITCREW_FOLDER", folder.into()),
            ("PYTHONDONTWRITEBYTECODE", "1".into()),
        ]
    }

    fn local_files(&self, file: &Path, sources: &Sources<'_>) -> Vec<PathBuf> {
        let mut folders = users_search_path();
        if let Some(own_folder) = file.parent() {
            folders.insert(0, own_folder.to_owned());
        }
        sources.follow(file, &folders, imported_modules)
    }
}

/// The folders of the user's `PYTHONPATH`.
fn users_search_path() -> Vec<PathBuf> {
    let listed = env::var_os("PYTHONPATH").unwrap_or_default();
    env::split_paths(&listed)
        .filter(|folder| folder.is_absolute())
        .collect()
}

/// The modules that `text` imports, but for the standard ones.
fn imported_modules(text: &str) -> Vec<String> {
    let statement = pattern!(
        r"(?m)(?:^|[;:])[ \t]*(?:from[ \t]+(?<package>[\w.]+)[ \t]+)?",
        r"import[ \t]*(?<items>\([^)]*\)|[ \t*][^\n;#]*)",
    );
    let mut modules = Vec::new();
    for found in statement.captures_iter(text) {
        for item in found["items"].trim_matches(['(', ')']).split(',') {
            let name = item.split_whitespace().next().unwrap_or_default();
            let module = match found.name("package") {
                Some(package) => format!("{}.{name}", package.as_str()),
                None => name.to_owned(),
            };
            if !is_standard(&module) {
                modules.push(module);
            }
        }
    }
    modules
}

fn is_standard(module: &str) -> bool {
    let top = module.split('.').next().unwrap_or_default();
    STANDARD_MODULES.split_whitespace().any(|name| name == top)
}
