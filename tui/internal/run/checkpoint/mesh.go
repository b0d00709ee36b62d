package checkpoint

import (
	"context"

	"slosh/engine"
	"slosh/tui/internal/atomicfile"
	"slosh/tui/internal/run/settings"
)

// Network returns the network of a run that came from a checkpoint. That holds only
// the parts of a mesh, so the mesh is read again, if its files still give those parts.
func Network(ctx context.Context, sim *engine.Simulation, n Notes, env settings.Env) *settings.Network {
	network, s := settings.NetworkOf(sim.Graph()), settings.FromNotes(n)
	if network.Remember(s, sim.Config()); s.Partition == "" {
		return network
	}
	if previous := n.reload(ctx, s); previous != nil {
		c := sim.Config()
		if c.Graph, c.Load.Values = previous.Graph, previous.Mesh.Loads; Digest(c) == Digest(sim.Config()) {
			network.Mesh = previous.Mesh
			return network
		}
	}
	if env.Note != nil {
		env.Note("the files of the mesh have changed or gone, so the map shows the network of its parts")
	}
	return network
}

// reload returns nil unless the network can be read from ordinary files.
func (n Notes) reload(ctx context.Context, s settings.Settings) *settings.Network {
	for _, key := range s.FileKeys() {
		// A link keeps its own name, which is that of the graph.
		if path := n[pathPrefix+key]; path != "" && !atomicfile.Same(path, s.Get(key)) && atomicfile.Exists(path) {
			_ = s.Set(key, path) // any path is allowed
		}
		if s.InNetwork(key) && !atomicfile.Exists(s.Get(key)) {
			return nil
		}
	}
	network, _ := s.LoadNetwork(ctx, settings.Env{}) // the run needs no mesh
	return network
}
