language:
  java:
    templates: [source, filetest, problem-desc]
    cutBegin: // CUT begin
    cutEnd: // CUT end
    compile: [javac, "-J-XX:TieredStopAtLevel=1", -encoding, UTF-8, -d, "${Build}", "${Source}"]
    run: [java, "-XX:+UseSerialGC", "-XX:-UsePerfData", -Xss256m, "-Xmx${MemoryLimitMB}m", -Dfile.encoding=UTF-8, -cp, "${Build}", "${MainClass}"]
    extensions: [java]
    extraMemoryMB: 96
    templateDef:
      source: { templateFile: builtin(java/source), outputFileExtension: java }
      stdio-source: { templateFile: builtin(java/stdio-source), outputFileExtension: java }
      filetest: { templateFile: builtin(java/filetest) }
      test: { templateFile: builtin(java/test) }
      unittest: { templateFile: builtin(java/unittest), outputFileExtension: java }
      driver: { templateFile: builtin(java/driver) }
