# The built-in settings that all languages share. Each language's folder adds its own.
activeLanguages: [cpp]
codeRoot: ${Contest.Name}
inbox: inbox
holdEdited: false
logging: { logLevel: INFO, logFolder: Logs, logToStderr: true }
watch: { mode: auto }
judge: { onSave: true, stressOnSave: true, keepWarmSeconds: 1800 }
backup: { fileCountLimit: 3, fileName: "${GeneratedFileName}.bak.${BackupNumber}" }
shared:
  templates: [problem-desc]
  stdioTemplates: [stdio-source, stdio-input, stdio-output, problem-desc]
  designTemplates: [problem-desc]
  submitTemplate: source
  designSubmitTemplate: design-source
  stdioSubmitTemplate: stdio-source
  run: ["${Program}"]
  templateDef:
    source:
      overwrite: refresh
      outputFileName: ${Problem.Name}
      transformers: [empty-block, cont-blank-line]
      dependencies: [key(TestCode) | filetest | unittest]
    filetest:
      outputKey: TestCode
      dependencies: [testcase]
    test:
      outputKey: TestCode
    unittest:
      overwrite: refresh
      outputFileName: "{{ Problem.Name | identifier }}Test"
      transformers: [cont-blank-line]
    dualcolor-test:
      outputKey: TestCode
      dependencies: [dualcolor-tester]
      options: { compactMode: COMPACT_REPORT }
    dualcolor-tester:
      overwrite: refresh
      outputFileName: tester
    testcase:
      templateFile: builtin(testcase)
      overwrite: refresh
      outputFileName: ${Problem.Name}
      outputFileExtension: sample
    problem-desc:
      templateFile: builtin(problem-desc)
      overwrite: force
      outputFileName: ${Problem.Name}
      outputFileExtension: html
      options: { theme: light, showDefinition: true }
    stdio-source:
      overwrite: refresh
      outputFileName: ${Problem.Name}
      transformers: [empty-block, cont-blank-line]
      options: { readInput: true }
    stdio-input:
      templateFile: builtin(stdio-input)
      overwrite: refresh
      forEach: Examples
      outputFile: ${Problem.Name}.tests/sample-${Example.Ordinal}.in
    stdio-output:
      templateFile: builtin(stdio-output)
      overwrite: refresh
      forEach: Examples
      outputFile: ${Problem.Name}.tests/sample-${Example.Ordinal}.out
