package formats_test

import "testing"

const tntpHead = "<NUMBER OF ZONES> 1\n<NUMBER OF NODES> 3\n<NUMBER OF LINKS> 3\n<END OF METADATA>\n"

var tntpExamples = []example{
	{"links", tntpHead + "\n~\tinit_node\tterm_node\t;\n\t1\t2\t900\t;\n\t2\t1\t900\t;\n2 3;\n", path3},
	{"a node without links", "<NUMBER OF NODES> 3\n<ORIGINAL HEADER>~ a b\n<END OF METADATA>\n1 3 ;\n", "1 2 3 | 1-3"},

	{"cut", tntpHead + "1 2 ;\n", "!5: the metadata declares 3 links, but the file lists 1"},
	{"unknown node", tntpHead + "1 4 ;\n", "!5: there is no node 4"},
	{"trips", "<NUMBER OF ZONES> 2\n<END OF METADATA>\nOrigin 1\n", "!3: expected <NUMBER OF NODES>…_net.tntp"},
}

func TestTNTP(t *testing.T) { check(t, "a.tntp", tntpExamples) }
