package report

import "bytes"

// A report's folder may hold the user's files, and be a shell's working folder, so
// it is not swapped whole. Its files are replaced one by one, under these marks.
const (
	markerName = "INCOMPLETE.txt"
	markerText = "This report was cut short, so this folder may mix old and new files. This command writes it again:\n\n"
	pageMark   = "> **INCOMPLETE:** Writing was cut short, so this page and the files beside it may not agree. Give the command again.\n\n"
)

// marked returns a Markdown page with the mark at its top.
func marked(page []byte) []byte {
	return append([]byte(pageMark), bytes.TrimPrefix(page, []byte(pageMark))...)
}

// A change is a step that a kill cannot divide, such as a rename.
type change func() error

// apply makes the changes, unless the folder has met an error or one of them does.
func (f *folder) apply(changes []change) error {
	for _, change := range changes {
		if f.err == nil {
			f.err = change()
		}
	}
	return f.err
}
