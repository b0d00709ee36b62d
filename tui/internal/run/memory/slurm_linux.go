package memory

import (
	"cmp"
	"strconv"
	"strings"
)

// slurmLimit returns the bytes that a Slurm job has on this node. Unless the
// cluster confines jobs to control groups, only the environment tells.
func slurmLimit(getenv func(string) string) int64 {
	number := func(name string) float64 { // a float cannot overflow
		text := getenv("SLURM_" + name)
		if end := strings.IndexAny(text, "(,"); end >= 0 { // a list by node, as in 72(x2),36
			text = text[:end]
		}
		n, _ := strconv.ParseUint(text, 10, 64)
		return float64(n)
	}
	cpus := cmp.Or(number("CPUS_ON_NODE"), number("JOB_CPUS_PER_NODE"), number("CPUS_PER_TASK"), 1)
	// Slurm sets one of these variables, but a job that was submitted from another job
	// inherits that one's too, and nothing tells whose is whose. Only the largest
	// amount is sure not to refuse work that fits.
	mebibytes := 0.0
	for name, count := range map[string]float64{"MEM_PER_NODE": 1, "MEM_PER_CPU": cpus, "MEM_PER_GPU": number("GPUS_ON_NODE")} {
		if getenv("SLURM_"+name) == "0" { // the whole node
			return unlimited
		}
		mebibytes = max(mebibytes, number(name)*count)
	}
	if bytes := mebibytes * (1 << 20); bytes > 0 && bytes < unlimited {
		return int64(bytes)
	}
	return unlimited
}
