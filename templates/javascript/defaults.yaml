language:
  javascript:
    templates: [source, testcase, problem-desc]
    designTemplates: [design-source, testcase, problem-desc]
    cutBegin: // CUT begin
    cutEnd: // CUT end
    compile: [node, --check, "${Solution}"]
    debugCompile: ["${Compile}"]
    run: [node, --stack-size=250000, "--max-old-space-size=${MemoryLimitMB}", "${Source}"]
    siteLanguageId: 55
    extraMemoryMB: 64
    extensions: [js]
    templateDef:
      source: { templateFile: builtin(javascript/source), outputFileExtension: js, dependencies: [] }
      design-source: { templateFile: builtin(javascript/design-source) }
      stdio-source: { templateFile: builtin(javascript/stdio-source), outputFileExtension: js }
      driver: { templateFile: builtin(javascript/driver) }
