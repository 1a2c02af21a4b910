language:
  java:
    templates: [source, filetest, problem-desc]
    designTemplates: [design-source, testcase, problem-desc]
    cutBegin: // CUT begin
    cutEnd: // CUT end
    compile: [javac, "-J-XX:TieredStopAtLevel=1", -encoding, UTF-8, -d, "${Build}", "${Source}"]
    # New objects have 48 MB of their own, so that one array can fill the whole limit.
    run: [java, "-XX:+UseSerialGC", "-XX:-UsePerfData", -Xss256m, -Xmn48m, "-Xmx${MemoryLimitMB+48}m", -Dfile.encoding=UTF-8,
      -Duser.language=en, -Duser.country=US, -DONLINE_JUDGE=true, -cp, "${Build}", "${MainClass}"]
    siteLanguageId: 87
    extensions: [java]
    extraMemoryMB: 112
    templateDef:
      source: { templateFile: builtin(java/source), outputFileExtension: java }
      design-source: { templateFile: builtin(java/design-source) }
      stdio-source: { templateFile: builtin(java/stdio-source), outputFileExtension: java }
      filetest: { templateFile: builtin(java/filetest) }
      test: { templateFile: builtin(java/test) }
      unittest: { templateFile: builtin(java/unittest), outputFileExtension: java }
      driver: { templateFile: builtin(java/driver) }
