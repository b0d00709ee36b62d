package formats_test

import "testing"

var topologyExamples = []example{
	{"two levels", "# x\nSwitchName=s0 Nodes=a,b # y\nswitchname=top SWITCHES=s[0-1] LinkSpeed=9\nSwitchName=s1 Nodes=c\n", "s0 a b top s1 c | s0-a s0-b s0-top top-s1 s1-c"},
	{"leading zeros", "SwitchName=s Nodes=n[09-10,7],g\n", "s n09 n10 n7 g | s-n09 s-n10 s-n7 s-g"},
	{"two ranges in a name", "SwitchName=s Nodes=r[1-2]n[0-1]x\n", "s r1n0x r1n1x r2n0x r2n1x | s-r1n0x s-r1n1x s-r2n0x s-r2n1x"},
	{"a continued line", "SwitchName=s \\\n Nodes=\"a,\\\nb\"\n", "s a b | s-a s-b"},

	{"open bracket", "SwitchName=s Nodes=n[1-2\n", `!1: "n[1-2" is not a list of hosts`},
	{"a space", "SwitchName=\"s Nodes=a\"\n", `!1: "s Nodes=a" has a space`},
	{"backwards", "SwitchName=s Nodes=n[3-1]\n", "!1: the range 3-1 is empty"},
	{"no switch", "SwitchName=s Nodes=a\nNodes=b\n", `!2: expected "SwitchName=`},
	{"another setting", "SwitchName=s Node=a\n", `!1: unknown setting "Node"`},
}

func TestSlurmTopology(t *testing.T) { check(t, "topology.conf", topologyExamples) }
