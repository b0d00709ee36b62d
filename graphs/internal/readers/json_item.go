package readers

// jsonItem is a node or an edge. The libraries differ in their keys, and in
// whether they wrap them in another object.
type jsonItem struct {
	line      int
	id, label RankedText
	at        Position
	ends      [2]RankedText
	textEnds  [2]bool // the end is not a number
	weight    []byte
	weightKey string
	weighted  bool // by something else

	value []byte
}

// The ranks of keys that serve the same purpose, from the weakest.
const (
	weakestKey = iota + 1
	wrappedSecond
	wrapped
	secondChoice
	firstChoice
)

// read reads an object, a bare id, or a pair of ends. The id may be known already.
func (it *jsonItem) read(j *jsonScanner, id []byte) error {
	next := j.SkipSpace()
	it.line, it.at, it.textEnds = j.Line, UnknownPosition(), [2]bool{}
	it.weight, it.weighted = it.weight[:0], false
	for _, c := range [...]*RankedText{&it.id, &it.label, &it.ends[0], &it.ends[1]} {
		c.Reset()
	}
	it.id.Offer(id, firstChoice)
	switch next {
	case '{':
		return it.readMembers(j, firstChoice)
	case '[':
		count := 0
		return j.elements(func() error {
			if count++; count > len(it.ends) {
				return j.skip()
			}
			return it.readEnd(j, count-1, firstChoice)
		})
	}
	return it.offer(j, &it.id, firstChoice)
}

// readMembers reads an object, whose keys have at most the given rank.
func (it *jsonItem) readMembers(j *jsonScanner, best int) error {
	second := best - 1
	return j.members(func(key []byte) error {
		next := j.SkipSpace()
		switch string(key) {
		case it.weightKey:
			err := it.readValue(j)
			it.weight = append(it.weight[:0], it.value...)
			return err
		case "data", "attributes", "metadata":
			if next == '{' && best == firstChoice {
				return it.readMembers(j, wrapped)
			}
		case "id":
			return it.offer(j, &it.id, best)
		case "key":
			return it.offer(j, &it.id, second)
		case "label":
			return it.offer(j, &it.label, best)
		case "name":
			err := it.offer(j, &it.label, second)
			if next != '"' { // edges could not tell a number from a position
				it.id.Offer(it.value, weakestKey)
			}
			return err
		case "source":
			return it.readEnd(j, 0, best)
		case "target":
			return it.readEnd(j, 1, best)
		case "from":
			return it.readEnd(j, 0, second)
		case "to":
			return it.readEnd(j, 1, second)
		case "value":
			it.weighted = true
		case "pos", "position":
			return it.readPosition(j)
		default:
			if axis := AxisCalled(key); axis != NoAxis {
				err := it.readValue(j)
				it.at.Set(axis, it.value)
				return err
			}
		}
		return j.skip()
	})
}

// readPosition reads NetworkX's [x, y], or the {"x", "y"} that Cytoscape has on its screen.
func (it *jsonItem) readPosition(j *jsonScanner) error {
	switch j.SkipSpace() {
	case '{':
		return j.members(func(key []byte) error {
			axis := AxisCalled(key)
			err := it.readValue(j)
			it.at.SetOnScreen(axis, it.value)
			return err
		})
	case '[':
		axes := []Axis{AxisX, AxisY}
		return j.elements(func() error {
			err := it.readValue(j)
			if len(axes) > 0 {
				it.at.Set(axes[0], it.value)
				axes = axes[1:]
			}
			return err
		})
	}
	return j.skip()
}

func (it *jsonItem) readEnd(j *jsonScanner, end, rank int) error {
	if rank > it.ends[end].Rank {
		next := j.SkipSpace()
		it.textEnds[end] = next != '-' && next-'0' > 9
	}
	return it.offer(j, &it.ends[end], rank)
}

func (it *jsonItem) offer(j *jsonScanner, to *RankedText, rank int) error {
	err := it.readValue(j)
	to.Offer(it.value, rank)
	return err
}

func (it *jsonItem) readValue(j *jsonScanner) error {
	it.value = it.value[:0]
	return it.appendValue(j)
}

// appendValue spells a value as a name. An array is one of NetworkX's tuples,
// and an object is a node that D3 has put in the place of its id.
func (it *jsonItem) appendValue(j *jsonScanner) error {
	if len(it.value) > MaxNameBytes {
		return j.skip() // too long for a name already
	}
	switch j.SkipSpace() {
	case '{':
		return j.members(func(key []byte) error {
			if string(key) == "id" {
				return it.appendValue(j)
			}
			return j.skip()
		})
	case '[':
		separator := "("
		err := j.elements(func() error {
			it.value, separator = append(it.value, separator...), ", "
			return it.appendValue(j)
		})
		if separator != "(" {
			it.value = append(it.value, ')')
		}
		return err
	case 'n', 'N': // null or NaN
		return j.skip()
	}
	err := j.skip()
	it.value = append(it.value, j.text...)
	return err
}
