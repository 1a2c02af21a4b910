language:
  cpp:
    templates: [source, filetest, problem-desc]
    cutBegin: // CUT begin
    cutEnd: // CUT end
    longIntTypeName: long long
    templateDef:
      source: { templateFile: builtin(cpp/source), outputFileExtension: cpp, dependencies: [key(TestCode) | filetest] }
      stdio-source: { templateFile: builtin(cpp/stdio-source), outputFileExtension: cpp }
      filetest: { templateFile: builtin(cpp/filetest), options: { runMultipleProcesses: false } }
