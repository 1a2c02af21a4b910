//! The words that say something about an input, in the languages of the main judges.

/// What a statement calls an item.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Integer,
    /// One that may need more than 64 bits.
    HugeInteger,
    Real,
    Word,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cue {
    None,
    Line,
    /// Things that come one to a line.
    Lines,
    Case,
    Cases,
    Queries,
    /// How many there are of the thing before it.
    Amount,
    /// One item or more.
    Item(Kind),
    /// One item or more, of any kind.
    Value,
    /// Those of one word.
    Characters,
    /// A counter, which makes the number before it a count of something.
    Counter,
    /// A verb that says what the input has.
    Contains,
    /// What follows is a remark on what has been described.
    Remark,
    /// The sentence is about how the input ends.
    End,
    Length,
    And,
    /// A short word that ends a phrase, and is never a name.
    Particle,
}

pub fn cue_of(word: &str) -> Cue {
    if !word.is_ascii() {
        return foreign_cue(word);
    }
    let mut buffer = [0; 16];
    let Some(lower) = buffer.get_mut(..word.len()) else {
        return Cue::None;
    };
    lower.copy_from_slice(word.as_bytes());
    lower.make_ascii_lowercase();
    match &*lower {
        b"line" | b"row" => Cue::Line,
        b"lines" | b"rows" | b"pairs" | b"edges" => Cue::Lines,
        b"cases" | b"testcases" | b"tests" | b"datasets" | b"scenarios" => Cue::Cases,
        b"case" | b"testcase" | b"dataset" => Cue::Case,
        b"queries" => Cue::Queries,
        b"integer" | b"integers" => Cue::Item(Kind::Integer),
        b"real" | b"reals" | b"floating" | b"float" | b"floats" => Cue::Item(Kind::Real),
        b"string" | b"strings" | b"word" | b"words" => Cue::Item(Kind::Word),
        b"number" | b"numbers" | b"value" | b"values" | b"elements" => Cue::Value,
        b"character" | b"characters" | b"letter" | b"letters" | b"symbols" | b"digits" => {
            Cue::Characters
        }
        b"contain" | b"contains" | b"containing" | b"consist" | b"consists" | b"given" | b"has"
        | b"have" | b"follow" | b"follows" | b"followed" | b"input" | b"begins" | b"starts"
        | b"holds" | b"gives" | b"comes" => Cue::Contains,
        b"guaranteed" | b"guarantee" | b"assume" | b"note" | b"sum" | b"denoting" | b"denotes"
        | b"denote" | b"representing" | b"represents" | b"meaning" | b"means" | b"indicating"
        | b"if" | b"numbered" => Cue::Remark,
        b"terminated" | b"terminates" | b"ends" | b"end" => Cue::End,
        b"length" | b"size" => Cue::Length,
        b"and" => Cue::And,
        b"the" | b"of" | b"in" | b"is" | b"are" | b"to" | b"or" | b"for" | b"on" | b"by"
        | b"with" | b"that" | b"which" | b"where" | b"each" | b"from" | b"an" | b"as" | b"be"
        | b"it" | b"at" | b"th" => Cue::Particle,
        _ => Cue::None,
    }
}

/// Korean and Russian words have endings, and Japanese has no spaces, so these go by parts.
fn foreign_cue(word: &str) -> Cue {
    const STARTS: [(&str, Cue); 10] = [
        ("줄", Cue::Line),
        ("行", Cue::Line),
        ("строк", Cue::Line),
        ("개", Cue::Counter),
        ("個", Cue::Counter),
        ("와", Cue::And),
        ("과", Cue::And),
        ("цел", Cue::Item(Kind::Integer)),
        ("числ", Cue::Value),
        ("чисел", Cue::Value),
    ];
    const PARTS: [(&str, Cue); 20] = [
        ("테스트", Cue::Cases),
        ("テストケース", Cue::Cases),
        ("문자열", Cue::Item(Kind::Word)),
        ("단어", Cue::Item(Kind::Word)),
        ("이진수", Cue::Item(Kind::Word)),
        ("文字列", Cue::Item(Kind::Word)),
        ("실수", Cue::Item(Kind::Real)),
        ("소수점", Cue::Item(Kind::Real)),
        ("実数", Cue::Item(Kind::Real)),
        ("小数", Cue::Item(Kind::Real)),
        ("веществен", Cue::Item(Kind::Real)),
        ("정수", Cue::Item(Kind::Integer)),
        ("자연수", Cue::Item(Kind::Integer)),
        ("整数", Cue::Item(Kind::Integer)),
        ("주어", Cue::Contains),
        ("입력", Cue::Contains),
        ("与え", Cue::Contains),
        ("содерж", Cue::Contains),
        ("길이", Cue::Length),
        ("크기", Cue::Length),
    ];
    if word.starts_with("개수") || word.starts_with("갯수") {
        return Cue::Amount;
    }
    if matches!(word, "и" | "と") {
        return Cue::And;
    }
    let by_start = STARTS.iter().find(|(start, _)| word.starts_with(start));
    let found = by_start.or_else(|| PARTS.iter().find(|(part, _)| word.contains(part)));
    found.map_or(Cue::None, |(_, cue)| *cue)
}

pub fn spelt_number(word: &str) -> Option<i128> {
    const ENGLISH: [&str; 11] = [
        "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve",
    ];
    const KOREAN: [&str; 9] = [
        "두", "세", "네", "다섯", "여섯", "일곱", "여덟", "아홉", "열",
    ];
    let in_english = ENGLISH.iter().position(|it| it.eq_ignore_ascii_case(word));
    let place = in_english.or_else(|| KOREAN.iter().position(|it| *it == word))?;
    Some(place as i128 + 2)
}

pub fn says_input_runs_to_its_end(text: &str) -> bool {
    const PHRASES: [&str; 12] = [
        "EOF",
        "end of file",
        "end-of-file",
        "end of the file",
        "end of input",
        "end of the input",
        "one or more lines",
        "several lines",
        "multiple lines",
        "파일의 끝",
        "여러 줄",
        "입력의 끝",
    ];
    PHRASES.iter().any(|phrase| text.contains(phrase))
}
