package settings

import (
	"fmt"
	"strings"

	"slosh/engine"
	"slosh/tui/internal/text"
)

func normalRate(value string) (string, error) {
	if rate, ok := finite(value); ok && rate >= 0 {
		return text.Number(max(rate, 0)), nil // and not −0
	}
	return "", fmt.Errorf("%q is not a number of tokens a round, from 0", value)
}

func normalArrivals(value string) (string, error) {
	number, node, atOne := strings.Cut(value, "@")
	rate, err := normalRate(number)
	switch {
	case err != nil || atOne && node == "":
		return "", fmt.Errorf("%q is not R or R@NODE, with a number of tokens a round from 0", value)
	case atOne:
		return rate + "@" + node, nil
	}
	return rate, nil
}

func normalChance(value string) (string, error) {
	if chance, ok := finite(value); ok && chance >= 0 && chance < 1 {
		return text.Number(max(chance, 0)), nil
	}
	return "", fmt.Errorf("%q is not a chance from 0 and below 1, such as 0.05 for 5%%", value)
}

// arrivals completes c, once the graph is there to find a node in.
func (s Settings) arrivals(c *engine.Change, n *Network) (err error) {
	rate, name, atOne := strings.Cut(s.Arrivals, "@")
	if c.Arrivals, c.AtOneNode = number(rate), atOne; atOne {
		c.Node, err = n.node("arrivals", name)
	}
	return err
}
