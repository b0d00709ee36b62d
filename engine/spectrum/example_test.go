package spectrum_test

import (
	"context"
	"fmt"
	"log"

	"slosh/engine/spectrum"
	"slosh/graphs"
)

func ExampleSolve() {
	g, err := graphs.Generate("torus:100x100", 1)
	if err != nil {
		log.Fatal(err)
	}
	ends, err := spectrum.Solve(context.Background(), spectrum.Diffusion{Graph: g}, spectrum.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("λ = %.10f, β = %.10f\n", ends.Lambda(), spectrum.OptimalBeta(ends.Lambda()))
	// Output: λ = 0.9992106914, β = 1.9235874585
}
