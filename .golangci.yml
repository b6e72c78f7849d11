version: "2"
run:
  allow-parallel-runners: true
linters:
  default: standard
  enable: [depguard, errorlint, gocritic, misspell, nolintlint, revive, unconvert, unparam]
  settings:
    misspell:
      mode: restricted
    revive:
      rules:
        - name: exported
        - name: package-comments
        - name: use-any
        - name: context-as-argument
        - name: indent-error-flow
        - name: receiver-naming
        - name: unused-parameter
        - name: var-naming
    depguard:
      rules:
        sequent:
          files: ["${base-path}/sequent/*.go", "!$test"]
          allow: [$gostd]
        notation:
          files: ["${base-path}/notation/*.go", "!$test"]
          allow: [$gostd, quid/sequent]
        tactics:
          files: ["${base-path}/tactics/*.go", "!$test"]
          allow: [$gostd, quid/sequent, quid/notation]
        auto:
          files: ["${base-path}/auto/*.go", "!$test"]
          allow: [$gostd, quid/sequent, quid/notation, quid/auto/internal/]
        auto-internal-certify:
          files: ["${base-path}/auto/internal/certify/*.go", "!$test"]
          allow: [$gostd, quid/sequent, quid/auto/internal/ilp, quid/auto/internal/equations]
        auto-internal-equations:
          files: ["${base-path}/auto/internal/equations/*.go", "!$test"]
          allow: [$gostd, quid/sequent, quid/auto/internal/ilp]
        auto-internal-prune:
          files: ["${base-path}/auto/internal/prune/*.go", "!$test"]
          allow: [$gostd, quid/sequent, quid/auto/internal/equations]
        auto-internal-search:
          files: ["${base-path}/auto/internal/search/*.go", "!$test"]
          allow: [$gostd, quid/auto/internal/ilp, quid/auto/internal/exact, quid/auto/internal/simplex]
        auto-internal-exact:
          files: ["${base-path}/auto/internal/exact/*.go", "!$test"]
          allow: [$gostd, quid/auto/internal/ilp]
        auto-internal-simplex:
          files: ["${base-path}/auto/internal/simplex/*.go", "!$test"]
          allow: [$gostd]
        auto-internal-ilp:
          files: ["${base-path}/auto/internal/ilp/*.go", "!$test"]
          allow: [$gostd]
        examples:
          files: ["${base-path}/examples/*.go", "!$test"]
          allow: [$gostd]
        exchange:
          files: ["${base-path}/exchange/*.go", "!$test"]
          allow: [$gostd, quid/sequent, quid/auto, quid/exchange/internal/]
        session:
          files: ["${base-path}/session/*.go", "!$test"]
          allow: [$gostd, quid/sequent, quid/notation, quid/tactics, quid/auto, quid/exchange, quid/examples, quid/internal/syntax, quid/internal/export, quid/internal/lessons, quid/internal/atomicfile, github.com/agnivade/levenshtein, golang.org/x/text]
        internal-syntax:
          files: ["${base-path}/internal/syntax/*.go", "!$test"]
          allow: [$gostd, quid/sequent, github.com/alecthomas/participle, golang.org/x/text]
        internal-proofview:
          files: ["${base-path}/internal/proofview/*.go", "!$test"]
          allow: [$gostd, quid/sequent, quid/notation, quid/tactics, github.com/charmbracelet/x/ansi]
        internal-export:
          files: ["${base-path}/internal/export/*.go", "!$test"]
          deny: [{pkg: quid/session}, {pkg: quid/repl}, {pkg: quid/internal/render}, {pkg: quid/internal/cli}]
        internal-render:
          files: ["${base-path}/internal/render/*.go", "!$test"]
          deny: [{pkg: quid/repl}, {pkg: quid/internal/cli}]
        repl:
          files: ["${base-path}/repl/*.go", "!$test"]
          deny: [{pkg: quid/internal/cli}]
  exclusions:
    presets: [std-error-handling]
formatters:
  enable: [gofmt]
