language:
  kotlin:
    templates: [source, testcase, problem-desc]
    designTemplates: [design-source, testcase, problem-desc]
    cutBegin: // CUT begin
    cutEnd: // CUT end
    compile: [kotlinc, "-J-XX:TieredStopAtLevel=1", "${Source}", -include-runtime, -no-reflect, -d, "${Build}/program.jar"]
    debugCompile: ["${Compile}", -Xassertions=always-enable]
    # New objects have 48 MB of their own, so that one array can fill the whole limit.
    run: [java, "-XX:+UseSerialGC", "-XX:-UsePerfData", -Xss256m, -Xmn48m, "-Xmx${MemoryLimitMB+48}m", -Dfile.encoding=UTF-8,
      -Duser.language=en, -Duser.country=US, -DONLINE_JUDGE=true, -cp, "${Build}/program.jar", "${MainClass}"]
    siteLanguageId: 88
    extraMemoryMB: 112
    extensions: [kt]
    templateDef:
      source: { templateFile: builtin(kotlin/source), outputFileExtension: kt, dependencies: [] }
      design-source: { templateFile: builtin(kotlin/design-source) }
      stdio-source: { templateFile: builtin(kotlin/stdio-source), outputFileExtension: kt }
      driver: { templateFile: builtin(kotlin/driver) }
