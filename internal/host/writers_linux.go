package host

import (
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

// OpenForWriting reports whether some process on this machine is known to have
// the file open for writing. Linux refuses a read lease on such a file, but
// tells only the file's owner and holders of CAP_LEASE.
func OpenForWriting(path string) bool {
	f, err := os.OpenFile(path, os.O_RDONLY|NoFollow, 0)
	if err != nil {
		return false
	}
	defer f.Close() // releases the lease
	// Network file systems refuse leases for reasons of their own.
	var fs unix.Statfs_t
	if unix.Fstatfs(int(f.Fd()), &fs) != nil {
		return false
	}
	switch uint32(fs.Type) {
	case unix.NFS_SUPER_MAGIC, unix.CIFS_SUPER_MAGIC, unix.SMB2_SUPER_MAGIC:
		return false
	}
	_, err = unix.FcntlInt(f.Fd(), unix.F_SETLEASE, unix.F_RDLCK)
	return errors.Is(err, unix.EAGAIN)
}
