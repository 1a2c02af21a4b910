//! The table of the keys that a template can use. A new key is one row, and a line in the manual.
//!
//! Ledgers hold these names, so a name never changes.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use super::fact::Fact;
use super::problem_inputs::ProblemInputs;
use super::surroundings::{DependencyField, PathForm, Surroundings};
use crate::input::InputFormat;
use crate::languages::Language;
use crate::languages::reader::Reader;
use crate::problem::{self, Example, Judging, Stdio};
use crate::settings::{LanguageSettings, TemplateDef};

/// Where the fact under a key comes from.
#[derive(Clone, Copy)]
pub enum Lookup {
    /// It is the same for every problem.
    Settings(fn(&LanguageSettings, &TemplateDef) -> Fact<'static>),
    Problem(for<'a> fn(&'a ProblemInputs<'a>) -> Fact<'a>),
    Render(for<'a> fn(&Surroundings<'a>) -> Fact<'a>),
    /// It has no value where the problem has no format.
    Input(fn(&InputFormat, &'static dyn Language) -> Fact<'static>),
}

use Lookup::{Input, Problem, Render, Settings};

/// A dot makes a section: `Problem` has the field `Name`. A loop sees the fields in this order.
#[rustfmt::skip]
const KEYS: &[(&str, Lookup)] = &[
    ("Contest.Name", Problem(|it| Fact::Given(&it.problem.contest))),
    ("Contest.Div", Problem(|it| Fact::number_or_nil(it.problem.div))),
    ("Contest.Id", Problem(|it| Fact::given_or_nil(it.place().contest.as_deref()))),

    ("Problem.Name", Problem(|it| Fact::Given(&it.problem.name))),
    ("Problem.Score", Problem(|it| Fact::number_or_nil(it.problem.score))),
    ("Problem.Url", Problem(|it| Fact::given_or_nil(it.problem.link()))),
    ("Problem.TimeLimitMillis",
        Problem(|it| Fact::Number(it.judging.time_limit_millis().into()))),
    ("Problem.TimeLimitSeconds",
        Problem(|it| Fact::Text(seconds(it.judging.time_limit_millis())))),
    ("Problem.MemoryLimitMB", Problem(|it| Fact::Number(it.judging.memory_limit_mb().into()))),
    ("Problem.HasCustomChecker",
        Problem(|it| Fact::Flag(it.judging.compare().needs_a_checker()))),
    ("Problem.Compare", Problem(|it| Fact::Text(it.judging.compare().name().to_owned()))),
    ("Problem.Tolerance", Problem(|it| Fact::Text(format!("{:?}", it.judging.tolerance())))),
    ("Problem.Interactive", Problem(|it| Fact::Flag(it.problem.interactive))),
    ("Problem.InputFile",
        Problem(|it| Fact::given_or_nil(it.problem.stdio.input_file.as_deref()))),
    ("Problem.InputPattern",
        Problem(|it| Fact::given_or_nil(it.problem.stdio.input_pattern.as_deref()))),
    ("Problem.OutputFile",
        Problem(|it| Fact::given_or_nil(it.problem.stdio.output_file.as_deref()))),
    ("Problem.MainClass",
        Problem(|it| Fact::given_or_nil(it.problem.stdio.main_class.as_deref()))),
    ("Problem.Judge", Problem(|it| Fact::given_or_nil(it.place().judge.as_deref()))),
    ("Problem.Index", Problem(|it| Fact::Given(&it.place().index))),
    ("Problem.Slug", Problem(|it| Fact::Given(it.slug()))),
    ("Problem.Description.Intro",
        Problem(|it| it.problem.statement.as_ref().map_or(Fact::Nil, Fact::Prose))),
    ("Problem.Description.Notes", Problem(|it| Fact::Paragraphs(&it.problem.notes))),
    ("Problem.Description.Constraints", Problem(|it| Fact::Paragraphs(&it.problem.constraints))),
    ("Problem.Description.Modulo", Problem(|it| Fact::number_or_nil(it.modulus()))),
    ("Problem.Description.Input",
        Problem(|it| it.problem.input_section.as_ref().map_or(Fact::Nil, Fact::Prose))),
    ("Problem.Description.Output",
        Problem(|it| it.problem.output_section.as_ref().map_or(Fact::Nil, Fact::Prose))),

    ("ClassName", Problem(|it| Fact::Given(&it.problem.class_name))),
    ("CreateTime", Problem(|it| Fact::Number(it.created))),

    // `model/values.rs` makes records of these three.
    ("Method", Problem(|it| it.problem.signature.as_ref().map_or(Fact::Nil, Fact::Signature))),
    ("Examples", Problem(|it| Fact::Number(it.problem.examples.len() as i64))),
    ("Example", Render(|it| it.example_number())),

    // `model/class.rs` makes `Class` of these and `Method`. No template sees them as they are.
    ("Class.Design", Problem(|it| it.problem.design.as_ref().map_or(Fact::Nil, Fact::Design))),
    ("Class.SiteNames", Problem(|it| Fact::SiteNames(&it.problem.site_names))),

    ("Input.Format", Input(|format, _| Fact::Text(format.to_string()))),
    ("Input.Reader", Input(|format, language| code(Reader::in_one_piece(language, format)))),
    ("Input.Case", Input(|format, language| code(Reader::with_solve(language, format).map(|it| it.case)))),
    ("Input.Cases", Input(|format, language| code(Reader::with_solve(language, format).and_then(|it| it.cases)))),
    ("Input.ReadsLines", Input(|format, _| Fact::Flag(format.minds_lines()))),
    ("Input.ReadsToEnd", Input(|format, _| Fact::Flag(format.reads_to_the_end()))),

    ("CutBegin", Settings(|language, _| Fact::text_or_nil(language.cut_begin.as_ref()))),
    ("CutEnd", Settings(|language, _| Fact::text_or_nil(language.cut_end.as_ref()))),
    ("Language", Settings(|language, _| Fact::Text(language.name.clone()))),

    ("GeneratedFileName", Render(|it| it.path(it.destination, PathForm::FileName))),
    ("GeneratedFilePath", Render(|it| it.path(it.destination, PathForm::Absolute))),
    ("SolutionFile", Render(|it| it.path(it.solution, PathForm::Relative))),

    // The settings name the entries of these three, so `inputs.rs` looks those up by their prefix.
    ("Options", Settings(|_, template| Fact::Options(template.options.clone()))),
    ("AnyOption", Render(|_| Fact::Absent)),
    ("Dependencies", Render(|it| it.dependency_names())),
];

/// The fields of `Dependencies.NAME`.
pub const DEPENDENCY_FIELDS: [(&str, DependencyField); 5] = [
    ("Output", DependencyField::Text),
    (
        "GeneratedFileName",
        DependencyField::Path(PathForm::FileName),
    ),
    (
        "GeneratedFilePath",
        DependencyField::Path(PathForm::Absolute),
    ),
    (
        "WorkspacePath",
        DependencyField::Path(PathForm::InWorkspace),
    ),
    ("RelativePath", DependencyField::Path(PathForm::Relative)),
];

/// An `outputKey` of one of these names wins, since settings may have used it before we did.
pub const INPUT: &str = "Input";
pub const CLASS: &str = "Class";
/// The start of the key of one of the template's options.
pub const OPTION: &str = "Options.";
/// An option of whichever template sets it. A stub has to be in its tester's dialect.
pub const ANY_OPTION: &str = "AnyOption.";

// What a render depends on, though no template can name it.
pub const TRANSFORMERS: &str = "setting:transformers";
pub const TEMPLATE_FILE: &str = "setting:templateFile";
pub const LONG_NAME: &str = "setting:longIntTypeName";
/// How values are spelt is part of the program, so each render reads its version.
pub const VERSION: &str = "pitcrew:version";

/// This stops compiling when a problem gains a field. Give the field a row in [`KEYS`] and name it
/// here, or say here why templates do not see it.
const _: fn(problem::Problem, Example) = |problem, example| {
    let problem::Problem {
        name: _,
        contest: _,
        class_name: _,
        div: _,
        score: _,
        url: _,
        judging,
        interactive: _,
        languages: _, // No key: it only chooses the languages to render.
        statement: _,
        input_section: _,
        output_section: _,
        notes: _,
        constraints: _,
        signature: _,
        design: _,
        site_names: _,
        stdio,
        examples: _,
        is_page: _, // No key: it only settles which descriptor has the say.
    } = problem;
    let Judging {
        time_limit_millis: _,
        memory_limit_mb: _,
        compare: _,
        tolerance: _,
        relative_error: _, // No key: only the judge uses it.
    } = judging;
    let Stdio {
        input_file: _,
        input_pattern: _,
        output_file: _,
        main_class: _,
        input_format: _,
        inferred_format: _,
    } = stdio;
    // Each of these is a column; see `Fact::column`.
    let Example {
        input: _,
        output: _,
        note: _,
    } = example;
};

fn code(text: Option<String>) -> Fact<'static> {
    text.map_or(Fact::Nil, Fact::Code)
}

fn seconds(millis: u32) -> String {
    (f64::from(millis) / 1000.0).to_string()
}

pub fn find(key: &str) -> Option<Lookup> {
    let (_, lookup) = KEYS.iter().find(|(name, _)| *name == key)?;
    Some(*lookup)
}

pub fn find_dependency_field(field: &str) -> Option<DependencyField> {
    let (_, found) = DEPENDENCY_FIELDS.iter().find(|(name, _)| *name == field)?;
    Some(*found)
}

/// The fields of each section, with the roots under the empty name.
static SECTIONS: LazyLock<BTreeMap<&str, Vec<&str>>> = LazyLock::new(|| {
    let mut sections = BTreeMap::<&str, Vec<&str>>::new();
    for &(key, _) in KEYS {
        let mut rest = key;
        while !rest.is_empty() {
            let (section, field) = rest.rsplit_once('.').unwrap_or(("", rest));
            let fields = sections.entry(section).or_default();
            if !fields.contains(&field) {
                fields.push(field);
            }
            rest = section;
        }
    }
    sections
});

/// The words that a key can start with.
pub fn roots() -> &'static [&'static str] {
    &SECTIONS[""]
}

