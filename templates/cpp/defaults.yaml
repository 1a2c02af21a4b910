language:
  cpp:
    templates: [source, filetest, problem-desc]
    designTemplates: [design-source, testcase, problem-desc]
    cutBegin: // CUT begin
    cutEnd: // CUT end
    longIntTypeName: long long
    compile: [g++, -std=c++20, -O2, -Wall, -Wno-sign-compare, -Wno-unused-result, "${Source}", -o, "${Program}"]
    debugCompile: ["${Compile}", -O0, -g1, -Wextra, -D_GLIBCXX_DEBUG, "-fsanitize=address,undefined", -fno-sanitize-recover=all]
    siteLanguageId: 89
    extensions: [cpp, cc, cxx]
    templateDef:
      source: { templateFile: builtin(cpp/source), outputFileExtension: cpp, dependencies: [key(TestCode) | filetest] }
      design-source: { templateFile: builtin(cpp/design-source) }
      stdio-source: { templateFile: builtin(cpp/stdio-source), outputFileExtension: cpp }
      filetest: { templateFile: builtin(cpp/filetest), options: { runMultipleProcesses: false } }
      test: { templateFile: builtin(cpp/test), options: { cpp11: false, runMultipleProcesses: false } }
      dualcolor-test: { templateFile: builtin(cpp/dualcolor-test), options: { runMultipleProcesses: true } }
      dualcolor-tester: { templateFile: builtin(cpp/dualcolor-tester), outputFileExtension: cpp }
      driver: { templateFile: builtin(cpp/driver) }
