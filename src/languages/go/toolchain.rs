//! `go build`, and the imports that LeetCode adds to a solution.

use crate::base::text::pattern;
use crate::languages::syntax::{Syntax, outermost};
use crate::languages::toolchain::{Crash, ForDriver, Toolchain};

const SYNTAX: Syntax = Syntax {
    has_backquotes: true,
    ..Syntax::USUAL
};

/// What LeetCode imports for a solution that names it, each with one thing that it has.
const IMPLICIT: [(&str, &str); 22] = [
    ("bufio", "NewReader"),
    ("bytes", "Equal"),
    ("cmp", "Less[int]"),
    ("container/heap", "Init"),
    ("container/list", "New"),
    ("container/ring", "New"),
    ("errors", "New"),
    ("fmt", "Sprint"),
    ("index/suffixarray", "New"),
    ("maps", "Clone[map[int]int]"),
    ("math", "Abs"),
    ("math/big", "NewInt"),
    ("math/bits", "Len"),
    ("math/rand", "Int"),
    ("reflect", "TypeOf"),
    ("regexp", "Compile"),
    ("slices", "Clone[[]int]"),
    ("sort", "Ints"),
    ("strconv", "Itoa"),
    ("strings", "Join"),
    ("time", "Now"),
    ("unicode", "IsDigit"),
];

/// A library of containers that LeetCode has too. Its version 2 is the one with type parameters.
const GODS: &str = "github.com/emirpasic/gods";
const GODS_PACKAGES: &str = "lists/arraylist lists/doublylinkedlist maps/linkedhashmap \
    maps/treemap queues/arrayqueue queues/linkedlistqueue queues/priorityqueue sets/hashset \
    sets/treeset stacks/arraystack trees/avltree trees/binaryheap trees/redblacktree utils";

pub struct GoBuild;

impl Toolchain for GoBuild {
    fn crash_in(&self, stderr: &str) -> Option<Crash> {
        let found =
            pattern!(r"(?m)^(?:panic|fatal error): (?:runtime error: )?(.+)").captures(stderr)?;
        Some(Crash {
            start: found.get(0)?.start(),
            cause: found[1].to_owned(),
        })
    }

    /// The driver has the `package` line and the `main`. No line moves.
    fn for_driver(&self, text: &str) -> ForDriver {
        let code = SYNTAX.only_code(text);
        let outer = outermost(&code);
        let mut text = text.to_owned();
        if let Some(main) = pattern!(r"\bfunc\s+main\b").find(&outer) {
            text.insert_str(main.end(), "_of_the_solution");
        }
        if let Some(package) = pattern!(r"\bpackage[ \t]+\w+[ \t]*;?").find(&outer) {
            text.replace_range(package.range(), "");
        }
        let declaration = pattern!(r"\b(?:type|func|var|const)\s+(\w+)");
        let found = declaration.captures_iter(&outer);
        let declared: Vec<String> = found.map(|name| name[1].to_owned()).collect();

        let lacks = |path: &str| {
            let name = last_part(path);
            let is_own = imports(&text, name) || declared.iter().any(|own| own == name);
            !is_own && names_package(&code, name)
        };
        let (mut set_up, mut uses) = (String::new(), String::new());
        for (path, member) in IMPLICIT.into_iter().filter(|(path, _)| lacks(path)) {
            set_up += &format!("import \"{path}\"; ");
            // A local variable may be what has the name, and an unused import is an error.
            uses += &format!("\nvar _ = {}.{member}", last_part(path));
        }
        for path in GODS_PACKAGES.split(' ').filter(|path| lacks(path)) {
            let version = if is_generic(&code, last_part(path)) {
                "/v2"
            } else {
                ""
            };
            set_up += &format!("import \"{GODS}{version}/{path}\"; ");
        }
        text += &uses;
        ForDriver {
            text,
            declared,
            set_up,
        }
    }

    fn advice_on(&self, errors: &str, _: &[String]) -> Option<&'static str> {
        errors.contains(GODS).then_some(
            "LeetCode has this library; to have it too, run `go mod init contests` \
             and that `go get` in the workspace's folder",
        )
    }
}

fn last_part(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

/// Whether something of the package gets type arguments.
fn is_generic(code: &str, name: &str) -> bool {
    let mut uses = pattern!(r"\b(\w+)\.[A-Z]\w*\[").captures_iter(code);
    uses.any(|found| &found[1] == name)
}

fn imports(text: &str, name: &str) -> bool {
    let statements = pattern!(r"(?m)^\s*import\s*(?:\([^)]*\)|[^\n]*)").find_iter(text);
    let mut words =
        statements.flat_map(|it| pattern!(r#"\w+(?:/v\d+)?["\s]"#).find_iter(it.as_str()));
    words.any(|word| word.as_str().split(['/', '"', ' ', '\t']).next() == Some(name))
}

fn names_package(code: &str, name: &str) -> bool {
    let mut uses = pattern!(r"\b(\w+)\.[A-Z]").captures_iter(code);
    uses.any(|found| &found[1] == name)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::languages::syntax::assert_hides_comments_and_literals;

    #[test]
    fn comments_and_literals_hide_what_they_hold() {
        assert_hides_comments_and_literals(&SYNTAX, "a `x\\` `\n{\"` 'x' b");
    }

    #[test]
    fn only_what_the_solution_lacks_is_imported() {
        let text = "package a\nimport (\n\"math/rand/v2\"\n\"sort\"\n)\ntype heap []int\n\
                    func f() { rand.N(sort.X, heap.Y, bits.Len, \"big.Int\") }";
        assert_eq!(GoBuild.for_driver(text).set_up, "import \"math/bits\"; ");
    }
}
