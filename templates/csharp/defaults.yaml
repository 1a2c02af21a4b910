language:
  csharp:
    templates: [source, filetest, problem-desc]
    cutBegin: // CUT begin
    cutEnd: // CUT end
    templateDef:
      source: { templateFile: builtin(csharp/source), outputFileExtension: cs }
      stdio-source: { templateFile: builtin(csharp/stdio-source), outputFileExtension: cs }
      filetest: { templateFile: builtin(csharp/filetest) }
      test: { templateFile: builtin(csharp/test) }
      unittest: { templateFile: builtin(csharp/unittest), outputFileExtension: cs }
