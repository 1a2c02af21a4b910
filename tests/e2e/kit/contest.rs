//! Problem `A` of contest `R` in one language, whose solution a test writes whole.

use serde_json::{Value, json};

use super::toolchain::Language;
use super::{Run, Workspace};

/// With this flag there is no C++ library, and so no wait for its header to be precompiled.
pub const NO_LIBRARY: &str = "-nostdinc++";

pub struct Contest {
    pub space: Workspace,
    /// The solution's name in the workspace.
    pub file: String,
}

impl Contest {
    /// `keys` go into the descriptor.
    #[track_caller]
    pub fn new(language: Language, keys: Value) -> Self {
        let mut descriptor = json!({"name": "A", "language": language.name()});
        descriptor
            .as_object_mut()
            .unwrap()
            .extend(keys.as_object().unwrap().clone());
        let space = Workspace::new();
        space
            .write("inbox/R/a.json", descriptor.to_string())
            .build();
        space.share_cache();
        Self {
            space,
            file: format!("R/A.{}", language.extension()),
        }
    }

    #[track_caller]
    pub fn stdio(language: Language, wanted: &str) -> Self {
        Self::new(
            language,
            json!({"examples": [{"input": "1 2\n", "output": wanted}]}),
        )
    }

    #[track_caller]
    pub fn leetcode(language: Language, signature: &str, input: Value, output: Value) -> Self {
        let examples = json!([{"input": input, "output": output}]);
        Self::new(
            language,
            json!({"className": "Solution", "convention": "leetcode", "signature": signature, "examples": examples}),
        )
    }

    /// Runs `pitcrew test` on this text.
    pub fn test(&self, code: &str) -> Run {
        self.space.write(&self.file, code);
        self.test_again()
    }

    pub fn test_again(&self) -> Run {
        self.space.run(&["test", &self.file])
    }

    /// The stub, with `code` in the place of its class.
    pub fn pasted(&self, code: &str) -> String {
        let stub = self.space.read(&self.file);
        // Such a function stands alone.
        if self.file.ends_with(".go") || self.file.ends_with(".js") {
            return format!("{code}\n");
        }
        let lines: Vec<&str> = stub.lines().collect();
        let starts = ["class Solution", "public class Solution", "impl Solution"];
        let start = lines
            .iter()
            .position(|line| starts.iter().any(|start| line.starts_with(start)))
            .unwrap();
        let is_inside =
            |line: &&&str| line.is_empty() || line.starts_with([' ', '}']) || **line == "public:";
        let end = start + 1 + lines[start + 1..].iter().take_while(is_inside).count();
        [&lines[..start], &[code], &lines[end..]]
            .concat()
            .join("\n")
            + "\n"
    }

    pub fn compile_with(&self, flags: &str) -> &Self {
        self.space.settings(&format!(
            "language: {{cpp: {{compile: 'g++ {flags} ${{Source}} -o ${{Program}}'}}}}"
        ));
        self
    }
}
