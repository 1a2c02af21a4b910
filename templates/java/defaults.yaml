language:
  java:
    templates: [source, filetest, problem-desc]
    cutBegin: // CUT begin
    cutEnd: // CUT end
    templateDef:
      source: { templateFile: builtin(java/source), outputFileExtension: java }
      stdio-source: { templateFile: builtin(java/stdio-source), outputFileExtension: java }
      filetest: { templateFile: builtin(java/filetest) }
      test: { templateFile: builtin(java/test) }
      unittest: { templateFile: builtin(java/unittest), outputFileExtension: java }
