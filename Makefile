GO ?= go
GOLANGCI_LINT ?= $(GO) run github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0
BENCH ?= .
COUNT ?= 1

# Whatever users run on, the build needs no C compiler.
export CGO_ENABLED = 0

.PHONY: reproduce build install test lint bench

reproduce: build
	bin/mkpbench reproduce $(if $(RUNS),--runs $(RUNS)) $(if $(JOBS),--jobs $(JOBS))

build:
	$(GO) build -o bin/mkpbench .

install:
	$(GO) install .

test:
	$(GO) test ./...

lint:
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "gofmt would change: $$unformatted"; exit 1; }
	$(GO) vet ./...
	$(GOLANGCI_LINT) run

bench:
	@$(GO) test ./solver -run '^$$' -bench '$(BENCH)' -count $(COUNT) -timeout 0
