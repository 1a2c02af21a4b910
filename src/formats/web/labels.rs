//! The headings by which statements are laid out, in the languages of the main judges.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label {
    Statement,
    Constraints,
    Input,
    Output,
    Interaction,
    Note,
    Examples,
    SampleInput,
    SampleOutput,
}

/// Each is in lower case, and has no number.
#[rustfmt::skip]
const WORDS: [(Label, &str); 9] = [
    (Label::Statement, "problem statement|statement|problem|problem description|description|\
        問題文|문제|题目描述|условие"),
    (Label::Constraints, "constraints|constraint|constrains|limits|制約|제한|数据范围|ограничения"),
    (Label::Input, "input|inputs|the input|input format|input specification|input description|\
        input data|入力|入力形式|입력|输入|输入格式|输入描述|входные данные|формат входных данных|\
        формат ввода|ввод|entrada|wejście|date de intrare"),
    (Label::Output, "output|outputs|the output|output format|output specification|\
        output description|output data|出力|出力形式|출력|输出|输出格式|输出描述|выходные данные|\
        формат выходных данных|формат вывода|вывод|salida|saída|wyjście|date de ieșire"),
    (Label::Interaction, "interaction|interaction protocol|input and output|sample interaction|\
        入出力|протокол взаимодействия"),
    (Label::Note, "note|notes|hint|hints|explanation|注記|힌트|노트|提示|说明|примечание|замечание"),
    (Label::Examples, "example|examples|sample|samples|sample tests|sample test|sample case|\
        sample input and output|样例|输入输出样例|пример|примеры|ejemplo|exemplo|exemplu|przykład"),
    (Label::SampleInput, "sample input|example input|input sample|input example|入力例|예제 입력|\
        样例输入|输入样例|пример ввода|пример входных данных|exemplo de entrada|ejemplo de entrada"),
    (Label::SampleOutput, "sample output|example output|output sample|output example|\
        expected output|output for sample input|output for the sample input|出力例|예제 출력|\
        样例输出|输出样例|пример вывода|пример выходных данных|exemplo de saída|ejemplo de salida"),
];

/// No line that is a label has more bytes.
pub const LONGEST: usize = 160;

/// What a line is, if it is all one label, as `Sample Input #2:` and `INPUT (file a.in)` are.
pub fn of(line: &str) -> Option<Label> {
    let line = line.trim();
    if line.len() > LONGEST {
        return None;
    }
    let before_remark = line.split(['(', '（']).next()?.to_lowercase();
    let words = before_remark.split(|c: char| !c.is_alphabetic());
    let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
    let words = words.join(" ");
    let (label, _) = WORDS
        .iter()
        .find(|(_, all)| all.split('|').any(|own| own == words))?;
    Some(*label)
}

impl Label {
    /// What it means among the examples.
    pub fn as_of_a_sample(self) -> Option<Self> {
        match self {
            Self::Input | Self::SampleInput => Some(Self::SampleInput),
            Self::Output | Self::SampleOutput => Some(Self::SampleOutput),
            _ => None,
        }
    }
}
