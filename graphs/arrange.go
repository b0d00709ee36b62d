package graphs

import (
	"context"
	"errors"
)

func (g *Graph) arrange(context.Context) (*Layout, error) {
	if sides := g.spec.sides; len(sides) == 2 {
		return &Layout{Caption: "rows and columns", Rows: sides[0], Cols: sides[1], RowMajor: true, Wraps: g.Kind() == Torus}, nil
	}
	return nil, errors.New("this layout is not available yet")
}
