// Package experiments embeds the shipped experiment specs.
package experiments

import "embed"

// Files holds a YAML file for each experiment, and reproduce.txt, which lists
// those that `mkpbench reproduce` runs.
//
//go:embed *.yaml reproduce.txt
var Files embed.FS
