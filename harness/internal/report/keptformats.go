package report

import (
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mkpbench/mkpbench/internal/lists"
)

// NoFormats, among the formats asked for, drops those of the earlier report.
const NoFormats = "none"

// ExtraFormats returns the formats to write besides a spec's own: those asked for,
// and those of the report that is there already, which a paper may depend on.
// Of the latter, it leaves out the ones that except lists.
func ExtraFormats(out, name string, asked, except []string) []string {
	formats := slices.Clone(asked)
	if !slices.Contains(asked, NoFormats) {
		// A manifest that cannot be read stops the report later, with its cause.
		old, _ := readManifest(filepath.Join(out, name))
		formats = append(formats, lists.Without(old.formats(), except...)...)
	}
	slices.Sort(formats)
	return lists.Without(slices.Compact(formats), NoFormats)
}

var formatOfExtension = map[string]string{".html": "html", ".tex": "latex", ".svg": "svg", ".pdf": "pdf"}

// formats looks at the files too, as the first release listed only those.
func (m manifest) formats() []string {
	formats := slices.Clone(m.Formats)
	for _, name := range m.Files {
		if strings.HasPrefix(name, "iohprofiler/") {
			formats = append(formats, "iohprofiler")
		} else if format, ok := formatOfExtension[path.Ext(name)]; ok {
			formats = append(formats, format)
		}
	}
	return formats
}
