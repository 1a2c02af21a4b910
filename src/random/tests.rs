use super::{InputSource, Recipe};
use crate::input::{InputFormat, first_violation, read};
use crate::problem::{Example, Problem, Prose, Signature, Value};

const FORMATS: [&str; 14] = [
    "t: 1..100\nrepeat t cases:\n  n: 1..3000, k: 1..n\n  a[n]: -10^9..10^9\nrequire sum(n) <= 3000",
    "n: 2..2000\nrepeat n-1, tree: u: 1..n, v: 1..n, w: 1..9",
    "n: 2..500, m: n-1..min(2000, n*(n-1)/2)\nrepeat m, simple, connected:\n  u: 1..n, v: 1..n\n  require u < v",
    "n: 2..500, m: 0..900\nrepeat m, acyclic: u: 0..n-1, v: 0..n-1",
    "n: 1..999, odd\np[n]: 1..n, permutation\nb[n]: 0..10^18, increasing\nc[n-1]: 1..index",
    "h: 1..400, w: 1..400\nrequire h*w <= 2000\nrepeat h: s: string of .#, length w",
    "n: 1..50, q: 1..500\nrepeat q:\n  kind: 1..2\n  when kind = 1:\n    l: 1..n, r: 1..n\n    require l <= r\n  when kind = 2: x: real 0..1",
    "n: 1..20, s: n..1000\na[n]: 1..1000\nrequire sum(a) = s",
    "n: 1..900\nrepeat n, distinct: x: -99..99, y: -99..99",
    "n: 1..900\nrepeat n: day: 1..10^4, increasing, name: string of a-z, length 1..9",
    "a: 0..10^9, b: 0..10^9, c: 0..10^9\nrequire a + b = c",
    "title: line of \" a-c\", length 1..80\nrepeat until 0 0: a: 0..3, b: 0..3",
    "n: 1..10^9, k: 1..n, m: 1..10^18\nrequire n % k = 0\nrequire m % n = 0",
    "n: 1..999\na[n]: 1..99\nb[n]: a+1..100\nc[n]: a..b",
];

fn stdio(format: &str, samples: &[&str]) -> InputSource {
    let mut problem = Problem::default();
    problem.stdio.input_format = Some(format.to_owned());
    for sample in samples {
        problem.examples.push(Example {
            input: vec![Value::String(sample.to_string())],
            ..Example::default()
        });
    }
    InputSource::of(&problem).unwrap()
}

fn text_of(values: &[Value]) -> String {
    values[0].bare(&str::to_owned)
}

#[track_caller]
fn assert_valid(format: &str, values: &[Value]) {
    let (parsed, text) = (InputFormat::parse(format).unwrap(), text_of(values));
    let input = read(&parsed, &text).unwrap_or_else(|misfit| panic!("{format}\n{text}{misfit}"));
    assert_eq!(first_violation(&parsed, &input), None, "{format}\n{text}");
}

#[test]
fn every_input_that_is_made_keeps_its_format() {
    for format in FORMATS {
        let source = stdio(format, &[]);
        let small = (1..250).map(Recipe::growing);
        let sized = (1..6).map(|seed| Recipe::of_size(seed, 30));
        for recipe in small.chain(sized).chain((1..8).map(Recipe::largest)) {
            let made = source.make(recipe);
            assert_valid(
                format,
                &made.unwrap_or_else(|it| panic!("{format}\n{recipe:?}: {it}")),
            );
        }
    }
}

#[test]
fn every_input_that_shrinking_tries_keeps_its_format() {
    for format in FORMATS {
        let source = stdio(format, &[]);
        for seed in 60..75 {
            let first = source.make(Recipe::growing(seed)).unwrap();
            let mut chance = fastrand::Rng::with_seed(seed);
            let mut last_failing = first.clone();
            let smallest = source.shrink(
                &first,
                &mut |input| {
                    assert_valid(format, input);
                    let fails = chance.u8(..4) == 0;
                    if fails {
                        last_failing = input.to_vec();
                    }
                    fails
                },
                &|| true,
            );
            assert_eq!(smallest, Some(last_failing));
        }
    }
}

