//! What a lecturer gets of a lesson's questions: the key for all seeds, and a handout for one.

use proxlab_documents::Scenario;
use proxlab_documents::lesson::Ask;
use proxlab_messages::{Language, number};
use proxlab_problem::linear::largest;
use proxlab_protocol::{Exercise, Homework};
use proxlab_words::{CsvStyle, line_latex, prose_latex, typeset};

use super::truth::Truth;
use crate::algebra::{Expr, Medium, Number, Relation};
use crate::document::{WorkedStep, statement_latex};

fn solved(
    homework: &Homework,
    exercise: &Exercise,
    seed: Option<u32>,
    language: Language,
) -> Result<Truth, String> {
    let mut scenario =
        Scenario::from_json(&exercise.scenario).map_err(|refusal| language.refusal(&refusal))?;
    seed.into_iter().for_each(|seed| homework.draw.apply(seed, &mut scenario));
    let mut truth = Truth::of(&scenario, exercise.run, &exercise.question, language)?;
    // The solver is right to six digits, and what it leaves of a 0 is no answer to hand out.
    let noise = 1e-9 * largest(truth.numbers.iter().copied()).max(1.0);
    truth
        .numbers
        .iter_mut()
        .for_each(|it| *it = if it.abs() < noise { 0.0 } else { number(*it, 6).parse().unwrap_or(*it) });
    Ok(truth)
}

fn choice<'a>(exercise: &'a Exercise, truth: &Truth) -> Option<&'a str> {
    let chosen = exercise.choices.get(truth.numbers[0] as usize).map_or("?", String::as_str);
    (exercise.question.ask == Ask::Choice).then_some(chosen)
}

/// A row for each question, and for each seed where its constants are drawn. One that has no answer says why.
pub fn key(homework: &Homework, style: CsvStyle, language: Language) -> String {
    let draw = &homework.draw;
    let is_drawn =
        |exercise: &&Exercise| Scenario::from_json(&exercise.scenario).is_ok_and(|it| draw.concerns(&it));
    let (drawn, shared): (Vec<_>, Vec<_>) = homework.exercises.iter().partition(is_drawn);
    let drawn = (1..=draw.seeds).flat_map(|seed| drawn.iter().map(move |exercise| (Some(seed), *exercise)));
    let mut rows: Vec<(Vec<String>, Vec<String>)> = Vec::new();
    for (seed, exercise) in shared.into_iter().map(|exercise| (None, exercise)).chain(drawn) {
        let values = seed.map_or(Vec::new(), |seed| draw.values(seed));
        let constants = (0..draw.ranges.len()).map(|i| style.number(values.get(i).map(|it| it.1)));
        let given = [style.number(seed.map(f64::from))].into_iter().chain(constants);
        let answer = match solved(homework, exercise, seed, language) {
            Ok(truth) => choice(exercise, &truth).map_or_else(
                || truth.numbers.iter().map(|it| style.number(Some(*it))).collect(),
                |words| vec![style.text(words)],
            ),
            Err(cause) => vec![style.text(&cause)],
        };
        rows.push((
            given.chain([exercise.card.to_string(), style.text(&exercise.words[2])]).collect(),
            answer,
        ));
    }
    let width = rows.iter().map(|row| row.1.len()).max().unwrap_or(1);
    let headings = ["seed".to_owned()]
        .into_iter()
        .chain(draw.ranges.keys().map(|name| style.text(&format!("constant.{name}"))))
        .chain(["card", "question"].map(str::to_owned))
        .chain((1..=width).map(|i| format!("answer{i}")));
    rows.into_iter().fold(style.preamble().to_owned() + &style.line(headings), |text, (given, mut answer)| {
        answer.resize(width, String::new());
        text + &style.line(given.into_iter().chain(answer))
    })
}

/// A whole document: the questions, and from a new page their answers with the worked steps.
pub fn handout(homework: &Homework, language: Language) -> String {
    let (mut questions, mut answers) = (String::new(), String::new());
    let seed = homework.seed.filter(|_| !homework.draw.ranges.is_empty());
    for (index, exercise) in homework.exercises.iter().enumerate() {
        let [title, text, question, written] = &exercise.words;
        let heading = format!("\\subsection*{{{}. {}}}\n", index + 1, line_latex(title));
        let choices: String =
            exercise.choices.iter().map(|it| format!("\\item{{}} {}\n", line_latex(it))).collect();
        let is_choice = exercise.question.ask == Ask::Choice && !choices.is_empty();
        let choices = if is_choice {
            format!("\\begin{{itemize}}\n{choices}\\end{{itemize}}\n")
        } else {
            String::new()
        };
        let (given, answer) = match solved(homework, exercise, seed, language) {
            Ok(truth) => (given(&truth, exercise, language), answer(&truth, exercise, language)),
            Err(cause) => (String::new(), prose_latex(&cause)),
        };
        questions += &format!(
            "{heading}{}{given}\\textbf{{{}}}\n{choices}\n",
            prose_latex(text),
            line_latex(question)
        );
        answers += &format!("{heading}{answer}{}", prose_latex(written));
    }
    let number =
        seed.map_or(String::new(), |seed| language.fill("question.for-seed", &[("n", &seed.to_string())]));
    format!(
        "\\documentclass{{article}}\n\\usepackage{{amsmath,amssymb}}\n\\setlength{{\\parindent}}{{0pt}}\n\
         \\setlength{{\\parskip}}{{0.5em}}\n\\renewcommand{{\\labelitemi}}{{$\\circ$}}\n\\raggedright\n\
         \\newcommand{{\\htmlData}}[2]{{#2}}\n\\begin{{document}}\n\\section*{{{}}}\n{number}\n{questions}\
         \\newpage\n\\section*{{{}}}\n{number}\n{answers}\\end{{document}}\n",
        line_latex(&homework.title),
        language.say("question.answers"),
    )
}

/// The problem, the method, and what the step starts from.
fn given(truth: &Truth, exercise: &Exercise, language: Language) -> String {
    let step = WorkedStep::new(&truth.run, truth.k, language, exercise.notation);
    let start = step.lines.iter().take(1).flat_map(|line| line.formulas());
    let start: Vec<String> = start.map(|it| format!("${}$", it.printed(Medium::Latex))).collect();
    let method = line_latex(&language.method(truth.run.spec().method));
    // Books differ on how λ enters, so the step is spelled out.
    let (problem, spec) = (truth.run.problem(), truth.run.spec());
    let formulas = [typeset::step, typeset::definitions].map(|lines| lines(problem, spec, exercise.notation));
    let formulas: String =
        formulas.concat().iter().map(|line| format!("\\hspace*{{1em}}${line}$\n\n")).collect();
    format!(
        "{}\n{method}: {}.\n\n{formulas}",
        statement_latex(truth.run.problem().spec(), language),
        start.join(",\\quad ")
    )
}

fn answer(truth: &Truth, exercise: &Exercise, language: Language) -> String {
    let numbers: Vec<Number> = truth.numbers.iter().copied().map(Number::Rounded).collect();
    let numbers = || format!("${}$", Relation::from(Expr::numbers(&numbers)).printed(Medium::Latex));
    let step = truth
        .is_of_one_step
        .then(|| WorkedStep::new(&truth.run, truth.k, language, exercise.notation).latex());
    let value = choice(exercise, truth).map_or_else(numbers, line_latex);
    format!("\\textbf{{{}}} {value}\n\n{}\n", language.say("question.answer"), step.unwrap_or_default())
}
