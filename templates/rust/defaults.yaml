# rustc names a crate after its file, and takes only letters, digits and _ there.
language:
  rust:
    templates: [source, filetest, problem-desc]
    designTemplates: [design-source, testcase, problem-desc]
    cutBegin: // CUT begin
    cutEnd: // CUT end
    compile: [rustc, --edition=2021, -O, -Adead_code, -Anon_snake_case, --cfg, ONLINE_JUDGE, "${Source}", -o, "${Program}"]
    debugCompile: ["${Compile}", -Coverflow-checks=on, -Cdebug-assertions=on]
    siteLanguageId: 75
    extensions: [rs]
    templateDef:
      source: { templateFile: builtin(rust/source), outputFileName: "{{ Problem.Name | underscore }}", outputFileExtension: rs }
      design-source: { templateFile: builtin(rust/design-source) }
      stdio-source: { templateFile: builtin(rust/stdio-source), outputFileName: "{{ Problem.Name | underscore }}", outputFileExtension: rs }
      filetest: { templateFile: builtin(rust/filetest) }
      test: { templateFile: builtin(rust/test) }
      unittest: { templateFile: builtin(rust/unittest), outputFileExtension: rs }
      driver: { templateFile: builtin(rust/driver) }
