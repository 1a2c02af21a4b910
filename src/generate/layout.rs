//! Lists a problem's outputs and works out their paths. It reads no file and no ledger.

use std::collections::{BTreeSet, HashMap};
use std::path::Path;
use std::sync::Arc;

use super::inputs::Input;
use super::own_solution::OwnSolution;
use super::renders::RenderRecord;
use super::snapshot::Snapshot;
use crate::base::diagnostic::Diagnostic;
use crate::base::digest::Digest;
use crate::base::workspace::expand_home;
use crate::input;
use crate::problem::{Kind, Problem};
use crate::project::Project;
use crate::render::{
    Earlier, Library, Pattern, ProblemInputs, Reads, RenderInputs, TemplateInputs,
};
use crate::settings::{LanguageSettings, Located, Settings, TemplateDef};
use crate::store::{OutputPath, ProblemRow};

/// The part of a project that any thread can use.
#[derive(Clone, Copy)]
pub struct PassContext<'p> {
    pub settings: &'p Settings,
    pub library: &'p Library,
}

impl<'p> PassContext<'p> {
    pub fn of(project: &'p Project) -> Self {
        Self {
            settings: project.settings(),
            library: project.library(),
        }
    }

    pub fn problem_inputs<'a>(&self, row: &ProblemRow, problem: &'a Problem) -> ProblemInputs<'a> {
        let overrides = self.settings.overrides(&row.title(), &row.name);
        ProblemInputs::new(problem, overrides, row.created)
    }

    /// Where the settings give the problem a format that is wrong, or does not fit its samples.
    fn fault_in_format(&self, row: &ProblemRow, problem: &Problem) -> Option<Diagnostic> {
        let own = self
            .settings
            .overrides(&row.title(), &row.name)?
            .input_format?;
        let cause = input::parse_for(&own.text, &problem.examples).err()?;
        let message = format!("inputFormat, for {}: {cause}", row.title());
        (problem.kind() == Kind::Stdio).then(|| own.origin.error(message))
    }

    /// What `output` is rendered from, with no earlier template and no file.
    pub fn render_inputs<'a>(
        &self,
        output: &Output<'p>,
        problem: &'a ProblemInputs<'a>,
    ) -> RenderInputs<'a>
    where
        'p: 'a,
    {
        RenderInputs {
            template: self.template_inputs(output),
            problem,
            example: output.example,
            earlier: &[],
            file: None,
            solution: None,
        }
    }

    fn template_inputs(&self, output: &Output<'p>) -> TemplateInputs<'p> {
        TemplateInputs {
            library: self.library,
            language: output.language,
            def: output.def,
        }
    }

    /// Adds to `inputs` those of an output's `reads` that are settings or template files.
    pub(super) fn note_reads(
        &self,
        output: &Output<'p>,
        reads: &Reads,
        inputs: &mut BTreeSet<Input>,
    ) {
        let template = self.template_inputs(output);
        let keys: Vec<String> = reads
            .keys()
            .filter(|key| template.has(key))
            .cloned()
            .collect();
        if !keys.is_empty() {
            inputs.insert(Input::Read {
                language: output.language.name.clone(),
                template: output.def.name.clone(),
                keys,
            });
        }
    }
}

/// One render: a template, in a language, and under `forEach` for one example.
pub struct Output<'p> {
    pub language: &'p LanguageSettings,
    pub def: &'p TemplateDef,
    pub example: Option<usize>,
    /// The pattern of its file's name. Nothing where it only binds a key.
    pub pattern: Option<String>,
    /// Nothing where there is no pattern, or that has a fault.
    pub path: Option<OutputPath>,
    pub owned_by_other_language: bool,
    /// Of its last render.
    pub last: Option<RenderRecord>,
}

impl<'p> Output<'p> {
    pub fn new(
        language: &'p LanguageSettings,
        def: &'p TemplateDef,
        example: Option<usize>,
    ) -> Self {
        Self {
            language,
            def,
            example,
            pattern: None,
            path: None,
            owned_by_other_language: false,
            last: None,
        }
    }

    /// The path, if this render is the one that writes it.
    pub fn own_path(&self) -> Option<&OutputPath> {
        if self.owned_by_other_language {
            None
        } else {
            self.path.as_ref()
        }
    }