#[test]
fn a_seed_always_gives_the_same_input() {
    let made = stdio(FORMATS[1], &[]).make(Recipe::of_size(3, 4)).unwrap();
    assert_eq!(text_of(&made), "4\n4 3 4\n2 1 2\n3 2 4\n");
}

#[test]
fn the_largest_inputs_reach_the_limits() {
    let first_line = |format, seed| {
        let text = text_of(&stdio(format, &[]).make(Recipe::largest(seed)).unwrap());
        text.lines().next().unwrap().to_owned()
    };
    assert_eq!(first_line(FORMATS[0], 1), "1");
    assert_eq!(first_line(FORMATS[0], 7), "100");
    assert_eq!(first_line(FORMATS[2], 1), "500 2000");
    assert_eq!(first_line(FORMATS[5], 1), "400 5");
    let cases = "t: 1..99\nrepeat t cases:\n  n: 1..10\n  a[n]: 1..9\nrequire sum(n) <= 50";
    assert_eq!(first_line(cases, 1), "5");
}

#[track_caller]
fn assert_shrinks(format: &str, from: &str, fails: fn(&[i64]) -> bool, to: &str) {
    let from = [Value::String(from.to_owned())];
    let smallest = stdio(format, &[]).shrink(
        &from,
        &mut |input| {
            let text = text_of(input);
            let numbers = text.split_whitespace().map(|it| it.parse().unwrap());
            fails(&numbers.collect::<Vec<_>>())
        },
        &|| true,
    );
    assert_eq!(text_of(&smallest.unwrap()), to);
}

#[test]
fn shrinking_ends_at_the_smallest_failure() {
    let cases = "3\n2 2\n5 6\n4 3\n1 777 -3 9\n1 1\n4\n";
    let has_large = |numbers: &[i64]| numbers.iter().any(|it| *it > 500);
    assert_shrinks(FORMATS[0], cases, has_large, "1\n1 1\n501\n");
    let tree = "6\n4 2 1\n2 6 8\n1 6 3\n6 3 2\n5 3 1\n";
    let has_heavy = |numbers: &[i64]| numbers.contains(&8);
    assert_shrinks(FORMATS[1], tree, has_heavy, "2\n2 1 8\n");
    let permutation = "n: 1..99\np[n]: 1..n, permutation";
    let is_unsorted = |numbers: &[i64]| !numbers[1..].is_sorted();
    assert_shrinks(permutation, "5\n1 2 5 3 4\n", is_unsorted, "2\n2 1\n");
}

#[test]
fn what_no_bound_says_is_taken_from_the_samples() {
    let sample = "4 3\n-5 0 20 7\nabba\n1 4\n2 2\n3 4\n";
    let source = stdio("n, q\na[n]\ns: string\nrepeat q: l, r", &[sample]);
    let habits = "n: 1.., q: 1..\na[n]: -5..20\ns: string of ab\n\
                  repeat q:\n  l: 1..n, r: 1..n\n  require l <= r";
    for seed in 1..200 {
        assert_valid(habits, &source.make(Recipe::growing(seed)).unwrap());
    }
}

#[test]
fn a_promise_that_cannot_be_kept_is_named() {
    let source = stdio("n: 5..9\na[n]: 1..3, distinct", &[]);
    let cause = source.make(Recipe::small(1)).unwrap_err();
    assert!(cause.contains("`a` has too few values"), "{cause}");
}

