//! Where a problem belongs, in short words that need no quoting: its judge, contest and index.
//!
//! Most judges' addresses are alike, so general rules read them. [`JUDGES`] has the exceptions.

use url::{Host, Url};

use super::model::Problem;
use super::name::{plain_id, slug};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    /// Nothing where the problem has no URL.
    pub judge: Option<String>,
    /// Nothing where the index is unique in the judge's whole archive.
    pub contest: Option<String>,
    pub index: String,
}

/// What an address says. The problem's names fill in the rest.
#[derive(Default)]
struct Ids {
    contest: Option<String>,
    index: Option<String>,
}

struct Judge {
    /// The word of its host names before the ending, as in `www.WORD.com.cn`.
    domain: &'static str,
    name: &'static str,
    read: fn(&Address) -> Ids,
}

#[rustfmt::skip]
const JUDGES: [Judge; 7] = [
    Judge { domain: "codeforces", name: "codeforces", read: codeforces },
    Judge { domain: "atcoder", name: "atcoder", read: atcoder },
    Judge { domain: "codechef", name: "codechef", read: codechef },
    Judge { domain: "cses", name: "cses", read: cses },
    Judge { domain: "luogu", name: "luogu", read: luogu },
    Judge { domain: "leetcode-cn", name: "leetcode", read: any_judge },
    Judge { domain: "acmicpc", name: "boj", read: any_judge },
];

const CONTEST_WORDS: [&str; 4] = ["contest", "contests", "gym", "round"];
const PROBLEM_WORDS: [&str; 8] = [
    "problem",
    "problems",
    "task",
    "tasks",
    "p",
    "exercise",
    "challenges",
    "problem_statement",
];

impl Place {
    /// Of a problem of which no more is known.
    pub fn at(url: &str, name: &str) -> Self {
        Self::of(&Problem {
            url: Some(url.to_owned()),
            name: name.to_owned(),
            ..Problem::default()
        })
    }

    pub fn of(problem: &Problem) -> Self {
        let Some(address) = problem.link().and_then(Address::parse) else {
            return Self {
                judge: None,
                contest: Some(slug(&problem.contest)),
                index: slug(&problem.name),
            };
        };
        let (judge, ids) = match JUDGES.iter().find(|judge| judge.domain == address.domain) {
            Some(judge) => (judge.name.to_owned(), (judge.read)(&address)),
            None => (slug(&address.domain), any_judge(&address)),
        };
        let label = label_of(&problem.name).map(str::to_owned);
        // In a contest the letter that the title shows is the one that people go by.
        let index = match ids.contest {
            Some(_) => label.or(ids.index),
            None => ids.index.or(label),
        };
        let mut contest = ids.contest;
        if contest.is_none() && index.as_deref().is_some_and(is_label) {
            // Competitive Companion puts the judge's name in front of the contest's.
            contest = Some(match problem.contest.split_once(" - ") {
                Some((_, own_name)) => slug(own_name),
                None => slug(&problem.contest),
            });
        }
        Self {
            judge: Some(judge),
            contest,
            index: index.unwrap_or_else(|| slug(&problem.name)),
        }
    }
}

/// The `B1` of `B1. Sum`, `B1 - Sum` or `B1: Sum`.
fn label_of(title: &str) -> Option<&str> {
    let end = title.find(|c: char| !c.is_ascii_alphanumeric())?;
    let (label, rest) = title.split_at(end);
    let is_set_off = [". ", " - ", ": "]
        .iter()
        .any(|mark| rest.starts_with(mark));
    (is_set_off && is_label(label)).then_some(label)
}

/// Whether `word` is a place in a contest, such as `A`, `B1` or `Ex`, and so means nothing alone.
fn is_label(word: &str) -> bool {
    word.len() <= 2 && word.starts_with(|c: char| c.is_ascii_uppercase())
}

struct Address {
    url: Url,
    domain: String,
    /// The steps of the path, and then those of the fragment.
    steps: Vec<String>,
}

