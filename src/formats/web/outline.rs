//! Cuts a statement into its sections and its samples, by the lines that head them.

use std::collections::VecDeque;

use super::html::{Element, Piece, Span, is_among};
use super::labels::{self, Label};
use super::sample;

/// Which lines can head a section. Any can head a sample.
#[derive(Clone, Copy, PartialEq)]
pub enum Headings {
    /// Those that are marked up as headings.
    Marked,
    /// On a site whose markup we do not know: any that is in no table.
    AnyLine,
}

#[derive(Default)]
pub struct Outline<'h> {
    pub statement: Vec<Span<'h>>,
    pub constraints: Vec<Span<'h>>,
    pub input: Vec<Span<'h>>,
    pub output: Vec<Span<'h>>,
    /// Each section of another kind, such as one on partial scores.
    pub notes: Vec<Span<'h>>,
    pub samples: Vec<Sample<'h>>,
    pub has_interaction: bool,
}

#[derive(Default)]
pub struct Sample<'h> {
    pub input: String,
    pub output: Option<String>,
    pub note: Vec<Span<'h>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Statement,
    Constraints,
    Input,
    Output,
    Notes,
    Examples,
    AfterExamples,
}

/// The words between two blocks' edges.
#[derive(Default)]
struct Line {
    start: usize,
    text: String,
    is_heading: bool,
    is_in_table: bool,
}

struct Cutter<'h> {
    outline: Outline<'h>,
    headings: Headings,
    section: Section,
    /// From the start of what has not been put anywhere.
    rest: Span<'h>,
    /// The labels that wait for their blocks. In a table, both come before either block.
    waiting: VecDeque<Label>,
}

impl<'h> Outline<'h> {
    pub fn of(body: Span<'h>, headings: Headings) -> Self {
        let mut cutter = Cutter {
            outline: Self::default(),
            headings,
            section: Section::Statement,
            rest: body,
            waiting: VecDeque::new(),
        };
        cutter.walk(body);
        cutter.put_away(body.end, body.end);
        cutter.outline
    }
}

fn is_heading(element: Element<'_>) -> bool {
    is_among("h1 h2 h3 h4 h5 h6", element.name())
        || element.is(".section-title")
        || (element.is("b") && element.attribute("id").is_some())
}

impl<'h> Cutter<'h> {
    fn walk(&mut self, mut body: Span<'h>) {
        let mut line = Line::default();
        let mut tables = 0_usize;
        loop {
            let place = body.start;
            let element = match body.take() {
                None => return,
                Some(Piece::Text(text)) => {
                    if line.text.len() <= labels::LONGEST {
                        line.text += text.trim();
                        line.text.push(' ');
                    }
                    continue;
                }
                Some(Piece::End(element)) => {
                    tables = tables.saturating_sub(element.is("table").into());
                    if element.is_block() {
                        self.end_line(&line, body.start);
                        line = Line::starting(body.start, tables);
                    }
                    continue;
                }
                Some(Piece::Start(element)) => element,
            };
            if element.is_unseen() {
                body.skip(element);
                continue;
            }
            tables += usize::from(element.is("table"));
            let may_be_a_sample = is_among("pre textarea code samp", element.name());
            if element.is_block() || (may_be_a_sample && labels::of(&line.text).is_some()) {
                self.end_line(&line, place);
                line = Line::starting(place, tables);
            }
            line.is_heading |= is_heading(element);
            if may_be_a_sample {
                body.skip(element);
                if line.text.trim().is_empty() {
                    self.block(element);
                }
                // A line that has code in it is no label.
                line.text += if element.is_block() { "" } else { "code" };
            }
        }
    }

    /// `end` is the place after the line.
    fn end_line(&mut self, line: &Line, end: usize) {
        if line.text.trim().is_empty() {
            return;
        }
        let label = labels::of(&line.text);
        let is_described = !self.outline.input.is_empty() && self.section == Section::Output;
        let of_a_sample = match label {
            Some(Label::SampleInput | Label::SampleOutput) => label,
            Some(Label::Input) if is_described => Some(Label::SampleInput),
            Some(label) if self.section == Section::Examples => label.as_of_a_sample(),
            _ => None,
        };
        if let Some(label) = of_a_sample {
            self.put_away(line.start, end);
            self.section = Section::Examples;
            self.waiting.retain(|earlier| *earlier != label);
            return self.waiting.push_back(label);
        }
        let may_head = self.headings == Headings::AnyLine && !line.is_in_table && label.is_some();
        if !line.is_heading && !may_head {
            return;
        }
        self.outline.has_interaction |= label == Some(Label::Interaction);
        let (section, keeps_heading) = match (label, self.section) {
            (Some(Label::Examples), _) => (Section::Examples, false),
            (Some(Label::Constraints), _) => (Section::Constraints, false),
            (_, Section::Examples | Section::AfterExamples) if !self.outline.samples.is_empty() => {
                (Section::AfterExamples, true)
            }
            (Some(Label::Statement), _) => (Section::Statement, false),
            (Some(Label::Input), _) => (Section::Input, false),
            (Some(Label::Output), _) => (Section::Output, false),
            (Some(Label::Interaction), _) | (_, Section::Output) => (Section::Output, true),
            (_, Section::Statement) => (Section::Statement, true),
            _ => (Section::Notes, true),
        };
        self.put_away(line.start, if keeps_heading { line.start } else { end });
        self.section = section;
        self.waiting.clear();
    }

    fn block(&mut self, block: Element<'h>) {
        let parts = match self.waiting.pop_front() {
            Some(label) => vec![(label, sample::text_of(block))],
            None if self.section == Section::Examples && self.headings == Headings::AnyLine => {
                sample::labelled_parts(&sample::text_of(block))
            }
            None => return,
        };
        for (label, text) in parts {
            self.put_away(block.index, block.after().start);
            let samples = &mut self.outline.samples;
            match samples.last_mut() {
                Some(last) if label == Label::SampleOutput && last.output.is_none() => {
                    last.output = Some(text);
                }
                _ if label == Label::SampleOutput => samples.push(Sample {
                    output: Some(text),
                    ..Sample::default()
                }),
                _ => samples.push(Sample {
                    input: text,
                    ..Sample::default()
                }),
            }
        }
    }

    /// Gives the section in hand all up to `end`, and goes on from `next`.
    fn put_away(&mut self, end: usize, next: usize) {
        let span = self.rest.up_to(end);
        self.rest = self.rest.from(next);
        let outline = &mut self.outline;
        let spans = match (self.section, outline.samples.last_mut()) {
            (Section::Statement, _) => &mut outline.statement,
            (Section::Constraints, _) => &mut outline.constraints,
            (Section::Input, _) => &mut outline.input,
            (Section::Output, _) => &mut outline.output,
            (Section::Examples | Section::AfterExamples, Some(sample)) => &mut sample.note,
            _ => &mut outline.notes,
        };
        spans.push(span);
    }
}

impl Line {
    fn starting(start: usize, tables: usize) -> Self {
        Self {
            start,
            is_in_table: tables > 0,
            ..Self::default()
        }
    }
}
