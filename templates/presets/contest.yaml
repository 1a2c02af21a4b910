# `preset: contest`. It goes over the built-in settings, and under the user's.
codeRoot: "{% if Problem.Judge %}{{ Problem.Judge }}/{% endif %}{{ Contest.Id }}"
listen: { port: 10043 }
shared:
  templateDef:
    source:
      outputFileName: ${Problem.Index}
      dependencies: [key(TestCode) | testcase]
      options: { clean: true }
    unittest: { outputFileName: "{{ Problem.Index | identifier }}Test" }
    testcase: { outputFileName: "${Problem.Index}" }
    problem-desc: { outputFileName: "${Problem.Index}" }
    stdio-source: { outputFileName: "${Problem.Index}" }
    stdio-input: { outputFile: "${Problem.Index}.tests/sample-${Example.Ordinal}.in" }
    stdio-output: { outputFile: "${Problem.Index}.tests/sample-${Example.Ordinal}.out" }
# The languages that have a tester to leave out.
language:
  cpp: &no-tester { templates: [source, testcase, problem-desc] }
  csharp: *no-tester
  java: *no-tester
  python: *no-tester
  rust: *no-tester
