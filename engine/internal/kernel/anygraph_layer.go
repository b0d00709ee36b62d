package kernel

func (a *anyGraph) Loads(first int, dst []float64) { copy(dst, a.load[first:]) }

func (a *anyGraph) SetLoads(first int, src []float64) {
	for k, load := range src {
		a.load[first+k] = load
		a.height[first+k] = a.process.height(first+k, load)
	}
}

func (a *anyGraph) Flows(node int, dst []float64) {
	for k, arc := range a.arcsOf(node) {
		dst[k] = signOf(arc) * a.flow[edgeOf(arc)]
	}
}

func (a *anyGraph) SetFlows(node int, src []float64) {
	for k, arc := range a.arcsOf(node) {
		if arc&1 == 0 {
			a.flow[edgeOf(arc)] = src[k]
		}
	}
}

func (a *anyGraph) storage() storage {
	s := storage{wide: [][]float64{a.load, a.flow}}
	if a.guide != nil {
		s.wide = append(s.wide, a.guide.load, a.guide.flow, a.debt.flow)
	}
	return s
}

func (a *anyGraph) restored() {
	if a.process.Speeds != nil {
		a.SetLoads(0, a.load)
		if a.guide != nil {
			a.guide.restored()
		}
	}
}
