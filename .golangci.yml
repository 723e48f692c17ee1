version: "2"
linters:
  enable:
    - copyloopvar
    - errorlint
    - gocritic
    - gocyclo
    - gosec
    - intrange
    - nilerr
    - noctx
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usetesting
  settings:
    gocyclo:
      min-complexity: 22
    gosec:
      excludes:
        - G115 # counts are bounded when a problem is validated
        - G204 # running the operator's solver command is the job
        - G301 # modes are left to the umask, for shared servers
        - G302
        - G304 # reading the files that the user names is the job
        - G306
        - G703 # as G304, for paths from the environment
        - G404 # searches must be repeatable, not secret
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    presets:
      - std-error-handling
formatters:
  enable:
    - gofmt
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
