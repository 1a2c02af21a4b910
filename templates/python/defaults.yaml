language:
  python:
    templates: [source, filetest, problem-desc]
    cutBegin: "# CUT begin"
    cutEnd: "# CUT end"
    templateDef:
      source: { templateFile: builtin(python/source), outputFileExtension: py, dependencies: [key(TestCode) | filetest] }
      stdio-source: { templateFile: builtin(python/stdio-source), outputFileExtension: py }
      filetest: { templateFile: builtin(python/filetest) }
