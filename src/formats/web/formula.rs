//! Finds the TeX of a formula, in whichever form a site or its scripts have left it.

use super::html::{Element, Html, Piece};

/// MathML that is nested deeper is left out.
const DEEPEST: usize = 24;

pub struct Formula {
    pub tex: String,
    /// It has a line of its own.
    pub is_displayed: bool,
}

/// What stands for `element`, if it is a formula or a picture of one. The TeX is empty where
/// another element gives it.
pub fn of(element: Element<'_>) -> Option<Formula> {
    let script_type = element.attribute("type").filter(|_| element.is("script"));
    let is_drawn =
        element.is("mjx-container") || element.classes().any(|it| it.starts_with("MathJax"));
    let tex = if script_type.is_some_and(|kind| kind.starts_with("math/tex")) {
        element.inside().text()
    } else if element.is(".MathJax_Preview") || (is_drawn && is_followed_by_its_tex(element)) {
        String::new()
    } else if is_drawn || element.is("math") || element.is(".katex") {
        hidden_tex(element).unwrap_or_else(|| element.words())
    } else if element.is("var") || element.is(".math") {
        hidden_tex(element).unwrap_or_else(|| with_scripts(element, str::to_owned))
    } else if element.is(".tex-span") {
        with_scripts(element, escaped)
    } else {
        return None;
    };
    let is_displayed = script_type.is_some_and(|kind| kind.contains("display"))
        || element
            .classes()
            .any(|it| it.to_lowercase().ends_with("display"))
        || matches!(element.attribute("display"), Some("true" | "block"));
    let tex = without_delimiters(tex.trim()).to_owned();
    Some(Formula { tex, is_displayed })
}

fn is_followed_by_its_tex(drawn: Element<'_>) -> bool {
    match drawn.after().take() {
        Some(Piece::Start(next)) => next.is("script"),
        Some(Piece::Text(next)) => next.starts_with('$'),
        _ => false,
    }
}

/// The source that a script has kept beside its drawing. A single-file page has only the MathML.
fn hidden_tex(element: Element<'_>) -> Option<String> {
    let mut sources = ["annotation", "script", ".mjx-copytext"].into_iter();
    if let Some(source) = sources.find_map(|selector| element.find(selector)) {
        return Some(source.inside().text());
    }
    if let Some(math) = element
        .find("math")
        .or(element.is("math").then_some(element))
    {
        return Some(from_mathml(math, 0));
    }
    let html = Html::parse(element.attribute("data-mathml")?);
    Some(from_mathml(html.whole().find("math")?, 0))
}

fn without_delimiters(tex: &str) -> &str {
    for (open, close) in [("$$", "$$"), ("$", "$"), (r"\(", r"\)"), (r"\[", r"\]")] {
        if let Some(inner) = tex.strip_prefix(open).and_then(|it| it.strip_suffix(close)) {
            return inner;
        }
    }
    tex
}

/// Its text, with `<sub>` and `<sup>` as TeX has them.
fn with_scripts(element: Element<'_>, spell: fn(&str) -> String) -> String {
    let mut tex = String::new();
    let mut rest = element.inside();
    while let Some(piece) = rest.take() {
        match piece {
            Piece::Text(text) => tex += &spell(text),
            Piece::Start(inner) if inner.is("sub") => tex += "_{",
            Piece::Start(inner) if inner.is("sup") => tex += "^{",
            Piece::End(inner) if inner.is("sub") || inner.is("sup") => tex += "}",
            _ => {}
        }
    }
    tex
}

fn escaped(text: &str) -> String {
    let mut tex = String::new();
    for c in text.chars() {
        match c {
            '{' | '}' | '%' | '#' | '_' | '&' => tex.extend(['\\', c]),
            '\\' => tex += r"\backslash ",
            '^' => tex += r"\wedge ",
            _ => tex.push(c),
        }
    }
    tex
}