impl Address {
    fn parse(text: &str) -> Option<Self> {
        let url = Url::parse(text).ok()?;
        let domain = match url.host()? {
            Host::Domain(host) => domain_of(host).to_owned(),
            number => number.to_string(),
        };
        let whole = format!("{}/{}", url.path(), url.fragment().unwrap_or_default());
        let steps = whole.split('/').filter(|step| !step.is_empty());
        let steps = steps.map(str::to_owned).collect();
        Some(Self { url, domain, steps })
    }

    /// The steps after the last of those that are among `words`.
    fn after(&self, words: &[&str]) -> &[String] {
        let is_a_word = |step: &String| words.iter().any(|word| step.eq_ignore_ascii_case(word));
        match self.steps.iter().rposition(is_a_word) {
            Some(place) => &self.steps[place + 1..],
            None => &[],
        }
    }

    fn id_after(&self, words: &[&str]) -> Option<String> {
        plain_id(self.after(words).first()?)
    }

    fn id_in_query(&self, keys: &[&str]) -> Option<String> {
        for key in keys {
            for (found, value) in self.url.query_pairs() {
                if found.eq_ignore_ascii_case(key) {
                    return plain_id(&value);
                }
            }
        }
        None
    }
}

fn domain_of(host: &str) -> &str {
    const ENDINGS: [&str; 7] = ["com", "co", "org", "net", "edu", "ac", "gov"];
    let words: Vec<&str> = host.trim_end_matches('.').rsplit('.').collect();
    match words.as_slice() {
        [_, ending, word, ..] if ENDINGS.contains(ending) => word,
        [_, word, ..] => word,
        _ => host,
    }
}

fn any_judge(address: &Address) -> Ids {
    let contest = address.id_in_query(&["cid", "contestId"]);
    let mut ids = Ids {
        contest: contest.or_else(|| address.id_after(&CONTEST_WORDS)),
        index: address.id_in_query(&["cpid", "pid", "problemId", "num", "pm", "id"]),
    };
    if ids.index.is_some() {
        return ids;
    }
    match address.after(&PROBLEM_WORDS) {
        [contest, label] if is_label(label) && ids.contest.is_none() => {
            ids.contest = plain_id(contest);
            ids.index = plain_id(label);
        }
        // What follows is a tab of the problem's page, such as `description`.
        [index] | [index, _] => ids.index = plain_id(index),
        _ => {}
    }
    ids
}

fn codeforces(address: &Address) -> Ids {
    let mut ids = Ids {
        contest: address.id_after(&CONTEST_WORDS),
        index: None,
    };
    match address.after(&["problem", "gymProblem"]) {
        [index] => ids.index = plain_id(&index.to_uppercase()),
        [contest, index, ..] => {
            // The problems of another archive, such as acmsguru, share one made-up contest.
            ids.contest = address.id_after(&["problemsets"]).or(plain_id(contest));
            ids.index = plain_id(&index.to_uppercase());
        }
        [] => {}
    }
    ids
}

fn atcoder(address: &Address) -> Ids {
    let host = address.url.host_str().unwrap_or_default();
    let old_contest = host.strip_suffix(".contest.atcoder.jp").and_then(plain_id);
    let task = address.id_after(&["tasks"]).unwrap_or_default();
    Ids {
        contest: address.id_after(&CONTEST_WORDS).or(old_contest),
        index: plain_id(&task.rsplit('_').next().unwrap_or_default().to_uppercase()),
    }
}

fn codechef(address: &Address) -> Ids {
    const WORDS: [&str; 3] = ["problems", "problems-old", "submit"];
    let mut ids = Ids {
        contest: None,
        index: address.id_after(&WORDS),
    };
    if let [contest, word, _] = address.steps.as_slice()
        && WORDS.contains(&word.as_str())
    {
        ids.contest = plain_id(contest);
    }
    ids
}

fn cses(address: &Address) -> Ids {
    let first = address.steps.first().filter(|step| *step != "problemset");
    Ids {
        contest: first.and_then(|step| plain_id(step)),
        index: address.id_after(&["task", "view"]),
    }
}

