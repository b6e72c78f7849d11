version: "2"
run:
  allow-parallel-runners: true
linters:
  default: standard
  enable: [depguard, errorlint, exhaustive, gocritic, misspell, nolintlint, revive, unconvert, unparam]
  settings:
    exhaustive:
      default-signifies-exhaustive: false # so that a new connective or rule cannot slip past a switch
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
        # Each layer, from the kernel up, with all that it may import. docs/dev/architecture.md draws them.
        kernel:
          files: ["${base-path}/sequent/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd]
        trusted:
          files: ["${base-path}/auto/internal/trusted/*/*.go", "${base-path}/internal/base/serial/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/sequent, quid/internal/base/serial, quid/auto/internal/trusted/]
        solver:
          files: ["${base-path}/auto/internal/solver/*/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/sequent, quid/internal/base/serial, quid/auto/internal/trusted/ilp, quid/auto/internal/trusted/equations, quid/auto/internal/solver/]
          deny: [{pkg: unsafe}, {pkg: reflect}] # by which it could reach what the checker reads
        base:
          files: ["${base-path}/internal/base/*/*.go", "${base-path}/examples/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/sequent, quid/internal/base/, github.com/agnivade/levenshtein, golang.org/x/]
        logic:
          files: ["${base-path}/internal/logic/*/*.go", "${base-path}/notation/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/sequent, quid/internal/base/, quid/internal/logic/, golang.org/x/text]
        tactics:
          files: ["${base-path}/tactics/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/sequent, quid/internal/base/, quid/internal/logic/, quid/notation]
        auto:
          files: ["${base-path}/auto/*.go", "${base-path}/auto/internal/*/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/sequent, quid/internal/base/, quid/internal/logic/, quid/notation, quid/auto/internal/]
        model:
          files: ["${base-path}/internal/model/*.go", "${base-path}/internal/model/*/*.go", "${base-path}/exchange/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/sequent, quid/internal/base/, quid/internal/logic/, quid/notation, quid/auto$, quid/internal/model]
        language:
          files: ["${base-path}/internal/lang/*/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/sequent, quid/internal/base/, quid/internal/logic/, quid/notation, quid/tactics, quid/internal/lang/, github.com/alecthomas/participle, golang.org/x/text]
        syntax: # it knows of commands only what their forms say
          files: ["${base-path}/internal/lang/syntax/*.go", "!$test"]
          deny: [{pkg: quid/tactics}]
        results:
          files: ["${base-path}/internal/results/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/sequent, quid/internal/base/, quid/internal/logic/, quid/notation, quid/tactics, quid/auto$, quid/internal/model, quid/internal/lang/, quid/internal/results]
        market:
          files: ["${base-path}/internal/market/*.go", "${base-path}/internal/market/*/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/sequent, quid/internal/base/, quid/internal/logic/, quid/notation, quid/tactics, quid/auto$, quid/internal/model, quid/internal/lang/, quid/internal/results, quid/internal/market/, golang.org/x/text]
        readers: # they only translate, and reach neither a solver nor the terminal
          files: ["${base-path}/internal/market/wants/*.go", "${base-path}/internal/market/offers/*.go", "${base-path}/internal/market/invoices/*.go", "${base-path}/internal/market/table/*.go", "${base-path}/internal/market/report/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/sequent, quid/internal/base/, quid/internal/logic/, quid/internal/results, quid/internal/market/, golang.org/x/text]
          deny: [{pkg: os$}]
        encodings: # that no outcome is better rests on them, so they reach no reader, no report and no solver
          files: ["${base-path}/internal/market/encoding/*/*.go", "${base-path}/internal/market/statement/*.go", "${base-path}/internal/market/helpers/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/sequent, quid/internal/logic/, quid/internal/market/statement, quid/internal/market/helpers]
          deny: [{pkg: os$}]
        output:
          files: ["${base-path}/internal/output/*/*.go", "${base-path}/internal/output/*/*/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/sequent, quid/internal/base/, quid/internal/logic/, quid/notation, quid/tactics, quid/auto$, quid/internal/model, quid/internal/lang/, quid/internal/results, quid/examples, quid/internal/market, quid/internal/output/, github.com/, golang.org/]
        history:
          files: ["${base-path}/session/internal/history/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/internal/base/, quid/internal/lang/syntax]
        env:
          files: ["${base-path}/session/internal/env/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/sequent, quid/internal/base/, quid/internal/logic/, quid/notation, quid/tactics, quid/auto$, quid/internal/model, quid/internal/lang/, quid/internal/results, quid/examples, quid/internal/market, quid/internal/output/, quid/session/internal/history]
        command:
          files: ["${base-path}/session/internal/command/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/sequent, quid/internal/base/, quid/internal/logic/, quid/notation, quid/tactics, quid/auto$, quid/internal/model, quid/internal/lang/, quid/internal/results, quid/examples, quid/internal/market, quid/internal/output/, quid/session/internal/history, quid/session/internal/env, golang.org/x/text]
        guide:
          files: ["${base-path}/session/internal/guide/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/sequent, quid/internal/base/, quid/internal/logic/, quid/notation, quid/tactics, quid/auto$, quid/internal/model, quid/internal/lang/, quid/internal/results, quid/examples, quid/internal/market, quid/internal/output/, quid/session/internal/env, quid/session/internal/command, golang.org/x/text]
        session:
          files: ["${base-path}/session/*.go", "${base-path}/session/internal/*/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/sequent, quid/internal/base/, quid/internal/logic/, quid/notation, quid/tactics, quid/auto$, quid/internal/model, quid/internal/lang/, quid/internal/results, quid/examples, quid/internal/market, quid/internal/output/, quid/session/internal/, golang.org/x/text]
          deny: [{pkg: quid/internal/output/render}, {pkg: os$}] # it prints nothing, and reaches files through one interface
        dialogue:
          files: ["${base-path}/internal/dialogue/*.go", "${base-path}/internal/frontend/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/sequent, quid/internal/base/, quid/internal/logic/, quid/notation, quid/tactics, quid/auto$, quid/internal/model, quid/internal/lang/, quid/internal/results, quid/examples, quid/internal/market, quid/internal/output/, quid/session$]
        front-ends:
          files: ["${base-path}/repl/*.go", "${base-path}/lsp/*.go", "${base-path}/page/*.go", "${base-path}/page/internal/*/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/sequent, quid/internal/base/, quid/internal/logic/, quid/notation, quid/tactics, quid/auto$, quid/internal/model, quid/internal/lang/, quid/internal/results, quid/examples, quid/internal/market, quid/internal/output/, quid/session$, quid/internal/dialogue, quid/internal/frontend, quid/page/internal/, github.com/, golang.org/]
        command-line:
          files: ["${base-path}/cli/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/sequent, quid/internal/base/, quid/internal/logic/, quid/notation, quid/tactics, quid/auto$, quid/internal/model, quid/internal/lang/, quid/internal/results, quid/examples, quid/internal/market, quid/internal/output/, quid/session$, quid/internal/frontend, quid/repl$, quid/lsp$, github.com/, golang.org/]
        main:
          files: ["${base-path}/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, quid/cli$]
  exclusions:
    presets: [std-error-handling]
formatters:
  enable: [gofmt]
