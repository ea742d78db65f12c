package main

import (
	"bufio"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"

	"github.com/beevik/etree"
	"golang.org/x/text/encoding/htmlindex"
)

// roleVariable makes this program do one job and end, so that a Go library can be
// measured as a process like the others.
const roleVariable = "IFCXML_BENCH_ROLE"

const (
	roleTokens   = "encoding/xml (tokens only)"
	roleTree     = "etree (tree)"
	roleGenerate = "generate"
)

func (t tools) playing(role string, args ...string) program {
	return program{name: role, path: t.self, args: args, env: []string{roleVariable + "=" + role}}
}

func play(role string, args []string) error {
	switch role {
	case roleTokens:
		return readTokens(args[0])
	case roleTree:
		document := etree.NewDocument()
		document.ReadSettings.CharsetReader = charsetReader
		return document.ReadFromFile(args[0])
	case roleGenerate:
		bytes, err := strconv.Atoi(args[1])
		if err != nil {
			return err
		}
		return writeModel(args[0], bytes)
	}
	return fmt.Errorf("%s=%s is no role", roleVariable, role)
}

func readTokens(path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close() //nolint:errcheck // it is only read
	decoder := xml.NewDecoder(bufio.NewReaderSize(file, 64<<10))
	decoder.CharsetReader = charsetReader
	for {
		if _, err := decoder.Token(); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
}

func charsetReader(name string, r io.Reader) (io.Reader, error) {
	encoding, err := htmlindex.Get(name)
	if err != nil {
		return nil, err
	}
	return encoding.NewDecoder().Reader(r), nil
}
