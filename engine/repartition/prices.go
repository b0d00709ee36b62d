package repartition

// setPrices fixes the costs beside the cut, when so much weight has to move.
//
// Unless the cost of moving is given, moving the whole mesh costs as much as a fresh
// cut times a factor from ½ to 2. The factor is the larger the less has to move, so
// that a slight imbalance is no reason to move much.
func (s *solver) setPrices(mustMove int64) {
	cutCost := float64(s.freshCut) * edgeCost
	whole := cutCost * min(max(0.12*float64(s.total+1)/float64(mustMove+1), 0.5), 2)
	perMoveCost := float64(s.mesh.size()) * edgeCost
	if s.givenCost == nil {
		s.moveCost = whole / perMoveCost * s.edgeUnit
	} else {
		s.moveCost = *s.givenCost
		whole = min(s.moveCost/s.edgeUnit*perMoveCost, 1<<56)
	}
	s.moving = price{int64(whole), max(1, s.total)}
	s.overloading = price{int64(max(whole, cutCost/2) * 1.5), max(1, s.total)}
	s.islandCost = s.freshCut * edgeCost / int64(len(s.limit)) // half the outline of a part
}

// estimateCut guesses the cut of a fresh partition. It grows a few parts breadth
// first, which gives about 1.5 times the outline that refined parts have.
func (s *solver) estimateCut() int64 {
	l, parts := s.mesh, int64(len(s.limit))
	samples := min(parts, 12)
	var outline, passed int64
	seed := int32(0)
	for sample := range samples {
		for ; int(seed) < l.size()-1 && passed+l.weight[seed] < scale(s.total, 2*sample+1, 2*samples); seed++ {
			passed += l.weight[seed]
		}
		queue, inside := append(s.queue[:0], seed), 0
		s.visited[seed] = true
		for wanted := scale(s.total, s.limit[sample*parts/samples], max(1, sum(s.limit))); inside < len(queue) && (wanted > 0 || inside == 0); inside++ {
			wanted -= l.weight[queue[inside]]
			for _, a := range l.arcsOf(queue[inside]) {
				if !s.visited[a.to] {
					s.visited[a.to], queue = true, append(queue, a.to)
				}
			}
		}
		for _, v := range queue[inside:] {
			s.visited[v] = false
		}
		for _, v := range queue[:inside] {
			for _, a := range l.arcsOf(v) {
				if !s.visited[a.to] {
					outline += int64(a.weight)
				}
			}
		}
		for _, v := range queue[:inside] {
			s.visited[v] = false
		}
		s.queue = queue
	}
	// An edge is on the outlines of two parts.
	return min(max(1, scale(outline, parts, 3*samples)), 1<<31)
}
