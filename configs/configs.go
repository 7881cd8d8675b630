// Package configs embeds the algorithm presets.
package configs

import "embed"

// Files holds a YAML file for each preset.
//
//go:embed *.yaml
var Files embed.FS
