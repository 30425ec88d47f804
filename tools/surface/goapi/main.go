// Command goapi keeps and compares the exported API of a Go package:
//
//	goapi write PACKAGE FILE
//	goapi breaks OLD NEW
//
// The apidiff command does the same, but its files name the paths of the machine that wrote them.
package main

import (
	"bytes"
	"errors"
	"fmt"
	"go/token"
	"go/types"
	"log"
	"os"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/gcexportdata"
	"golang.org/x/tools/go/packages"
)

func main() {
	log.SetFlags(0)
	commands := map[string]func(a, b string) error{"write": write, "breaks": breaks}
	if len(os.Args) != 4 || commands[os.Args[1]] == nil {
		log.Fatal("usage: goapi write PACKAGE FILE | goapi breaks OLD NEW")
	}
	if err := commands[os.Args[1]](os.Args[2], os.Args[3]); err != nil {
		log.Fatal(err)
	}
}

func write(pattern, path string) error {
	loaded, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedTypes}, pattern)
	if err != nil {
		return err
	}
	if packages.PrintErrors(loaded) > 0 || len(loaded) != 1 {
		return fmt.Errorf("%s is not one package that compiles", pattern)
	}
	file := bytes.NewBufferString(loaded[0].PkgPath + "\n")
	if err := gcexportdata.Write(file, token.NewFileSet(), loaded[0].Types); err != nil {
		return err
	}
	return os.WriteFile(path, file.Bytes(), 0o644)
}

func read(path string) (*types.Package, error) {
	file, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	name, data, _ := bytes.Cut(file, []byte("\n"))
	return gcexportdata.Read(bytes.NewReader(data), token.NewFileSet(), map[string]*types.Package{}, string(name))
}

func breaks(oldPath, newPath string) error {
	before, oldErr := read(oldPath)
	after, newErr := read(newPath)
	if err := errors.Join(oldErr, newErr); err != nil {
		return err
	}
	return apidiff.Changes(before, after).TextIncompatible(os.Stdout, false)
}