/// Nothing where `key` is not a section, as `Problem` is.
pub fn fields_of(key: &str) -> Option<&'static [&'static str]> {
    SECTIONS.get(key).map(Vec::as_slice)
}

/// Whether the word is ours alone. [`INPUT`] and [`CLASS`] are not.
pub fn is_root_key(word: &str) -> bool {
    word != INPUT && word != CLASS && roots().contains(&word)
}

/// Whether `name` has the form of a key, such as `Problem.Name`.
pub fn is_model_key(name: &str) -> bool {
    let root = name.split('.').next().unwrap_or_default();
    let is_in_a_key = |c: char| c.is_ascii_alphanumeric() || matches!(c, '.' | '_');
    is_root_key(root) && name.chars().all(is_in_a_key)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_key_is_documented() {
        let page = include_str!("../../docs/templates.md");
        let undocumented = roots()
            .iter()
            .find(|key| !page.contains(&format!("`{key}`")));
        assert_eq!(undocumented, None);
    }

    #[test]
    fn sections_come_from_the_dots_in_the_table() {
        assert_eq!(fields_of("Contest").unwrap(), ["Name", "Div", "Id"]);
        assert_eq!(fields_of("Problem").unwrap().last(), Some(&"Description"));
        assert_eq!(fields_of("Problem.Description").unwrap()[0], "Intro");
        assert_eq!(fields_of("Problem.Name"), None);
        assert!(is_root_key("Problem") && !is_root_key("Name"));
    }
}
