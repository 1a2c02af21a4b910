language:
  csharp:
    templates: [source, filetest, problem-desc]
    designTemplates: [design-source, testcase, problem-desc]
    cutBegin: // CUT begin
    cutEnd: // CUT end
    compile: [mcs, -optimize+, -debug, "-define:ONLINE_JUDGE", "-r:System.Numerics", "-main:${MainClass}", "-out:${Program}", "${Source}"]
    run: [mono, --debug, "${Program}"]
    siteLanguageId: 9
    extensions: [cs]
    extraMemoryMB: 32
    templateDef:
      source: { templateFile: builtin(csharp/source), outputFileExtension: cs }
      design-source: { templateFile: builtin(csharp/design-source) }
      stdio-source: { templateFile: builtin(csharp/stdio-source), outputFileExtension: cs }
      filetest: { templateFile: builtin(csharp/filetest) }
      test: { templateFile: builtin(csharp/test) }
      unittest: { templateFile: builtin(csharp/unittest), outputFileExtension: cs }
      driver: { templateFile: builtin(csharp/driver) }
