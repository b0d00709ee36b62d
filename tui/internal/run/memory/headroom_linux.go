package memory

import (
	"io/fs"
	"os"
	"path"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

// headroom returns how much more physical memory and address space the process may take.
func headroom() (physical, addresses int64) {
	root := os.DirFS("/")
	// The runtime reserves address space 64 MB at a time, and threads need some too.
	const reserve = 128 << 20
	addresses = unlimited
	for resource, usage := range map[int]string{unix.RLIMIT_AS: "VmSize:", unix.RLIMIT_DATA: "VmData:"} {
		var limit unix.Rlimit
		if unix.Getrlimit(resource, &limit) == nil && limit.Cur < unlimited {
			used, _ := field(root, "proc/self/status", usage)
			addresses = min(addresses, int64(limit.Cur)-used<<10-reserve)
		}
	}
	return physicalHeadroom(root, os.Getenv), addresses
}

func physicalHeadroom(root fs.FS, getenv func(string) string) int64 {
	room := int64(unlimited)
	if kilobytes, ok := field(root, "proc/meminfo", "MemAvailable:"); ok {
		room = kilobytes << 10
	}
	if limit := slurmLimit(getenv); limit < unlimited {
		resident, _ := field(root, "proc/self/status", "VmRSS:") // what Slurm counts against the grant
		room = min(room, limit-resident<<10)
	}
	groups, _ := fs.ReadFile(root, "proc/self/cgroup")
	for line := range strings.Lines(string(groups)) {
		parts := strings.SplitN(strings.TrimSpace(line), ":", 3)
		switch {
		case len(parts) < 3:
		case parts[1] == "":
			// Above memory.high a process is not killed, but throttled almost to a halt.
			for _, limitFile := range []string{"memory.max", "memory.high"} {
				room = min(room, groupHeadroom(root, "sys/fs/cgroup", parts[2], limitFile, unreclaimableV2))
			}
		case strings.Contains(parts[1], "memory"):
			room = min(room, groupHeadroom(root, "sys/fs/cgroup/memory", parts[2], "memory.limit_in_bytes", unreclaimableV1))
		}
	}
	return room
}

// These entries of memory.stat count what the kernel cannot free to make room, in each
// version of control groups. Files on tmpfs, such as /dev/shm, are shmem. The rest of
// the page cache can be dropped.
var (
	unreclaimableV1 = []string{"total_rss", "total_shmem"}
	unreclaimableV2 = []string{"anon", "shmem", "kernel_stack", "pagetables", "percpu", "sock", "slab_unreclaimable"}
)

// groupHeadroom walks up from the process's control group, since a batch system
// limits the job and not its steps.
func groupHeadroom(root fs.FS, mount, group, limitFile string, usageKeys []string) int64 {
	room := int64(unlimited)
	for group = path.Clean("/" + group); ; group = path.Dir(group) {
		if limit, ok := field(root, path.Join(mount, group, limitFile), ""); ok {
			stat, _ := fs.ReadFile(root, path.Join(mount, group, "memory.stat"))
			for _, key := range usageKeys {
				used, _ := numberAfter(stat, key+" ")
				limit -= used
			}
			room = min(room, limit)
		}
		if group == "/" {
			return room
		}
	}
}

// field returns the number in the first line of a file that starts with prefix.
func field(root fs.FS, file, prefix string) (int64, bool) {
	content, _ := fs.ReadFile(root, file)
	return numberAfter(content, prefix)
}

func numberAfter(content []byte, prefix string) (int64, bool) {
	for line := range strings.Lines(string(content)) {
		if rest, found := strings.CutPrefix(line, prefix); found {
			digits, _, _ := strings.Cut(strings.TrimSpace(rest), " ")
			value, err := strconv.ParseInt(digits, 10, 64)
			return value, err == nil
		}
	}
	return 0, false
}
