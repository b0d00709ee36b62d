package readers

import (
	"slosh/graphs/internal/number"
	"slosh/graphs/internal/text"
)

// dense reads a matrix that is written out in full, one value after another
// wherever the lines end. Each entry that is not zero is an edge.
type dense struct {
	lines
	rows, columns int64
	// offset is the node of the first column, if the columns are other nodes than the rows.
	offset int64
	// triangle says that a row starts at the diagonal, or skip places right of it.
	triangle bool
	skip     int64
	parts    int // numbers in an entry

	row, column int64 // column counts from the row's start
	part        int
	nonzero     bool
	read        int64
}

func (d *dense) entries() int64 {
	if d.triangle {
		return (d.rows - d.skip) * (d.rows - d.skip + 1) / 2
	}
	return d.rows * d.columns
}

func (d *dense) readLine(line []byte) error {
	for word, rest := text.Word(line); len(word) > 0 && word[0] != '%'; word, rest = text.Word(rest) {
		if d.read == d.entries() {
			return d.Errorf("there are more than the %d entries that the matrix should have", d.read)
		}
		if !number.Valid(word) && !number.Read(word).Any() {
			return d.Errorf("%s is not a finite number: write 0 where there is no edge", text.Quote(word))
		}
		d.nonzero = d.nonzero || !isZero(word)
		if d.part++; d.part == d.parts {
			if err := d.endEntry(word); err != nil {
				return err
			}
		}
	}
	return nil
}

func (d *dense) endEntry(word []byte) (err error) {
	column := d.column
	if d.triangle {
		column += d.row + d.skip
	}
	if d.parts > 1 { // a complex number is no weight
		word = nil
	}
	if d.nonzero {
		err = d.valuedEdge(int32(d.row), int32(d.offset+column), word)
	}
	if d.column++; column+1 == d.columns {
		d.row, d.column = d.row+1, 0
	}
	d.part, d.nonzero, d.read = 0, false, d.read+1
	return err
}

func (d *dense) checkComplete() error {
	if d.read < d.entries() {
		return d.Errorf("the matrix ends after %d of its %d entries", d.read, d.entries())
	}
	return nil
}

// isZero judges a number by its digits, as 1e-999 is too small to compute with.
func isZero(word []byte) bool {
	for _, c := range word {
		if c-'1' <= '9'-'1' {
			return false
		}
		if c|0x20 == 'e' || c|0x20 == 'd' {
			break
		}
	}
	return true
}
