//! Bytes to problems. Each format is a file or a folder, and is recognised by its content.
//!
//! To add one, implement [`format::Format`] in a new file, as `companion.rs` does, and put it in
//! [`FORMATS`].

// The formats.
mod companion;
mod leetcode;
mod native;
mod topcoder;
mod web;

// What they share.
mod descriptor;
mod examples;
mod fields;
mod format;
mod input_format;
mod literal;
mod merge;
mod page;
mod values;
mod wording;

use self::format::AnyFormat;
use crate::base::diagnostic::Diagnostic;

pub use descriptor::Descriptor;
pub use examples::{scan_input, scan_output};
pub use literal::{Scanned, read_json as read_json_value};
pub use merge::take_from_page;
pub use native::to_native;
pub use values::read as read_value;
pub use web::embed_pictures;

/// A saved page goes to `web`, which has a list of sites. Of any other file, the first format that
/// recognises something reads it. The text formats are asked first, and only
/// a file that none of them wants is parsed for the tree formats.
const FORMATS: &[AnyFormat] = &[
    AnyFormat::Text(&topcoder::TopCoder),
    AnyFormat::Tree(&leetcode::LeetCode),
    AnyFormat::Tree(&companion::Companion),
    // This takes any map, so it stays last.
    AnyFormat::Tree(&native::Native),
];

/// Reads a descriptor. `folder` names the contest of problems that name none.
pub fn read(bytes: &[u8], folder: Option<&str>) -> Result<Descriptor, Diagnostic> {
    descriptor::read(FORMATS, bytes, folder)
}

#[cfg(test)]
mod tests {
    use crate::base::{builtin, mutate};
    use crate::problem::modulus;

    const COMPANION: &str = concat!(
        r#"{"name":"A","group":"G","timeLimit":1000,"input":{"type":"file","fileName":"i"},"#,
        r#""tests":[{"input":"1\n","output":"2"}]}"#,
    );
    const NODES: &str = concat!(
        "- &p {name: T, signature: 'List<char[]> f(TreeNode t)', memoryLimitMB: 1 GB, ",
        "examples: [{input: {t: [1, null, 2]}}]}\n",
        "- {<<: *p, name: U}",
    );
    const DESIGN: &str = concat!(
        "- {name: T, constructor: T(GraphNode g), methods: [uint f(NestedInteger n)], ",
        "examples: [{input: [[T, f], [[[[2], [1]]], [[1, [2]]]]], output: [null, 3]}]}\n",
        "- {name: U, signature: 'ListNode f(ListNode a, ListNode b)', links: meeting, ",
        "examples: [{input: [2, [1, 2], [2], 1, 0], output: 2}]}",
    );
    const LEETCODE: &str = concat!(
        r#"{"title":"T","#,
        r#""content":"<pre>Input: a = [\"x\"], b = 1\nOutput: 1, a = [\"x\",_]</pre>","#,
        r#""exampleTestcases":"[\"x\"]\n1","#,
        "\n            ",
        r#""metaData":{"name":"f","#,
        r#""params":[{"name":"a","type":"string[]"},{"name":"b","type":"long"}],"#,
        r#""return":{"type":"integer"},"output":{"paramindex":0}}}"#,
    );

    #[test]
    fn no_damaged_descriptor_makes_a_reader_panic() {
        let samples = [
            builtin::text("starter/PairSum.yaml").unwrap(),
            COMPANION,
            NODES,
            DESIGN,
            LEETCODE,
            include_str!("../../tests/fixtures/topcoder/greed.html"),
            include_str!("../../tests/fixtures/topcoder/fileedit.txt"),
        ];
        mutate::each(&samples, |text| {
            let read = super::read(text.as_bytes(), None);
            mutate::assert_no_panic(&read, text);
            if let Ok(descriptor) = read {
                for problem in &descriptor.problems {
                    modulus::of(problem);
                }
            }
        });
    }
}
