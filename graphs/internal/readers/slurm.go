package readers

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"slosh/graphs/internal/text"
)

var slurmSetting = regexp.MustCompile(`^\s*(\w+)\s*=\s*(?:"([^"]*)"|(\S*))`)

// ReadSlurmTopology reads the topology.conf of Slurm's topology/tree. Both switches
// and hosts become nodes, and each switch is joined to its Nodes and Switches.
func ReadSlurmTopology(b *Builder) error {
	var joined []byte
	for line, ok := b.NextLine(); ok; line, ok = b.NextLine() {
		line, _, _ = bytes.Cut(line, []byte{'#'})
		line, continues := bytes.CutSuffix(bytes.TrimRight(line, text.Spaces), []byte{'\\'})
		if joined = append(joined, line...); continues && b.Peek() != 0 && len(joined) < MaxNameBytes {
			continue
		}
		if err := readSwitch(b, joined); err != nil {
			return err
		}
		joined = joined[:0]
	}
	b.Remark("read both switches and hosts as nodes")
	return nil
}

func readSwitch(b *Builder, line []byte) (err error) {
	const none = -1
	parent := int32(none)
	for len(bytes.TrimSpace(line)) > 0 && err == nil {
		m := slurmSetting.FindSubmatch(line)
		if m == nil || (parent == none) != bytes.EqualFold(m[1], []byte("SwitchName")) {
			return b.Errorf(`expected "SwitchName=NAME Nodes=LIST" or "SwitchName=NAME Switches=LIST", but found %s`, text.Quote(bytes.TrimSpace(line)))
		}
		value := string(m[2]) + string(m[3])
		if strings.ContainsAny(value, text.Spaces) {
			return b.Errorf("%s has a space: separate names by commas", text.Quote(value))
		}
		switch line = line[len(m[0]):]; strings.ToLower(string(m[1])) {
		case "switchname":
			if parent, err = b.Node([]byte(value)); value == "" {
				err = b.Errorf("the switch has no name")
			}
		case "nodes", "switches":
			err = expandHostList(b, value, func(name string) error {
				child, err := b.Node([]byte(name))
				if err != nil {
					return err
				}
				return b.Edge(parent, child)
			})
		case "linkspeed":
			b.Ignore("the speeds of links")
		default:
			err = b.Errorf("unknown setting %s: expected Nodes, Switches or LinkSpeed", text.Quote(m[1]))
		}
	}
	return err
}

// hostPattern matches the first entry of a list such as "cn[01-04,7],gpu1".
var hostPattern = regexp.MustCompile(`^((?:[^,\[\]]|\[\d{1,9}(?:-\d{1,9})?(?:,\d{1,9}(?:-\d{1,9})?)*\])*)(?:,|$)`)

// expandHostList visits each name in one of Slurm's host lists.
func expandHostList(b *Builder, list string, visit func(name string) error) error {
	for list != "" {
		m := hostPattern.FindStringSubmatch(list)
		if m == nil || strings.Count(m[1], "[") > MaxDepth {
			return b.Errorf(`%s is not a list of hosts such as "cn[01-04,7],gpu1"`, text.Quote(list))
		}
		if list = list[len(m[0]):]; m[1] != "" {
			if err := expandRanges(b, "", m[1], visit); err != nil {
				return err
			}
		}
	}
	return nil
}

// expandRanges visits prefix followed by each name that a pattern stands for.
// Numbers keep the width of the first in their range, as in 08, 09, 10.
func expandRanges(b *Builder, prefix, pattern string, visit func(name string) error) error {
	before, rest, hasRanges := strings.Cut(pattern, "[")
	if !hasRanges {
		// Without a limit, a short range could allocate gigabytes.
		if b.Listed >= baseNodeLimit {
			return b.Errorf("the host lists stand for more than the limit of %d names", baseNodeLimit)
		}
		return visit(prefix + pattern)
	}
	ranges, after, _ := strings.Cut(rest, "]")
	for r := range strings.SplitSeq(ranges, ",") {
		from, to, _ := strings.Cut(r, "-")
		first, _ := strconv.Atoi(from) // hostPattern allows only digits
		last, _ := strconv.Atoi(cmp.Or(to, from))
		if last < first {
			return b.Errorf("the range %s is empty", r)
		}
		for n := first; n <= last; n++ {
			if err := expandRanges(b, fmt.Sprintf("%s%s%0*d", prefix, before, len(from), n), after, visit); err != nil {
				return err
			}
		}
	}
	return nil
}
