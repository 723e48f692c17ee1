//go:build !linux

package host

// OpenForWriting reports false: only Linux can tell.
func OpenForWriting(string) bool { return false }
