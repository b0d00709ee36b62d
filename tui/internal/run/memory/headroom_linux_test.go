package memory

import (
	"strings"
	"testing"
	"testing/fstest"
)

func TestTheTightestControlGroupCounts(t *testing.T) {
	for name, test := range map[string]struct {
		files map[string]string
		want  int64
	}{
		"no group": {nil, 8 << 20},
		"version 2, limit on the job": {map[string]string{
			"proc/self/cgroup":                  "0::/job/step\n",
			"sys/fs/cgroup/job/step/memory.max": "max\n",
			"sys/fs/cgroup/job/memory.max":      "5000\n",
			"sys/fs/cgroup/job/memory.stat":     "anon_thp 7\nanon 1000\nfile 3000\n",
		}, 4000},
		"version 2, throttled further up": {map[string]string{
			"proc/self/cgroup":                   "0::/user/job\n",
			"sys/fs/cgroup/user/job/memory.max":  "5000\n",
			"sys/fs/cgroup/user/job/memory.high": "max\n",
			"sys/fs/cgroup/user/memory.high":     "4000\n",
			"sys/fs/cgroup/user/memory.stat":     "anon 1500\n",
		}, 2500},
		"version 2, with files on tmpfs and kernel memory": {map[string]string{
			"proc/self/cgroup":              "0::/job\n",
			"sys/fs/cgroup/job/memory.max":  "9000\n",
			"sys/fs/cgroup/job/memory.stat": "anon 1000\nfile 7000\npagetables 30\nshmem_thp 5\nshmem 4000\nslab_reclaimable 500\nslab_unreclaimable 70\n",
		}, 3900},
		"version 1, with files on tmpfs": {map[string]string{
			"proc/self/cgroup": "4:memory:/job\n",
			"sys/fs/cgroup/memory/job/memory.limit_in_bytes": "9000\n",
			"sys/fs/cgroup/memory/job/memory.stat":           "shmem 1\ntotal_cache 6000\ntotal_rss 2000\ntotal_shmem 4000\n",
		}, 3000},
		"version 1": {map[string]string{
			"proc/self/cgroup": "5:cpu:/\n4:memory:/job\n",
			"sys/fs/cgroup/memory/job/memory.limit_in_bytes": "9000\n",
			"sys/fs/cgroup/memory/job/memory.stat":           "total_rss 2000\n",
		}, 7000},
	} {
		root := fstest.MapFS{"proc/meminfo": {Data: []byte("MemTotal: 99999 kB\nMemAvailable:    8192 kB\n")}}
		for path, content := range test.files {
			root[path] = &fstest.MapFile{Data: []byte(content)}
		}
		if got := physicalHeadroom(root, func(string) string { return "" }); got != test.want {
			t.Errorf("%s: %d, want %d", name, got, test.want)
		}
	}
}

func TestSlurmsGrantCounts(t *testing.T) {
	const machine, resident = 8192, 10 // MiB
	root := fstest.MapFS{
		"proc/meminfo":     {Data: []byte("MemAvailable: 8388608 kB\n")},
		"proc/self/status": {Data: []byte("VmRSS:\t   10240 kB\n")},
	}
	for variables, want := range map[string]int64{
		"MEM_PER_NODE=500": 500 - resident,
		"MEM_PER_CPU=100 CPUS_ON_NODE=4 CPUS_PER_TASK=3":  400 - resident,
		"MEM_PER_CPU=100 JOB_CPUS_PER_NODE=6(x2),3":       600 - resident,
		"MEM_PER_CPU=100 CPUS_PER_TASK=3":                 300 - resident,
		"MEM_PER_CPU=100":                                 100 - resident,
		"MEM_PER_GPU=300 GPUS_ON_NODE=2":                  600 - resident,
		"MEM_PER_NODE=900 MEM_PER_CPU=100 CPUS_ON_NODE=2": 900 - resident,
		"MEM_PER_NODE=100 MEM_PER_CPU=900 CPUS_ON_NODE=2": 1800 - resident,
		"MEM_PER_NODE=0 MEM_PER_CPU=100":                  machine,
		"MEM_PER_NODE=0":                                  machine, "MEM_PER_CPU=0 CPUS_ON_NODE=4": machine,
		"MEM_PER_NODE=99999": machine, "MEM_PER_NODE=-5": machine, "MEM_PER_NODE=lots": machine,
		"MEM_PER_CPU=9223372036854775807 CPUS_ON_NODE=64": machine,
	} {
		env := map[string]string{}
		for variable := range strings.FieldsSeq(variables) {
			name, value, _ := strings.Cut(variable, "=")
			env["SLURM_"+name] = value
		}
		if got := physicalHeadroom(root, func(name string) string { return env[name] }); got != want<<20 {
			t.Errorf("%s: %d bytes, want %d MiB", variables, got, want)
		}
	}
}
