language:
  c:
    cutBegin: // CUT begin
    cutEnd: // CUT end
    compile: [gcc, -std=gnu17, -O2, -Wall, -Wno-unused-result, -DONLINE_JUDGE, "-I${Folder}", "${Source}", -o, "${Program}", -lm]
    debugCompile: ["${Compile}", -O0, -g1, -Wextra, "-fsanitize=address,undefined", -fno-sanitize-recover=all]
    siteLanguageId: 43
    extensions: [c]
    templateDef:
      stdio-source: { templateFile: builtin(c/stdio-source), outputFileExtension: c }
