# What differs from the defaults. A running daemon takes up each save.
# `pitcrew config show` lists every value in force.

# Short paths, function stubs with no tester, and problems from the browser.
preset: contest

activeLanguages: [cpp]    # or python, java, csharp, rust

# shared:
#   templateDef:
#     problem-desc:
#       options: { theme: dark }
#     stdio-source:       # open each new solution in an editor
#       afterFileGen: { execute: code, arguments: ["${GeneratedFileName}"], when: created }

# For a stub of your own: pitcrew template eject stdio-source
