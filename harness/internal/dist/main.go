// Dist builds the archives of a release into the folder dist, with their checksums.
// Run it from the module's root. It needs only Go.
//
//	go run ./harness/internal/dist [OS/ARCH...]
package main

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing/fstest"

	"github.com/mkpbench/mkpbench/harness/internal/version"
)

const folder = "dist"

var allTargets = []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64"}

func main() {
	log.SetFlags(0)
	targets := os.Args[1:]
	if len(targets) == 0 {
		targets = allTargets
	}
	if err := release(targets); err != nil {
		log.Fatal(err)
	}
}

func release(targets []string) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	var checksums []byte
	for _, target := range targets {
		name, archive, err := pack(target)
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		if err := os.WriteFile(filepath.Join(folder, name), archive, 0o666); err != nil {
			return err
		}
		checksums = fmt.Appendf(checksums, "%x  %s\n", sha256.Sum256(archive), name)
		fmt.Println(filepath.Join(folder, name))
	}
	return os.WriteFile(filepath.Join(folder, "SHA256SUMS"), checksums, 0o666)
}

// pack returns one system's archive. All that it holds is in a folder of the same name.
func pack(target string) (name string, archive []byte, err error) {
	system, architecture, _ := strings.Cut(target, "/")
	root := fmt.Sprintf("mkpbench-%s-%s-%s", version.Release, strings.Replace(system, "darwin", "macos", 1), architecture)
	files := tree{fstest.MapFS{}, root}
	tools := toolchain{system, architecture}
	if err := errors.Join(addProgram(files, tools), addLicences(files, tools), addManual(files)); err != nil {
		return "", nil, err
	}
	return files.archive(system)
}

// A toolchain runs the go command for one target.
type toolchain struct{ system, architecture string }

func (t toolchain) run(args ...string) (string, error) {
	command := exec.Command("go", args...)
	command.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+t.system, "GOARCH="+t.architecture)
	command.Stderr = os.Stderr
	output, err := command.Output()
	return strings.TrimSpace(string(output)), err
}
