package engine

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
	"math"

	"slosh/graphs"
)

// appendNumber stores a whole number as the signed varint of its double, and
// any other as the varint 1 followed by its eight bytes.
func appendNumber(to []byte, v float64) []byte {
	if v == math.Trunc(v) && math.Abs(v) <= 1<<53 {
		return binary.AppendVarint(to, 2*int64(v))
	}
	return binary.LittleEndian.AppendUint64(binary.AppendVarint(to, 1), math.Float64bits(v))
}

// numberReader reads what appendNumber wrote. It keeps the first error and yields zeros after it.
type numberReader struct {
	*bufio.Reader
	err error
}

func (r *numberReader) next() float64 {
	if r.err != nil {
		return 0
	}
	var code int64
	if code, r.err = binary.ReadVarint(r); code&1 == 0 {
		return float64(code / 2)
	}
	var raw [8]byte
	if r.err == nil {
		_, r.err = io.ReadFull(r, raw[:])
	}
	return math.Float64frombits(binary.LittleEndian.Uint64(raw[:]))
}

func (r *numberReader) many(count int) []float64 {
	values := make([]float64, count)
	for i := range values {
		values[i] = r.next()
	}
	return values
}

// exportEdgeValues emits each edge's value once, in the order in which edgeValues reads them. They may be nil.
func exportEdgeValues(g *graphs.Graph, values *graphs.EdgeValues, emit func(float64)) {
	if values == nil {
		return
	}
	buf := make([]int32, g.MaxDegree())
	for low := range g.Nodes() {
		for slot, high := range g.Neighbors(low, buf) {
			if int(high) > low {
				emit(values.Of(low)[slot])
			}
		}
	}
}

func (r *numberReader) edgeValues(g *graphs.Graph) *graphs.EdgeValues {
	values, err := graphs.NewEdgeValues(g, func(_, _, _ int) float64 { return r.next() })
	if r.err == nil {
		r.err = err
	}
	return values
}

// finish checks that the frames, and the file under them, end here.
func (r *numberReader) finish(file *bufio.Reader) error {
	if r.err != nil {
		return r.err
	}
	for _, stream := range []*bufio.Reader{r.Reader, file} {
		if _, err := stream.ReadByte(); err == nil {
			return errors.New("it goes on after its end")
		} else if !errors.Is(err, io.EOF) {
			return err
		}
	}
	return nil
}
