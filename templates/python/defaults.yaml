language:
  python:
    templates: [source, filetest, problem-desc]
    designTemplates: [design-source, testcase, problem-desc]
    cutBegin: "# CUT begin"
    cutEnd: "# CUT end"
    compile: [python3, -I, -m, py_compile, "${Solution}"]
    run: [python3, "${Source}"]
    siteLanguageId: 31
    extensions: [py]
    extraMemoryMB: 16
    templateDef:
      source: { templateFile: builtin(python/source), outputFileExtension: py }
      design-source: { templateFile: builtin(python/design-source) }
      stdio-source: { templateFile: builtin(python/stdio-source), outputFileExtension: py }
      filetest: { templateFile: builtin(python/filetest) }
      test: { templateFile: builtin(python/test) }
      unittest: { templateFile: builtin(python/unittest), outputFileExtension: py }
      dualcolor-test: { templateFile: builtin(python/dualcolor-test) }
      dualcolor-tester: { templateFile: builtin(python/dualcolor-tester), outputFileExtension: py }
      driver: { templateFile: builtin(python/driver) }
