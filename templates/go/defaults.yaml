language:
  go:
    templates: [source, testcase, problem-desc]
    designTemplates: [design-source, testcase, problem-desc]
    cutBegin: // CUT begin
    cutEnd: // CUT end
    compile: [go, build, -ldflags=-w, -o, "${Program}", "${Source}"]
    # With nothing inlined, a panic names each call on the way to it.
    debugCompile: [go, build, "-gcflags=-N -l -d=checkptr", -o, "${Program}", "${Source}"]
    siteLanguageId: 32
    extraMemoryMB: 8
    extensions: [go]
    templateDef:
      source: { templateFile: builtin(go/source), outputFileExtension: go, dependencies: [] }
      design-source: { templateFile: builtin(go/design-source) }
      stdio-source: { templateFile: builtin(go/stdio-source), outputFileExtension: go }
      driver: { templateFile: builtin(go/driver) }
