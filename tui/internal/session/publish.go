package session

import "time"

// The least time between a viewer's frames.
const (
	frameTime   = time.Second / 30
	unpacedTime = time.Second / 8
	taskTime    = time.Second / 10
)

// publish makes the frames that are due, and returns how long it is until the next.
func (s *Session) publish() time.Duration {
	if w := s.runSet; w != nil && w.followsWave() {
		s.pace.easeIn(w.round())
	}
	delay := forever
	viewers := s.attached()
	if len(viewers) != s.viewerCount {
		s.viewerCount = len(viewers)
		s.version++
	}
	for _, v := range viewers {
		s.mu.Lock()
		view, ready := v.view, v.ready
		s.mu.Unlock()
		s.analyze(view)

		due := s.untilDue(v, view, ready)
		if due == forever {
			continue
		} else if wait := time.Until(v.last.Add(due)); wait > 0 {
			delay = min(delay, wait)
			continue
		}
		v.request(func() { v.ready = false })
		v.last = time.Now()
		frame := s.capture(v, view)
		v.shown, v.seen, v.answered, v.cost = view, s.version, true, time.Since(v.last)
		select {
		case <-v.frames:
		default:
		}
		v.frames <- frame
		if s.building == nil {
			s.garbage.collect()
		}
	}
	if s.runSet != nil {
		delay = min(delay, s.runSet.analysis.wait())
	}
	return delay
}

// untilDue returns how long after a viewer's last frame its next is due.
func (s *Session) untilDue(v *Viewer, view View, ready bool) time.Duration {
	effort := v.cost * time.Duration(s.viewerCount)
	stepping := s.building == nil && (s.running || s.seek != nil)
	switch {
	case s.seek != nil && time.Since(s.seek.began) < taskDelay:
		return forever // the rounds on the way would only flicker
	case (!v.answered || view != v.shown) && stepping:
		return min(3*effort, frameTime)
	case !v.answered || view != v.shown:
		return 0
	case !ready:
		return forever
	case s.building != nil:
		return max(taskTime, 20*effort)
	case v.seen == s.version:
		return forever
	case !stepping:
		return 0
	case s.unpaced():
		return min(max(unpacedTime, 30*effort), max(4*unpacedTime, 10*effort))
	}
	return max(frameTime, min(5*effort, unpacedTime), 3*effort)
}
