package formats

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"slosh/graphs/internal/text"
)

// This file reads the partitions of OpenFOAM and MFEM: a header, then a part for
// each element in order, counted from 0.

var (
	// openFOAMHeader matches the dictionary that opens each file, with the comments above it.
	openFOAMHeader = opening(`(\s|//.*|/\*(?s:.*?)\*/)*FoamFile\s*\{[^}]*\}`)
	openFOAMBinary = regexp.MustCompile(`\bformat\s+binary\s*;`)
	openFOAMList   = regexp.MustCompile(`\bclass\s+labelList\s*;`)

	errBinaryList = errors.New("the list is binary: set writeFormat to ascii in controlDict, and run decomposePar -cellDist again")

	mfemHeader = opening(`\s*number_of_elements\s+(\d{1,18})\s+number_of_processors\s+(\d{1,9})\s`)

	listWord = text.Except(text.Spaces + "(){};/")
)

// readOpenFOAM reads a list such as constant/cellDecomposition: "3(0 0 1)", or "3{0}" if all are equal.
func readOpenFOAM(parts *partReader, header string, count int) (*Partition, error) {
	src, nodes := parts.Source, parts.nodes
	if !openFOAMList.MatchString(header) {
		return nil, src.Errorf("expected a list of OpenFOAM's class labelList, such as the cellDecomposition that decomposePar -cellDist writes")
	}
	if openFOAMBinary.MatchString(header) {
		return nil, src.Errorf("%w", errBinaryList)
	}
	src.Accept(header)
	if declared := nextListWord(src); string(declared) != strconv.Itoa(nodes) {
		return nil, src.Errorf("the list declares %s cells, but the graph has %d", text.Quote(declared), nodes)
	}
	listed, closing := nodes, ")"
	if skipComments(src); src.Accept("{") {
		listed, closing = 1, "}"
	} else if !src.Accept("(") {
		return nil, src.Errorf(`expected "(", but found %s`, src.Upcoming())
	}
	if err := parts.readList(listed, closing); err != nil {
		return nil, err
	}
	parts.byRow = slices.Repeat(parts.byRow, nodes/listed)
	p := &Partition{form: listForm(nodes, fmt.Sprintf("%s\n\n%d\n(\n", header, nodes), ")\n")}
	return p, parts.finish(p, count, true, false)
}

// readMFEM reads the partitioning.txt of MFEM, whose header has these numbers.
func readMFEM(parts *partReader, elements, processors string, count int) (*Partition, error) {
	src, nodes := parts.Source, parts.nodes
	if elements != strconv.Itoa(nodes) {
		return nil, src.Errorf("the file declares %s elements, but the graph has %d", elements, nodes)
	}
	for range 4 {
		nextListWord(src)
	}
	declared, _ := strconv.Atoi(processors) // the pattern allows only digits
	if declared > nodes {
		return nil, src.Errorf("the file declares %d processors, which is more than the graph's %s", declared, text.Plural(int64(nodes), "node"))
	}
	if err := parts.readList(nodes, ""); err != nil {
		return nil, err
	}
	if int(parts.highest) >= declared {
		return nil, src.ErrorAt(parts.highestLine, "part %d is beyond the %s that the file declares", parts.highest, text.Plural(int64(declared), "processor"))
	}
	count = cmp.Or(count, declared)
	p := &Partition{form: listForm(nodes, fmt.Sprintf("number_of_elements %d\nnumber_of_processors %d\n", nodes, count), "")}
	return p, parts.finish(p, count, true, false)
}

// readList reads so many parts, then the closing bracket, if there is one, and the end of the file.
func (r *partReader) readList(length int, closing string) error {
	for len(r.byRow) < length {
		word := nextListWord(r.Source)
		if len(word) == 0 {
			return r.Errorf("the list ends after %d of its %d parts", len(r.byRow), length)
		}
		if err := r.read(word, r.Line); err != nil {
			return err
		}
	}
	skipComments(r.Source)
	closed := closing == "" || r.Accept(closing)
	if closed {
		r.Accept(";")
	}
	if skipComments(r.Source); r.Peek() != 0 || !closed {
		return r.Errorf("%s follows the last of the %d parts", r.Upcoming(), length)
	}
	return nil
}

func nextListWord(src *text.Source) []byte {
	skipComments(src)
	return src.While(listWord)
}

// skipComments consumes white space and comments in the style of C++.
func skipComments(src *text.Source) {
	for src.SkipSpace() == '/' {
		switch {
		case src.Accept("//"):
			src.Until("\n")
		case src.Accept("/*"):
			src.Until("*/")
		default:
			return
		}
	}
}

// listForm is the form of a file with one part on each line.
func listForm(nodes int, prefix, suffix string) partitionForm {
	return partitionForm{prefix: prefix, suffix: suffix, separator: ' ', cells: bytes.Repeat([]byte{partCell | lastCell, 0}, nodes)}
}
