package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// A source is a file to read, or else a path with the reason why it gives none.
type source struct {
	name string
	err  error
}

// sourcesOf replaces each folder among paths by the model files in it and beneath it.
func sourcesOf(paths []string) []source {
	var sources []source
	for _, path := range paths {
		if path != stdio && isFolder(path) {
			sources = append(sources, modelsIn(path)...)
		} else {
			sources = append(sources, source{name: path})
		}
	}
	return sources
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func modelsIn(folder string) []source {
	search := folderSearch{visited: map[string]bool{}}
	search.visit(folder, "")
	if len(search.found) == 0 {
		return []source{{folder, fmt.Errorf("the folder %s has no .ifc, .ifcxml or .ifczip file", folder)}}
	}
	slices.SortFunc(search.found, func(a, b source) int {
		return strings.Compare(filepath.ToSlash(a.name), filepath.ToSlash(b.name))
	})
	return search.found
}

func hasModelExtension(name string) bool {
	unzipped := strings.TrimSuffix(strings.ToLower(name), ".gz")
	return slices.Contains([]string{".ifc", ".ifcxml", ".ifczip"}, filepath.Ext(unzipped))
}

// A folderSearch follows symbolic links, but enters each folder once, and none that lies
// above the link to it.
type folderSearch struct {
	visited map[string]bool // by resolved path
	found   []source
}

func (s *folderSearch) visit(folder, resolvedParent string) {
	resolved, err := resolve(folder)
	if err != nil {
		s.found = append(s.found, source{folder, err})
		return
	}
	if s.visited[resolved] || isWithin(resolvedParent, resolved) {
		return
	}
	s.visited[resolved] = true
	entries, err := os.ReadDir(folder)
	if err != nil {
		s.found = append(s.found, source{folder, err})
	}
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		if isFolder(path) {
			s.visit(path, resolved)
		} else if hasModelExtension(path) {
			s.found = append(s.found, source{path, requireRegular(path)})
		}
	}
}

// resolve returns the absolute path without symbolic links.
func resolve(path string) (string, error) {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(absolute)
}

func isWithin(path, folder string) bool {
	relative, err := filepath.Rel(folder, path)
	return err == nil && filepath.IsLocal(relative)
}

// requireRegular refuses a pipe or a device, on which reading could wait for ever.
func requireRegular(path string) error {
	info, err := os.Stat(path)
	if err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("%s is not a regular file", path)
	}
	return err
}