/// The arguments of many inputs, as JSON.
fn arguments(signature: &str, constraints: &str, example: &str) -> Vec<serde_json::Value> {
    let problem = Problem {
        signature: Some(Signature::parse(signature).unwrap()),
        constraints: constraints
            .lines()
            .map(|it| Prose::Text(it.to_owned()))
            .collect(),
        examples: vec![Example {
            input: serde_json::from_str(example).unwrap(),
            ..Example::default()
        }],
        ..Problem::default()
    };
    let source = InputSource::of(&problem).unwrap();
    assert_eq!(source.unread(), [] as [&str; 0]);
    let mut all = Vec::new();
    for seed in 1..50 {
        let made = source.make(Recipe::growing(seed)).unwrap();
        all.push(serde_json::to_value(&made).unwrap());
        source.shrink(
            &made,
            &mut |smaller| {
                all.push(serde_json::to_value(smaller).unwrap());
                all.len().is_multiple_of(3)
            },
            &|| true,
        );
    }
    all
}

fn numbers(list: &serde_json::Value) -> Vec<i64> {
    let items = list.as_array().unwrap().iter();
    items.filter_map(serde_json::Value::as_i64).collect()
}

#[test]
fn constraints_are_read_as_leetcode_words_them() {
    let constraints = "n == cost.length\n1 <= k <= n <= 10^5\n-2^31 <= cost[i] < 50\n\
                       All the values of cost are unique.\nedges.length == n - 1\n\
                       edges[i].length == 2\n0 <= edges[i][0], edges[i][1] < n\n\
                       edges represents a valid tree.";
    let signature = "int f(int k, int[][] edges, int[] cost)";
    for made in arguments(signature, constraints, "[1, [[0, 1]], [4, -2]]") {
        let mut cost = numbers(&made[2]);
        let edges: Vec<_> = made[1].as_array().unwrap().iter().map(numbers).collect();
        let length = cost.len() as i64;
        assert!((1..=length).contains(&made[0].as_i64().unwrap()), "{made}");
        assert_eq!(edges.len() + 1, cost.len());
        assert!(
            length == 1 || (0..length).all(|it| edges.concat().contains(&it)),
            "{made}"
        );
        cost.sort_unstable();
        assert!(
            cost.is_sorted_by(|a, b| a < b) && cost.last() < Some(&50),
            "{made}"
        );
    }
}

#[test]
fn constraints_are_read_as_topcoder_words_them() {
    let constraints = "rows will contain between 2 and 5 elements, inclusive.\n\
                       Each element of rows will contain between 1 and 3 characters, inclusive.\n\
                       Each character in rows will be 'x' or 'o'.\n\
                       rows and pay will contain the same number of elements.\n\
                       Each element of pay will be between 7 and 1,000, inclusive.";
    let signature = "int f(String[] rows, int[] pay)";
    for made in arguments(signature, constraints, r#"[["x", "xo"], [8, 9]]"#) {
        let (rows, pay) = (made[0].as_array().unwrap(), numbers(&made[1]));
        assert!(
            (2..=5).contains(&rows.len()) && rows.len() == pay.len(),
            "{made}"
        );
        assert!(pay.iter().all(|it| (7..=1000).contains(it)), "{made}");
        for row in rows.iter().map(|row| row.as_str().unwrap()) {
            assert!((1..=3).contains(&row.len()) && row.trim_matches(['x', 'o']).is_empty());
        }
    }
}

#[test]
fn a_search_tree_has_its_smaller_values_on_the_left() {
    let constraints = "The number of nodes in the tree is in the range [0, 100].\n\
                       0 <= Node.val <= 500\nroot is a binary search tree.";
    for made in arguments(
        "int f(TreeNode root)",
        constraints,
        "[[2, 1, 4, null, null, 3]]",
    ) {
        let mut ranges = std::collections::VecDeque::from([(-1, 501)]);
        for item in made[0].as_array().unwrap() {
            let (above, below) = ranges.pop_front().unwrap();
            if let Some(value) = item.as_i64() {
                assert!(above < value && value < below, "{made}");
                ranges.extend([(above, value), (value, below)]);
            }
        }
    }
}
