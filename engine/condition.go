package engine

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// Condition compares one column with a number. The zero Condition never holds.
type Condition struct {
	column   string
	value    func(Metrics) float64
	relation string
	bound    float64
}

var conditionForm = regexp.MustCompile(`^\s*(\w+)\s*(<=|>=|==|!=|<|>|=)\s*(\S+)\s*$`)

// ParseCondition reads a comparison such as "max_excess<=5".
func ParseCondition(text string) (Condition, error) {
	parts := conditionForm.FindStringSubmatch(text)
	if parts == nil {
		return Condition{}, fmt.Errorf("%q is not a column, one of <= < >= > == != and a number, such as max_excess<=5", text)
	}
	c := Condition{column: strings.ToLower(parts[1]), relation: parts[2]}
	var err error
	if c.value, err = Column(c.column); err != nil {
		return Condition{}, err
	}
	if c.bound, err = strconv.ParseFloat(parts[3], 64); err != nil || math.IsNaN(c.bound) || math.IsInf(c.bound, 0) {
		return Condition{}, fmt.Errorf("%q is not a finite number", parts[3])
	}
	return c, nil
}

// Column returns the name of the column compared.
func (c Condition) Column() string { return c.column }

// String returns the text that ParseCondition reads.
func (c Condition) String() string {
	return c.column + c.relation + strconv.FormatFloat(c.bound, 'g', -1, 64)
}

// Holds reports whether a row meets the condition.
func (c Condition) Holds(m Metrics) bool {
	if c.value == nil {
		return false
	}
	switch value := c.value(m); c.relation {
	case "<=":
		return value <= c.bound
	case "<":
		return value < c.bound
	case ">=":
		return value >= c.bound
	case ">":
		return value > c.bound
	case "!=":
		return value != c.bound
	default:
		return value == c.bound
	}
}
