package pool

// relax leaves the core to its other hardware thread for some nanoseconds.
func relax()
