// Package hdf5 reads the part of HDF5 that MED files use: groups in both their
// forms, attributes, and datasets of numbers or bytes that are stored in one piece.
//
// It works on a file in memory, and its time and memory are bounded by that size.
package hdf5

import (
	"cmp"
	"errors"
	"math"
	"slices"
)

// Signature starts every file.
const Signature = "\x89HDF\r\n\x1a\n"

var errDamaged = errors.New("the HDF5 file is damaged or cut short")

func unsupported(what string) error {
	return errors.New("the HDF5 file has " + what + ", which MED does not use; rewrite it with `h5repack -l CONTI -f NONE`")
}

// file keeps the first error, after which every read gives zeros.
type file struct {
	data             []byte
	offsets, lengths int // their sizes in bytes
	// work is what is left of an allowance, which ends any loop in the file's links.
	work int
	err  error
}

func (f *file) fail(err error) { f.err = cmp.Or(f.err, err) }

// spend reports whether reading may go on.
func (f *file) spend(work int) bool {
	if f.work -= work; f.work < 0 {
		f.fail(errDamaged)
	}
	return f.err == nil
}

// cursor reads a part of the file from its start.
type cursor struct {
	f    *file
	rest []byte
}

func (f *file) at(address uint64) *cursor {
	if address > uint64(len(f.data)) || !f.spend(16) {
		f.fail(errDamaged)
		return &cursor{f: f}
	}
	return &cursor{f, f.data[address:]}
}

func (c *cursor) bytes(n uint64) []byte {
	if n > uint64(len(c.rest)) || !c.f.spend(1) {
		c.f.fail(errDamaged)
		c.rest = nil
		return nil
	}
	taken := c.rest[:n]
	c.rest = c.rest[n:]
	return taken
}

func (c *cursor) skip(n int)            { c.bytes(uint64(n)) }
func (c *cursor) part(n uint64) *cursor { return &cursor{c.f, c.bytes(n)} }

func (c *cursor) uint(size int) (v uint64) {
	for i, b := range c.bytes(uint64(size)) {
		v |= uint64(b) << (8 * i)
	}
	return v
}

// nowhere is the address of what does not exist.
const nowhere = math.MaxUint64

func (c *cursor) address() uint64 {
	if a := c.uint(c.f.offsets); a != nowhere>>(64-8*c.f.offsets) {
		return a
	}
	return nowhere
}

func (c *cursor) length() uint64 { return c.uint(c.f.lengths) }

func (c *cursor) expect(signature string) *cursor {
	if string(c.bytes(uint64(len(signature)))) != signature {
		c.f.fail(errDamaged)
	}
	return c
}

// Open returns the root group of a file.
func Open(data []byte) (*Object, error) {
	f := &file{data: data, work: 1<<16 + 8*len(data)}
	c := f.at(0).expect(Signature)
	version := c.uint(1)
	if version < 2 {
		c.skip(4)
	}
	f.offsets, f.lengths = int(c.uint(1)), int(c.uint(1))
	if sizes := []int{2, 4, 8}; version > 3 || !slices.Contains(sizes, f.offsets) || !slices.Contains(sizes, f.lengths) {
		return nil, errDamaged
	}
	if c.skip(1); version < 2 {
		c.skip(8 + 4*int(version))
	}
	c.skip(2 * f.offsets)
	if end := c.address(); end > uint64(len(data)) {
		return nil, errDamaged
	}
	if version < 2 {
		c.skip(f.offsets + f.lengths)
	}
	root := f.object(c.address())
	return root, f.err
}
