package spec

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
	"github.com/mkpbench/mkpbench/internal/lists"
)

// glob returns the files that match; ** matches any number of folders. Like a
// shell, it passes over hidden files, such as the .DS_Store and ._NAME that macOS
// leaves, and ** follows no links.
func glob(pattern string) []string {
	var paths []string
	if strings.Contains(pattern, "**") {
		paths = descend(pattern)
	} else {
		paths, _ = filepath.Glob(pattern)
	}
	hidden := func(path string) bool { return strings.HasPrefix(filepath.Base(path), ".") }
	return slices.DeleteFunc(paths, func(path string) bool { return hidden(path) && !hidden(pattern) || !isFile(path) })
}

// descend leaves the folders before the ** to filepath.Glob, whose escapes
// escapeGlob writes.
func descend(pattern string) (paths []string) {
	before, _, _ := strings.Cut(pattern, "**")
	top, _ := filepath.Split(before)
	below := filepath.ToSlash(pattern[len(top):])
	folders, _ := filepath.Glob(filepath.Clean(top))
	for _, folder := range folders {
		matches, _ := doublestar.Glob(os.DirFS(folder), below, doublestar.WithNoHidden(), doublestar.WithNoFollow())
		for _, match := range matches {
			paths = append(paths, filepath.Join(folder, match))
		}
	}
	slices.Sort(paths)
	return paths
}

// escapeGlob returns the pattern that matches just this path.
func escapeGlob(path string) string {
	if filepath.Separator != '\\' {
		path = strings.ReplaceAll(path, `\`, `\\`)
	}
	return strings.NewReplacer("[", "[[]", "*", "[*]", "?", "[?]").Replace(path)
}

// folderPrefixes returns what to put before the names of each file's instances.
// That is nothing, unless files in different folders have one name: then it is
// each file's folder, from the one that they all share.
func folderPrefixes(paths []string) []string {
	prefixes := make([]string, len(paths))
	names := lists.Distinct(lists.Map(paths, filepath.Base))
	if len(names) == len(paths) {
		return prefixes
	}
	shared, _ := filepath.Split(paths[0])
	for _, path := range paths {
		for !strings.HasPrefix(path, shared) {
			shared, _ = filepath.Split(shared[:len(shared)-1])
		}
	}
	for k, path := range paths {
		folder, _ := filepath.Split(path)
		prefixes[k] = filepath.ToSlash(strings.TrimPrefix(folder, shared))
	}
	return prefixes
}
