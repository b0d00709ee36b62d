package state

// Layer is a load for each node and a flow for each edge. A node's flows are its
// outflows, in the order of the graph's neighbours.
type Layer interface {
	Loads(first int, dst []float64)
	SetLoads(first int, src []float64)
	Flows(node int, dst []float64)
	// SetFlows sets the flows to higher neighbours, at both ends of their edges,
	// and ignores the rest of src. It may run for several nodes at once.
	SetFlows(node int, src []float64)
	// Arrays returns the memory that holds them, in the kernel's own layout.
	Arrays() (loads Array, flows []Array)
}

// Number is a type in which loads or flows are stored.
type Number interface{ int16 | int32 | float64 }

// Array is a slice of any Number. At most one of its fields is set.
type Array struct {
	Int16   []int16
	Int32   []int32
	Float64 []float64
}

// ArrayOf wraps a slice.
func ArrayOf[T Number](values []T) (a Array) {
	a.Int16, _ = any(values).([]int16)
	a.Int32, _ = any(values).([]int32)
	a.Float64, _ = any(values).([]float64)
	return a
}

// Clear sets all values to zero.
func (a Array) Clear() {
	clear(a.Int16)
	clear(a.Int32)
	clear(a.Float64)
}

// Layers is everything that a State stores. Snapshots, checkpoints and changes of
// kernel all work from it, so no kernel has code of its own for them.
//
// The layers that a process lacks are nil. Debt and Memory share the loads of Run.
type Layers struct {
	Run    Layer
	Ideal  Layer // the idealized run, if Process.HasIdeal
	Debt   Layer // what each edge owes, if Process.HasDebts
	Memory Layer // each edge's last Ŷ, if Process.HasMemory
}

// All returns the layers that exist, in the order of a checkpoint.
func (l Layers) All() (all []Layer) {
	for _, layer := range [...]Layer{l.Run, l.Ideal, l.Debt, l.Memory} {
		if layer != nil {
			all = append(all, layer)
		}
	}
	return all
}

// Arrays returns each of their arrays once.
func (l Layers) Arrays() (all []Array) {
	for _, layer := range l.All() {
		loads, flows := layer.Arrays()
		if all = append(all, flows...); layer == l.Run || layer == l.Ideal {
			all = append(all, loads)
		}
	}
	return all
}

// History has the [Layers] that a process needs besides the run's, in a kernel's own type.
// A State that embeds it gets its Layers method.
type History[L Layer] struct {
	Ideal, Debt, Memory L
	Extra               []L // those of the three that exist

	// Scheduled has the loads and flows that the scheme works from: Ideal, or else Memory, or else the run's.
	Scheduled L
	// Scheduling is the rule for that layer, once SetRule has been called.
	Scheduling Rule

	layers Layers
}

// NewHistory makes the layers that a process needs. Those without their own loads must share the run's.
func NewHistory[L Layer](p *Process, run L, newLayer func(ownLoads bool) L) History[L] {
	h := History[L]{Scheduled: run, layers: Layers{Run: run}}
	add := func(ownLoads bool) L {
		h.Extra = append(h.Extra, newLayer(ownLoads))
		return h.Extra[len(h.Extra)-1]
	}
	if p.HasIdeal() {
		h.Ideal = add(true)
		h.Scheduled, h.layers.Ideal = h.Ideal, h.Ideal
	}
	if p.HasDebts() {
		h.Debt = add(false)
		h.layers.Debt = h.Debt
	}
	if p.HasMemory() {
		h.Memory = add(false)
		h.Scheduled, h.layers.Memory = h.Memory, h.Memory
	}
	return h
}

// HistorySize returns how many arrays of loads and of flows NewHistory adds.
func HistorySize(p *Process) (loads, flows int) {
	loads = Count(p.HasIdeal())
	return loads, loads + Count(p.HasDebts()) + Count(p.HasMemory())
}

// Layers returns the run's layer and the others.
func (h *History[L]) Layers() Layers { return h.layers }

// SetRule sets Scheduling from the rule of a round.
func (h *History[L]) SetRule(r *Rule) {
	if h.Scheduling = *r; h.layers.Ideal != nil {
		h.Scheduling = r.Ideal()
	}
}