/// A problem has the same id in a contest as in the archive.
fn luogu(address: &Address) -> Ids {
    Ids {
        contest: None,
        index: address.id_after(&["problem", "show"]),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn path(url: &str, name: &str) -> String {
        let problem = Problem {
            name: name.to_owned(),
            contest: "Judge - Spring Cup #2".to_owned(),
            url: Some(url.to_owned()),
            ..Problem::default()
        };
        let place = Place::of(&problem);
        let steps = [place.judge, place.contest, Some(place.index)];
        steps.into_iter().flatten().collect::<Vec<_>>().join("/")
    }

    #[test]
    #[rustfmt::skip]
    fn each_judge_has_its_usual_ids() {
        for (address, name, expected) in [
            ("codeforces.com/contest/2042/problem/B1", "Sum", "codeforces/2042/B1"),
            ("m1.codeforces.com/problemset/problem/2042/b1?locale=en", "Sum", "codeforces/2042/B1"),
            ("codeforces.com/contest/2042/problems", "B1. Sum", "codeforces/2042/B1"),
            ("codeforces.com/gym/100001/problem/A", "A. Sum", "codeforces/100001/A"),
            ("codeforces.com/problemset/gymProblem/100001/A", "Sum", "codeforces/100001/A"),
            ("codeforces.com/group/xY/contest/7/problem/A", "A. Sum", "codeforces/7/A"),
            ("codeforces.com/problemsets/acmsguru/problem/99999/100", "100. Sum",
                "codeforces/acmsguru/100"),
            ("atcoder.jp/contests/abc380/tasks/abc380_d", "Sum", "atcoder/abc380/D"),
            ("atcoder.jp/contests/abc050/tasks/arc066_a", "C - Sum", "atcoder/abc050/C"),
            ("abc001.contest.atcoder.jp/tasks/abc001_1", "A - Sum", "atcoder/abc001/A"),
            ("www.codechef.com/START9B/problems/SUM", "Sum", "codechef/START9B/SUM"),
            ("www.codechef.com/practice/course/x/Y/problems/SUM", "Sum", "codechef/SUM"),
            ("cses.fi/problemset/task/1068/", "Sum", "cses/1068"),
            ("cses.fi/300/task/B", "Sum", "cses/300/B"),
            ("open.kattis.com/problems/twosum?tab=metadata", "Sum", "kattis/twosum"),
            ("nwerc.kattis.com/contests/fall/problems/twosum", "Sum", "kattis/fall/twosum"),
            ("www.luogu.com.cn/problem/P1001?contestId=5", "P1001 Sum", "luogu/P1001"),
            ("usaco.org/index.php?page=viewproblem2&cpid=10", "Problem 1. Sum", "usaco/10"),
            ("leetcode.cn/problems/two-sum/description/", "Two Sum", "leetcode/two-sum"),
            ("www.acmicpc.net/problem/1000", "A+B", "boj/1000"),
        ] {
            assert_eq!(path(&format!("https://{address}"), name), expected);
        }
    }

    #[test]
    #[rustfmt::skip]
    fn any_other_address_gives_a_plain_path() {
        for (url, name, expected) in [
            ("http://acm.x.edu.cn/show.php?pid=1001&cid=26", "Sum", "x/26/1001"),
            ("https://x.net/contest/48#problem/A", "Sum", "x/48/A"),
            ("https://x.org/problems/A", "Sum", "x/spring-cup-2/A"),
            ("https://x.org/", "Élan's $(sum)", "x/elans-sum"),
            ("https://x.org/problem/%2e%2e%2fy", "Sum", "x/sum"),
            ("https://x.org/p?id=-rf", "Sum", "x/sum"),
            ("http://10.0.0.1:81/problem/nul", "Sum", "10-0-0-1/nul_"),
            ("javascript:alert(1)", "A. Sum", "judge-spring-cup-2/a-sum"),
        ] {
            assert_eq!(path(url, name), expected);
        }
    }
}
