//! Promise 2, on seeded random histories: incremental equals from scratch.

use std::collections::BTreeMap;

use fastrand::Rng;

use crate::kit::Workspace;

/// The choices that make up the settings, the templates and the descriptors.
#[derive(Default)]
struct World {
    knobs: BTreeMap<&'static str, &'static str>,
    clock: u64,
}

#[rustfmt::skip]
const KNOBS: [(&str, &[&str]); 13] = [
    ("languages", &["cpp", "python", "cpp, python", "python, cpp"]),
    ("root", &["${Contest.Name}", "out/${Contest.Name}", "{{ Language }}/${Contest.Name}"]),
    ("theme", &["light", "dark"]),
    ("long", &["long long", "int64_t"]),
    ("cut", &["// CUT begin", "// BEGIN"]),
    ("list", &["source, filetest, problem-desc", "source, notes", "key, notes, source, shared", "problem-desc, testcase, notes"]),
    ("stdio", &["stdio-source, stdio-input, stdio-output", "problem-desc, notes, shared", "key, stdio-source, notes, stdio-output"]),
    ("policy", &["force", "backup", "refresh"]),
    ("option", &["a: 1", "a: false", "b: 2", "a: 1, b: 3"]),
    ("sample", &["${Problem.Name}.sample", "data/${Problem.Name}.txt"]),
    ("transformers", &["", "cont-blank-line"]),
    ("file", &["templates/a.liquid", "templates/b.liquid"]),
    ("override", &["{}", "{C0/P0: {options: {a: 9}}}", "{P1: {language: python, compare: any-order, timeLimitMillis: 7}}"]),
];

const PIECES: [&str; 12] = [
    "{{ Options.a }}",
    "{% if Options.a %}{{ Options.b }}{% endif %}",
    "{% for option in Options %}{{ option }}{% endfor %}",
    "{{ Problem.Score }} {{ Problem.TimeLimitMillis }} {{ CreateTime }}",
    "{% for e in Examples %}{{ e.Output }}{% endfor %}",
    "{% for e in Examples %}{{ e.Annotation }}{{ e.Input }}{% endfor %}",
    "{% if Method %}{{ Method.ReturnType }}{% endif %}",
    "{% if Key %}{{ Key }}{% endif %}{% if TestCode %}{{ TestCode | size }}{% endif %}",
    "{% for d in Dependencies %}{{ d[0] }}{{ d[1].RelativePath }}{{ d[1].Output | size }}{% endfor %}",
    "{{ CutBegin }}{{ Problem.Description.Modulo }}",
    "\n\n\n",
    "{% include 'part' %}",
];

