//! `case`: adds a case, accepts an answer, or lists the cases.

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use crate::base::text::{count, excerpt, one_line};
use crate::cli::args::{CaseAction, CaseArgs, SolutionArg};
use crate::cli::choice::ChosenSolution;
use crate::cli::context::Context;
use crate::cli::error::{CommandError, CommandResult};
use crate::cli::output::{say, tell};
use crate::judge::{Acceptance, OwnCases};
use crate::platform::terminal::END_OF_INPUT;

pub fn run(context: &Context, args: &CaseArgs) -> CommandResult {
    let wanted = SolutionArg {
        problem: args.problem.clone(),
        language: args.language.clone(),
        solution: None,
    };
    let chosen = ChosenSolution::find(context, &wanted)?;
    match &args.action {
        CaseAction::Add { output } => add(&chosen, output.as_deref())?,
        CaseAction::Accept { case } => accept(&chosen, case)?,
        CaseAction::List => list(&chosen)?,
    }
    Ok(ExitCode::SUCCESS)
}

fn add(chosen: &ChosenSolution, answer: Option<&str>) -> CommandResult<()> {
    if io::stdin().is_terminal() {
        tell(format!(
            "type or paste an input for {}, and then {END_OF_INPUT}",
            one_line(&chosen.name())
        ));
    }
    let input = io::read_to_string(io::stdin())
        .map_err(|error| CommandError::usage(format!("standard input: {error}")))?;
    if input.trim().is_empty() {
        return Err(CommandError::usage(
            "standard input is empty, so no case is added",
        ));
    }
    let file = OwnCases::of(chosen.cold_judge(), &chosen.solution).add(&input, answer)?;
    say!("added {}", chosen.workspace.name(&file).display())?;
    if answer.is_none() {
        let name = file.file_stem().unwrap_or_default().display();
        say!("it has no answer; `pitcrew case accept {name}` takes the solution's")?;
    }
    Ok(())
}

fn accept(chosen: &ChosenSolution, case: &str) -> CommandResult<()> {
    let name = chosen.name();
    match OwnCases::of(chosen.judge()?, &chosen.solution).accept(case)? {
        Acceptance::PassesAlready => say!("{name} passes case {case} already")?,
        Acceptance::SavedIn(file) => {
            let file = chosen.workspace.name(&file);
            say!("the answer of {name} is accepted, in {}", file.display())?;
        }
    }
    Ok(())
}

fn list(chosen: &ChosenSolution) -> CommandResult<()> {
    let cases = OwnCases::of(chosen.cold_judge(), &chosen.solution).list()?;
    say!("{} has {}", chosen.name(), count(cases.len(), "case"))?;
    let short = |text: &str| excerpt(&one_line(&text.trim_end().replace('\n', " / ")));
    for case in cases {
        let mut answers: Vec<String> = case.answers.iter().map(|text| short(text)).collect();
        if answers.is_empty() {
            answers.push("(no answer)".to_owned());
        }
        let name = case.name.as_deref().unwrap_or("sample");
        let (input, answers) = (short(&case.input), answers.join("  or  "));
        say!("{:>3}  {name:10}  {input}  ->  {answers}", case.number)?;
    }
    Ok(())
}
