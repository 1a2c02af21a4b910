# What differs from the defaults. A running daemon takes up each save.
# `pitcrew config show` lists every value in force.

activeLanguages: [cpp]

# listen: { port: 10043 }   # take problems from the Competitive Companion browser extension

# shared:
#   templateDef:
#     problem-desc:
#       options: { theme: dark }
#     stdio-source:       # open each new solution in an editor
#       afterFileGen: { execute: code, arguments: ["${GeneratedFileName}"], when: created }

# For a stub of your own: pitcrew template eject stdio-source