    pub fn last_path(&self) -> Option<&OutputPath> {
        self.last.as_ref()?.path.as_ref()
    }

    pub fn has_bad_pattern(&self) -> bool {
        self.pattern.is_some() && self.path.is_none()
    }

    pub fn is_solution(&self, kind: Kind) -> bool {
        self.language.recipe(kind).submit.as_ref() == Some(&self.def.name)
    }

    /// What later renders see of it, given the record that stands and any text that is newer.
    pub fn as_earlier(&self, record: Option<&RenderRecord>, text: Option<Arc<str>>) -> Earlier {
        Earlier {
            template: self.def.name.clone(),
            output_key: self.def.output_key.as_ref().map(|key| key.text.clone()),
            path: self.path.as_ref().map(|path| path.as_path().to_owned()),
            // One that has not run has some text, which is asked for if it turns out to be read.
            digest: record.map_or(Some(Digest(0)), |record| record.digest),
            text: text.or_else(|| record?.text.clone()),
        }
    }
}

/// Which paths a problem's outputs get.
#[derive(Clone, Copy, PartialEq)]
pub enum Paths {
    /// Those that the settings give.
    Current,
    /// Those of its last pass. A new output follows the old patterns.
    Old,
}

impl Paths {
    /// Those that its last pass chose.
    pub fn of(row: &ProblemRow) -> Self {
        if row.keeps_old_paths {
            Self::Old
        } else {
            Self::Current
        }
    }
}

pub struct Layout<'p> {
    /// A language at a time, each in the order of rendering.
    pub outputs: Vec<Output<'p>>,
    pub code_root: Located,
    /// The user's own solution. The problem then gets only the files of its cases, beside that.
    pub own_solution: Option<OwnSolution<'p>>,
    /// What was read to make it.
    pub(super) inputs: BTreeSet<Input>,
    pub(super) faults: Vec<Diagnostic>,
    suffix: String,
}

impl<'p> Layout<'p> {
    /// `row` is the snapshot's, but maybe with another suffix.
    pub fn new(
        context: PassContext<'p>,
        snapshot: &Snapshot,
        row: &ProblemRow,
        paths: Paths,
    ) -> Self {
        let mut layout = Self {
            outputs: Vec::new(),
            code_root: context.settings.code_root.clone(),
            own_solution: OwnSolution::of(
                context.settings,
                context.library.workspace(),
                row,
                snapshot.problem.kind(),
            ),
            inputs: BTreeSet::new(),
            faults: Vec::new(),
            suffix: row.suffix.clone(),
        };
        if paths == Paths::Old {
            layout.code_root.text.clone_from(&snapshot.record.code_root);
        }
        layout
            .faults
            .extend(context.fault_in_format(row, &snapshot.problem));
        let problem = context.problem_inputs(row, &snapshot.problem);
        for language in layout.languages(context.settings, row, &snapshot.problem) {
            for def in &language.recipe(snapshot.problem.kind()).templates {
                for mut output in outputs_of(language, def, snapshot, paths) {
                    if let Some(own) = &layout.own_solution
                        && own.path_of(&def.name, output.example, "").is_none()
                    {
                        continue;
                    }
                    layout.place(context, &mut output, &problem, paths);
                    layout.outputs.push(output);
                }
            }
        }
        layout.give_shared_paths_to_the_first_language();
        layout
    }

