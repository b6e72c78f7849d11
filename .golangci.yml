version: "2"
run:
  allow-parallel-runners: true
linters:
  default: standard
  enable: [depguard, errorlint, exhaustive, gocritic, misspell, nolintlint, revive, unconvert, unparam]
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
        # Each layer, from the kernel up, with all that it may import. docs/architecture.md draws them.
        kernel:
          files: ["${base-path}/sequent/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd]
        trusted:
          files: ["${base-path}/auto/internal/trusted/*/*.go", "${base-path}/internal/serial/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/sequent, quid/internal/serial, quid/auto/internal/trusted/]
        solver:
          files: ["${base-path}/auto/internal/solver/*/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/sequent, quid/internal/serial, quid/auto/internal/trusted/ilp, quid/auto/internal/trusted/equations, quid/auto/internal/solver/]
          deny: [{pkg: unsafe}, {pkg: reflect}] # by which it could reach what the checker reads
        helpers:
          files: ["${base-path}/internal/words/*.go", "${base-path}/internal/spell/*.go", "${base-path}/internal/progress/*.go", "${base-path}/internal/pause/*.go", "${base-path}/internal/formulas/*.go", "${base-path}/internal/steps/*.go", "${base-path}/internal/drafts/*.go", "${base-path}/internal/files/*.go", "${base-path}/internal/lessons/*.go", "${base-path}/notation/*.go", "${base-path}/examples/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/sequent, quid/internal/serial, quid/internal/formulas, github.com/agnivade/levenshtein, golang.org/x/text]
        tactics:
          files: ["${base-path}/tactics/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/sequent, quid/notation, quid/internal/words, quid/internal/spell, quid/internal/formulas, quid/internal/pause, quid/internal/steps]
        auto:
          files: ["${base-path}/auto/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/sequent, quid/notation, quid/auto/internal/, quid/internal/serial, quid/internal/words, quid/internal/progress, quid/internal/spell, quid/internal/formulas, quid/internal/pause, quid/internal/steps]
        exchange:
          files: ["${base-path}/exchange/*.go", "${base-path}/exchange/internal/*/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/sequent, quid/auto$, quid/exchange/internal/, quid/internal/drafts, quid/internal/words, quid/internal/spell, quid/internal/formulas, quid/internal/pause, quid/internal/steps]
        language:
          files: ["${base-path}/internal/derived/*.go", "${base-path}/internal/syntax/*.go", "${base-path}/internal/elaborate/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/sequent, quid/tactics, quid/internal/derived, quid/internal/syntax, quid/internal/words, quid/internal/formulas, github.com/alecthomas/participle, golang.org/x/text]
        internal:
          files: ["${base-path}/internal/*/*.go", "!${base-path}/internal/dialogue/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/sequent, quid/notation, quid/tactics, quid/auto$, quid/exchange$, quid/examples, quid/internal/, github.com/, golang.org/]
        markets: # the readers only translate: they reach neither a solver nor the terminal
          files: ["${base-path}/internal/market/*/*.go", "!${base-path}/internal/market/statement/*.go", "!${base-path}/internal/market/solution/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/sequent, quid/internal/market/, quid/internal/sheets, quid/internal/results, quid/internal/formulas, quid/internal/spell, quid/internal/words, golang.org/x/text]
          deny: [{pkg: os$}]
        encodings: # that no outcome is better rests on them, so they reach no reader, no report and no solver
          files: ["${base-path}/internal/market/encoding/*/*.go", "${base-path}/internal/market/statement/*.go", "${base-path}/internal/market/helpers/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/sequent, quid/exchange$, quid/internal/drafts, quid/internal/formulas, quid/internal/market/statement, quid/internal/market/helpers]
          deny: [{pkg: os$}]
        history:
          files: ["${base-path}/session/internal/history/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/internal/syntax, quid/internal/words]
        env:
          files: ["${base-path}/session/internal/env/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/sequent, quid/notation, quid/tactics, quid/auto$, quid/exchange$, quid/internal/, quid/session/internal/history]
        command:
          files: ["${base-path}/session/internal/command/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/sequent, quid/notation, quid/tactics, quid/auto$, quid/exchange$, quid/examples, quid/internal/, quid/session/internal/history, quid/session/internal/env, golang.org/x/text]
        guide:
          files: ["${base-path}/session/internal/guide/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/sequent, quid/notation, quid/tactics, quid/auto$, quid/exchange$, quid/examples, quid/internal/, quid/session/internal/env, quid/session/internal/command, golang.org/x/text]
        session:
          files: ["${base-path}/session/*.go", "${base-path}/session/internal/*/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/sequent, quid/notation, quid/tactics, quid/auto$, quid/exchange$, quid/examples, quid/internal/, quid/session/internal/, golang.org/x/text]
          deny: [{pkg: quid/internal/render}, {pkg: os$}] # it prints nothing, and reaches files through internal/files
        dialogue:
          files: ["${base-path}/internal/dialogue/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/notation, quid/session$, quid/internal/]
        prompt:
          files: ["${base-path}/repl/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/sequent, quid/notation, quid/tactics, quid/auto$, quid/exchange$, quid/session$, quid/internal/, github.com/, golang.org/]
        language-server:
          files: ["${base-path}/lsp/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/sequent, quid/session$, quid/internal/]
        command-line:
          files: ["${base-path}/cli/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/sequent, quid/notation, quid/tactics, quid/auto$, quid/exchange$, quid/session$, quid/repl$, quid/lsp$, quid/internal/, github.com/, golang.org/]
        page:
          files: ["${base-path}/page/*.go", "${base-path}/page/internal/*/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/tactics, quid/auto$, quid/examples, quid/session$, quid/internal/, quid/page/internal/]
        main:
          files: ["${base-path}/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/cli$]
  exclusions:
    presets: [std-error-handling]
    rules:
      # Trusted code names every case of a switch, so a new connective or rule cannot slip past it. A default does not count.
      - linters: [exhaustive]
        path-except: ^(sequent|auto/internal/trusted)/
      - linters: [exhaustive]
        path: _test\.go$
formatters:
  enable: [gofmt]
