package cli

import (
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"slosh/tui/internal/atomicfile"
	"slosh/tui/internal/run/checkpoint"
	"slosh/tui/internal/run/output"
	"slosh/tui/internal/run/settings"
)

// The flags that name files, besides the model's.
var (
	inputFlags   = []string{"config", "authorized-keys", "watch-keys", "host-key"}
	tableFlags   = []string{"out", "loads-out", "partition-out", "mesh-out", "alpha-out"} // "-" is standard output
	pictureFlags = []string{"plot", "image", "video", "figure"}
)

// flagValue returns "" for a flag that the command lacks.
func flagValue(cmd *cobra.Command, name string) string {
	if flag := cmd.Flags().Lookup(name); flag != nil {
		return flag.Value.String()
	}
	return ""
}

// checkOutputs refuses, before any work is done, an output that would replace
// an input or another output, or that cannot be written.
func checkOutputs(cmd *cobra.Command, s settings.Settings) error {
	inputs, outputs := inputsOf(cmd, s), outputsOf(cmd)
	if resume := flagValue(cmd, "resume"); resume != "" {
		inputs = append(inputs, checkpoint.Inputs(resume)...)
		if !atomicfile.Same(resume, flagValue(cmd, "checkpoint")) { // which renews it
			inputs = append(inputs, atomicfile.Use{Role: "--resume", Path: resume})
		}
	}
	return checkFiles(cmd, inputs, outputs)
}

// checkFiles is checkOutputs for any files.
func checkFiles(cmd *cobra.Command, inputs, outputs []atomicfile.Use) error {
	files := slices.DeleteFunc(slices.Clone(outputs), func(u atomicfile.Use) bool { return u.Stream != nil || atomicfile.IsStream(u.Path) })
	err := atomicfile.Conflict(inputs, outputs)
	if err == nil { // standard error may well go where another stream does
		err = atomicfile.Conflict(stream("standard error", cmd.ErrOrStderr()), files)
	}
	if err != nil {
		return usageError(err)
	}
	for _, output := range outputs {
		if output.Stream == nil {
			if err := atomicfile.Probe(output.Path); err != nil {
				return err
			}
		}
	}
	return nil
}

// checkFolder is checkFiles for the results in --out, whose folders may be still to make.
func checkFolder(cmd *cobra.Command, inputs []atomicfile.Use, results []string) error {
	var outputs []atomicfile.Use
	for _, path := range results {
		if _, err := os.Stat(filepath.Dir(path)); err == nil {
			outputs = append(outputs, atomicfile.Use{Role: "the result " + filepath.Base(path), Path: path})
		}
	}
	return checkFiles(cmd, inputs, outputs)
}

func stream(role string, s any) []atomicfile.Use {
	if file, ok := s.(*os.File); ok {
		return []atomicfile.Use{{Role: role, Stream: file}}
	}
	return nil
}

func inputsOf(cmd *cobra.Command, s settings.Settings) (inputs []atomicfile.Use) {
	for _, name := range append(s.FileKeys(), inputFlags...) {
		switch path := flagValue(cmd, name); {
		case path == "-" && s.IsFile(name):
			inputs = append(inputs, stream("--"+name+" (standard input)", cmd.InOrStdin())...)
		case path != "":
			inputs = append(inputs, atomicfile.Use{Role: "--" + name, Path: path})
		}
	}
	return inputs
}

func outputsOf(cmd *cobra.Command) (outputs []atomicfile.Use) {
	add := func(role, path string) { outputs = append(outputs, atomicfile.Use{Role: role, Path: path}) }
	prints := cmd.Flags().Lookup("out") != nil && flagValue(cmd, "out") == ""
	for _, name := range tableFlags {
		switch path := flagValue(cmd, name); path {
		case "":
		case "-", os.Stdout.Name():
			prints = true
		default:
			add("--"+name, path)
			for _, about := range output.AboutFiles(path) {
				add("the provenance of --"+name, about)
			}
		}
	}
	if path := flagValue(cmd, "checkpoint"); path != "" {
		if add("--checkpoint", path); flagValue(cmd, "video") != "" && !atomicfile.IsStream(path) {
			add("the frames of --checkpoint", path+checkpoint.FramesSuffix)
		}
	}
	for _, name := range pictureFlags {
		if path := flagValue(cmd, name); path != "" {
			add("--"+name, path)
		}
	}
	if prints {
		outputs = append(outputs, stream("standard output", cmd.OutOrStdout())...)
	}
	return outputs
}
