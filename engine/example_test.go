package engine_test

import (
	"context"
	"fmt"
	"log"

	"slosh/engine"
	"slosh/graphs"
)

// Second-order diffusion spreads the tokens fast, and first-order diffusion
// then smooths its noise away.
func Example() {
	torus, err := graphs.Generate("torus:100x100", 1)
	if err != nil {
		log.Fatal(err)
	}
	sim, err := engine.New(context.Background(), engine.Config{
		Graph:  torus,
		Load:   engine.Load{Average: 1000},
		Switch: engine.Switch{Trigger: engine.AtRound, Value: 500},
	})
	if err != nil {
		log.Fatal(err)
	}
	defer sim.Close()
	fmt.Printf("β = %.6f\n", sim.Beta())
	for _, rounds := range []int{500, 500} {
		if err := sim.Run(context.Background(), rounds); err != nil {
			log.Fatal(err)
		}
		m := sim.Metrics()
		fmt.Printf("round %d, %v: %.0f tokens, about %.0f above the share\n",
			m.Round, m.Scheme, m.Total, sim.Summary().RemainingImbalance)
	}
	// Output:
	// β = 1.923587
	// round 500, sos: 10000000 tokens, about 10 above the share
	// round 1000, fos: 10000000 tokens, about 3 above the share
}

// Inspect explains the coming round at one node.
func ExampleSimulation_Inspect() {
	path, err := graphs.FromEdges(3, [][2]int32{{0, 1}, {1, 2}})
	if err != nil {
		log.Fatal(err)
	}
	sim, err := engine.New(context.Background(), engine.Config{
		Graph:    path,
		Load:     engine.Load{Kind: engine.GivenLoad, Values: []float64{0, 10, 2}},
		Rounding: engine.Down,
	})
	if err != nil {
		log.Fatal(err)
	}
	defer sim.Close()
	for _, edge := range sim.Inspect(1).Edges {
		fmt.Printf("to node %d: %.2f scheduled, %.0f sent\n", edge.Neighbor, edge.Scheduled, edge.Sent)
	}
	// Output:
	// to node 0: 3.33 scheduled, 3 sent
	// to node 2: 2.67 scheduled, 2 sent
}

// Each round of this rule removes one eigenvalue of the hypercube's Laplacian.
func ExampleParseRule() {
	cube, _ := graphs.Generate("hypercube:3", 1)
	rule, err := engine.ParseRule("polynomial", "flow = (x - there(x)) / (2 * (t + 1))")
	if err != nil {
		panic(err)
	}
	sim, err := engine.New(context.Background(), engine.Config{Graph: cube, Load: engine.Load{Average: 6}, Rounding: engine.Idealized, Rule: rule})
	if err != nil {
		panic(err)
	}
	defer sim.Close()
	if err := sim.Run(context.Background(), 3); err != nil {
		panic(err)
	}
	fmt.Println("max excess after 3 rounds:", sim.Metrics().MaxExcess)
	// Output: max excess after 3 rounds: 0
}