impl World {
    fn write_settings(&self, space: &Workspace) {
        let text = "activeLanguages: [<languages>]\ncodeRoot: '<root>'\nproblems: <override>\nshared:
  templates: [<list>]\n  stdioTemplates: [<stdio>]\n  longIntTypeName: <long>\n  cutBegin: <cut>\n  templateDef:
    problem-desc: {options: {theme: <theme>}}\n    testcase: {outputFile: '<sample>'}
    key: {templateFile: templates/key.liquid, outputKey: Key, options: {<option>}}
    shared: {templateFile: templates/shared.liquid, outputFile: shared.txt, overwrite: <policy>}
    notes: {templateFile: <file>, outputFile: '${Problem.Name}.md', overwrite: <policy>, transformers: [<transformers>], options: {<option>}}";
        let value = |(name, choices): &(&str, &[&'static str])| {
            self.knobs.get(name).copied().unwrap_or(choices[0])
        };
        space.settings(&KNOBS.iter().fold(text.to_owned(), |text, knob| {
            text.replace(&format!("<{}>", knob.0), value(knob))
        }));
    }

    fn write_template(space: &Workspace, name: &str, rng: &mut Rng) {
        // A partial does not include itself, and a shared file must be the same for every problem.
        let pieces = match name {
            "shared" => &["x", "y"][..],
            "part" => &PIECES[..PIECES.len() - 1],
            _ => &PIECES[..],
        };
        space.write(
            &format!("templates/{name}.liquid"),
            (0..3)
                .map(|_| pieces[rng.usize(..pieces.len())])
                .collect::<String>(),
        );
    }

    fn write_descriptor(&mut self, space: &Workspace, rng: &mut Rng) {
        let is_function = rng.bool();
        let example = |rng: &mut Rng| {
            let input = if is_function {
                format!("[[{}]]", rng.u8(..3))
            } else {
                rng.u8(..3).to_string()
            };
            format!(
                "{{input: {input}, output: {}, note: {}}}",
                ["1", "2", "null"][rng.usize(..3)],
                ["a", "null"][rng.usize(..2)]
            )
        };
        let examples: Vec<_> = (0..rng.u8(..3)).map(|_| example(rng)).collect();
        let signature = if is_function {
            ["'long f(int[] a)'", "'int f(long[] a)'"][rng.usize(..2)]
        } else {
            "null"
        };
        let (name, contest, score, modulus) =
            (rng.u8(..3), rng.u8(..2), rng.u8(1..3), rng.u8(7..9));
        let file = format!("inbox/{}.yaml", rng.u8(..5));
        let text = format!(
            "{{name: P{name}, contest: C{contest}, signature: {signature}, score: {score}, statement: modulo {modulus}, examples: [{}]}}",
            examples.join(", ")
        );
        self.clock += 1;
        space.write(&file, text);
        let time = std::time::UNIX_EPOCH + std::time::Duration::from_secs(self.clock);
        crate::kit::set_modified(&space.path(&file), time);
    }

    fn change(&mut self, space: &Workspace, rng: &mut Rng) {
        match rng.u8(..12) {
            0..5 => {
                let (name, choices) = KNOBS[rng.usize(..KNOBS.len())];
                self.knobs.insert(name, choices[rng.usize(..choices.len())]);
                self.write_settings(space);
            }
            5..7 => Self::write_template(
                space,
                ["a", "b", "key", "part", "shared"][rng.usize(..5)],
                rng,
            ),
            7 if space.has("templates/heading.liquid") => {
                space.remove("templates/heading.liquid");
            }
            7 => drop(space.write("templates/heading.liquid", "{{ mark }} mine")),
            8 => drop(std::fs::remove_file(
                space.path(&format!("inbox/{}.yaml", rng.u8(..5))),
            )),
            _ => self.write_descriptor(space, rng),
        }
    }
}

fn start(seed: u64) -> (Workspace, World, Rng) {
    let (space, mut world, mut rng) = (Workspace::new(), World::default(), Rng::with_seed(seed));
    world
        .knobs
        .extend(KNOBS.map(|(name, choices)| (name, choices[rng.usize(..choices.len())])));
    world.write_settings(&space);
    ["a", "b", "key", "part", "shared"]
        .into_iter()
        .for_each(|name| World::write_template(&space, name, &mut rng));
    (0..3).for_each(|_| world.write_descriptor(&space, &mut rng));
    (space, world, rng)
}

/// The design's exceptions here are backups, and left-over files, which `status` must list.
fn current_files(space: &Workspace) -> BTreeMap<String, String> {
    let status = space.run(&["status"]).out;
    let left_over: Vec<_> = status
        .lines()
        .skip_while(|line| !line.starts_with("left over"))
        .map(str::trim)
        .collect();
    space
        .files()
        .into_iter()
        .filter(|(name, _)| !name.contains(".bak.") && !left_over.contains(&name.as_str()))
        .collect()
}

fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("PITCREW_TEST_SEEDS").map_or(usual, |count| count.parse().unwrap())
}

#[test]
fn after_random_changes_each_build_equals_a_fresh_one() {
    for seed in seeds(6) {
        let (space, mut world, mut rng) = start(seed);
        for round in 0..12 {
            space.build();
            assert_eq!(
                current_files(&space),
                space.fresh_build(),
                "seed {seed}, round {round}"
            );
            (0..rng.u8(1..4)).for_each(|_| world.change(&space, &mut rng));
        }
        space.build();
        assert_eq!(space.build().renders(), [""; 0], "seed {seed}");
    }
}

#[test]
fn after_random_changes_a_daemon_comes_to_equal_a_fresh_build() {
    for seed in seeds(3) {
        let (space, mut world, mut rng) = start(1000 + seed);
        let _daemon = space.watch();
        for _ in 0..3 {
            (0..15).for_each(|_| world.change(&space, &mut rng));
            let fresh = space.fresh_build();
            space.wait(&format!("seed {seed} to equal a fresh build"), || {
                current_files(&space) == fresh
            });
        }
    }
}