fn from_mathml(element: Element<'_>, depth: usize) -> String {
    let mut parts = Vec::new();
    let mut rest = element.inside();
    while depth < DEEPEST
        && let Some(child) = rest.elements().next()
    {
        parts.push(from_mathml(child, depth + 1));
        rest.skip(child);
    }
    let words = || escaped(element.words().trim_matches(['\u{2061}', '\u{2062}']));
    match (element.name(), parts.as_slice()) {
        ("mi", _) if words().chars().count() > 1 => format!(r"\mathrm{{{}}}", words()),
        ("mi" | "mn" | "mo", _) => words(),
        ("mtext", _) => format!(r"\text{{{}}}", escaped(&element.inside().text())),
        ("mspace", _) => r"\,".to_owned(),
        ("msub" | "munder", [base, below]) => format!("{base}_{{{below}}}"),
        ("msup", [base, above]) => format!("{base}^{{{above}}}"),
        ("mover", [base, above]) => format!(r"\overset{{{above}}}{{{base}}}"),
        ("msubsup" | "munderover", [base, below, above]) => {
            format!("{base}_{{{below}}}^{{{above}}}")
        }
        ("mfrac", [above, below]) => format!(r"\frac{{{above}}}{{{below}}}"),
        ("mroot", [inner, degree]) => format!(r"\sqrt[{degree}]{{{inner}}}"),
        ("msqrt", _) => format!(r"\sqrt{{{}}}", parts.concat()),
        ("mtable", _) => format!(r"\begin{{matrix}}{}\end{{matrix}}", parts.join(r"\\")),
        ("mtr", _) => parts.join("&"),
        _ => parts.concat(),
    }
}

/// The first formula that is written out in `text`, with what stands before and after it.
pub fn first_in(text: &str) -> Option<(&str, Formula, &str)> {
    /// Each with whether it is displayed. One stands before the shorter ones that it starts with.
    const DELIMITERS: [(&str, &str, bool); 6] = [
        ("$$$$$$", "$$$$$$", true),
        ("$$$", "$$$", false),
        ("$$", "$$", true),
        ("$", "$", false),
        (r"\(", r"\)", false),
        (r"\[", r"\]", true),
    ];
    const LONGEST: usize = 4000;
    for (start, _) in text.match_indices(['$', '\\']) {
        let (before, rest) = text.split_at(start);
        let found = DELIMITERS.iter().find(|(open, ..)| rest.starts_with(open));
        let Some(&(open, close, is_displayed)) = found.filter(|_| !before.ends_with('\\')) else {
            continue;
        };
        let rest = &rest[open.len()..];
        let Some(length) = rest[..rest.floor_char_boundary(LONGEST)].find(close) else {
            continue;
        };
        let (tex, after) = (&rest[..length], &rest[length + close.len()..]);
        if open != "$" || !is_about_money(before, tex, after) {
            let tex = tex.trim().to_owned();
            return Some((before, Formula { tex, is_displayed }, after));
        }
    }
    None
}

/// As in `$5 for one and $8 for two`, or `5$ or 8$`.
fn is_about_money(before: &str, between: &str, after: &str) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    let is_a_word = |word: &&str| word.len() > 2 && word.chars().all(char::is_alphabetic);
    let words = between.split_whitespace().filter(is_a_word).count();
    let is_prose = words > 1 || (words == 1 && between.starts_with(is_digit));
    before.ends_with(is_digit)
        || after.starts_with(is_digit)
        || (is_prose && !between.contains('\\'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_form_gives_the_same_tex() {
        let mathml = "<math><msub><mi>a</mi><mi>i</mi></msub></math>";
        for markup in [
            "<var>a<sub>i</sub></var>",
            r"<span class='math math-inline'>\(a_{i}\)</span>",
            "<span class=tex-span><i>a</i><sub class=lower-index><i>i</i></sub></span>",
            "<script type=math/tex>a_{i}</script>",
            "<span class=katex><math><annotation>a_{i}</annotation></math><b>ai</b></span>",
            &format!("<span class=MathJax><nobr>ai</nobr>{mathml}</span>"),
            &format!("<span class=MathJax_SVG data-mathml='{mathml}'></span>"),
            &format!("<mjx-container><mjx-c></mjx-c>{mathml}</mjx-container>"),
        ] {
            let html = Html::parse(markup);
            let formula = of(html.whole().elements().next().unwrap());
            assert_eq!(formula.unwrap().tex, "a_{i}", "{markup}");
        }
    }

    #[test]
    fn a_price_is_no_formula() {
        assert!(first_in("$5 or $8, and 3$ for one and 4$ for two").is_none());
        let (before, formula, after) = first_in("a $$$x$$$$$$y$$$").unwrap();
        assert_eq!((before, &*formula.tex, after), ("a ", "x", "$$$y$$$"));
    }
}