    fn languages(
        &mut self,
        settings: &'p Settings,
        row: &ProblemRow,
        problem: &Problem,
    ) -> Vec<&'p LanguageSettings> {
        let overrides = settings
            .overrides(&row.title(), &row.name)
            .unwrap_or_default();
        let of_own_solution = self
            .own_solution
            .iter()
            .map(|own| own.language.name.clone());
        let of_own_solution: Vec<String> = of_own_solution.collect();
        let names = if !of_own_solution.is_empty() {
            &of_own_solution
        } else if !overrides.languages.is_empty() {
            &overrides.languages
        } else if !problem.languages.is_empty() {
            &problem.languages
        } else {
            self.inputs.insert(Input::ActiveLanguages);
            &settings.active_languages
        };
        let mut languages: Vec<&LanguageSettings> = Vec::new();
        for name in names {
            self.inputs.insert(Input::Layout {
                language: name.clone(),
                kind: problem.kind(),
            });
            match settings.language(name) {
                Ok(language) => {
                    if languages
                        .iter()
                        .all(|earlier| earlier.name != language.name)
                    {
                        languages.push(language);
                    }
                }
                Err(fault) => {
                    let descriptor = row.source.as_deref().unwrap_or(Path::new(""));
                    self.faults.push(fault.in_file(descriptor.display()));
                }
            }
        }
        languages
    }

    /// Gives `output` its path.
    fn place(
        &mut self,
        context: PassContext<'p>,
        output: &mut Output<'p>,
        problem: &ProblemInputs<'_>,
        paths: Paths,
    ) {
        let (Some(text), Some(own)) = (&output.pattern, &output.def.output) else {
            return;
        };
        let pattern = Located {
            text: text.clone(),
            origin: own.origin.clone(),
        };
        let mut reads = Reads::new();
        let found = self.path_of(context, output, problem, &pattern, &mut reads);
        context.note_reads(output, &reads, &mut self.inputs);
        match (found, output.last_path()) {
            (Ok(_), Some(old)) if paths == Paths::Old => output.path = Some(old.clone()),
            (Ok(path), _) => output.path = Some(path),
            (Err(fault), _) => self.faults.push(fault),
        }
    }

    /// Where `pattern` leads for `output`, which need not be one of the layout's own.
    pub fn path_of(
        &self,
        context: PassContext<'p>,
        output: &Output<'p>,
        problem: &ProblemInputs<'_>,
        pattern: &Located,
        reads: &mut Reads,
    ) -> Result<OutputPath, Diagnostic> {
        if let Some(own) = &self.own_solution
            && let Some(path) = own.path_of(&output.def.name, output.example, &self.suffix)
        {
            return Ok(path);
        }
        let inputs = context.render_inputs(output, problem);
        let mut filler = Pattern {
            inputs: &inputs,
            suffix: &self.suffix,
            reads,
        };
        let folder = filler.path(&self.code_root)?;
        let name = filler.path(pattern)?;
        if matches!(
            name.rsplit(std::path::is_separator).next(),
            None | Some("" | "." | "..")
        ) {
            let cause = format!("`{}` gives no file name for this problem", pattern.text);
            return Err(pattern.origin.error(cause));
        }
        let workspace = context.library.workspace();
        let file = workspace
            .path(expand_home(&folder))
            .join(expand_home(&name));
        Ok(OutputPath::of(workspace, &file))
    }

    /// Such as the statement's page, which each language asks for.
    fn give_shared_paths_to_the_first_language(&mut self) {
        let mut first_at = HashMap::new();
        for output in &mut self.outputs {
            if let Some(path) = &output.path {
                let first = first_at
                    .entry(path.folded())
                    .or_insert(&output.language.name);
                output.owned_by_other_language = **first != output.language.name;
            }
        }
    }

    /// The file of the template that makes the solution in `language`.
    pub fn solution_path(&self, language: &LanguageSettings, kind: Kind) -> Option<&OutputPath> {
        let is_its = |output: &&Output<'_>| {
            output.language.name == language.name && output.is_solution(kind)
        };
        self.outputs.iter().find(is_its)?.path.as_ref()
    }
}

/// The outputs of one template, with their patterns and last records but no paths yet.
fn outputs_of<'p>(
    language: &'p LanguageSettings,
    def: &'p TemplateDef,
    snapshot: &Snapshot,
    paths: Paths,
) -> Vec<Output<'p>> {
    let mut records = HashMap::new();
    let mut pattern = def.output.as_ref().map(|own| own.text.clone());
    for record in &snapshot.record.renders {
        if record.template != def.name || record.language != language.name {
            continue;
        }
        records.insert(record.example, record);
        if paths == Paths::Old && pattern.is_some() && record.pattern.is_some() {
            pattern.clone_from(&record.pattern);
        }
    }
    let examples = if def.for_each_example {
        (0..snapshot.problem.examples.len()).map(Some).collect()
    } else {
        vec![None]
    };
    let mut outputs = Vec::new();
    for example in examples {
        outputs.push(Output {
            pattern: pattern.clone(),
            last: records.remove(&example).cloned(),
            ..Output::new(language, def, example)
        });
    }
    outputs
}
