version: "2"
linters:
  default: standard
  enable: [bodyclose, depguard, errorlint, gocritic, gosec, misspell, nilerr, nilnil, noctx, revive, unconvert, unparam]
  settings:
    errcheck:
      exclude-functions: [fmt.Fprintf, (io.ReadCloser).Close]
    gosec:
      excludes:
        - G204 # tests start programs by variable name
        - G304 # the operator names the files
        - G703 # likewise
    depguard:
      rules:
        jwx:
          files: ["!**/internal/token/*.go"]
          deny: [{ pkg: github.com/lestrrat-go/jwx, desc: only internal/token may import it }]
        gin:
          files: ["!**/api/*.go"]
          deny: [{ pkg: github.com/gin-gonic/gin, desc: services know nothing of HTTP }]
        rules:
          files: ["**/rules/*.go", "!$test"]
          deny: [{ pkg: github.com/hiregate/hiregate, desc: the rule engine stands alone }]
        examples:
          files: ["**/examples/**/*.go"]
          deny: [{ pkg: github.com/hiregate/hiregate, desc: an example knows the server only over HTTP }]
        api:
          files: ["**/api/*.go", "!$test"]
          deny:
            - { pkg: database/sql, desc: handlers hold no SQL }
            - { pkg: entgo.io/ent, desc: handlers hold no SQL }
formatters:
  enable: [gofmt, goimports]
issues:
  max-same-issues: 0
  max-issues-per-linter: 0
