package server

// checkPermissions accepts every file: Windows has access lists instead of modes.
func checkPermissions(string) error { return nil }
