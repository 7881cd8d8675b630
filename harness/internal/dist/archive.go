package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io/fs"
	"path"
	"testing/fstest"
	"time"
)

// fixedTime lets one commit always give the same archives.
var fixedTime = time.Date(2020, time.January, 1, 0, 0, 0, 0, time.UTC)

// A tree holds an archive's files in memory, all under one folder.
type tree struct {
	fstest.MapFS
	root string
}

// add adds the file's folders too, which would otherwise be unpacked read-only.
func (t tree) add(name string, mode fs.FileMode, content []byte) {
	name = path.Join(t.root, name)
	t.MapFS[name] = &fstest.MapFile{Data: content, Mode: mode, ModTime: fixedTime}
	for dir := path.Dir(name); dir != "."; dir = path.Dir(dir) {
		t.MapFS[dir] = &fstest.MapFile{Mode: fs.ModeDir | 0o755, ModTime: fixedTime}
	}
}

// archive returns a zip file for Windows, and a gzipped tar file for other systems.
func (t tree) archive(system string) (name string, content []byte, err error) {
	var archive bytes.Buffer
	if system == "windows" {
		writer := zip.NewWriter(&archive)
		err = errors.Join(writer.AddFS(t), writer.Close())
		return t.root + ".zip", archive.Bytes(), err
	}
	packer := gzip.NewWriter(&archive)
	writer := tar.NewWriter(packer)
	err = errors.Join(writer.AddFS(t), writer.Close(), packer.Close())
	return t.root + ".tar.gz", archive.Bytes(), err
}
