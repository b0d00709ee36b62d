package formats_test

import (
	"fmt"
	"log"
	"strings"

	"slosh/graphs/formats"
)

func Example() {
	const links = "from,to\nlogin,rack-a\nlogin,rack-b\nrack-b,login\n"
	file, err := formats.Read(strings.NewReader(links), "links.csv", formats.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(file.Notes[0])

	const measured = "rack-b,1e3\nrack-a,250\nlogin,0\n"
	loads, err := formats.ReadValues(strings.NewReader(measured), "loads.csv", file.Graph, formats.WholeLoads)
	if err != nil {
		log.Fatal(err)
	}
	for node, load := range loads {
		fmt.Println(file.Graph.Name(node), load)
	}
	// Output:
	// links.csv: dropped 1 repeated edge
	// login 0
	// rack-a 250
	// rack-b 1000
}
