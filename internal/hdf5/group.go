package hdf5

import (
	"bytes"
	"maps"
	"slices"
)

// Names returns those of a group's children, sorted.
func (o *Object) Names() []string { return slices.Sorted(maps.Keys(o.children())) }

// Child follows some names down from a group. It returns nil if one is not there.
func (o *Object) Child(names ...string) *Object {
	for _, name := range names {
		address, found := o.children()[name]
		if !found {
			return nil
		}
		o = o.f.object(address)
	}
	return o
}

func (o *Object) children() map[string]uint64 {
	if o == nil {
		return nil
	}
	if o.links != nil {
		return o.links
	}
	o.links = map[string]uint64{}
	for c := range o.each(linkMessage) {
		o.addLink(c)
	}
	for c := range o.each(linkInfoMessage) {
		c.skip(1)
		c.skip(8 * int(c.uint(1)&1))
		o.f.dense(c.address(), c.address(), 4, o.addLink)
	}
	for c := range o.each(symbolTableMessage) {
		tree, heap := c.address(), o.f.at(c.address()).expect("HEAP")
		heap.skip(4 + 2*o.f.lengths)
		o.addSymbols(tree, heap.address(), 0)
	}
	return o.links
}

func (o *Object) addLink(c *cursor) {
	c.skip(1)
	flags, hard := c.uint(1), true
	if flags&8 != 0 {
		hard = c.uint(1) == 0
	}
	c.skip(2*int(flags&4) + int(flags>>4&1)) // the order of creation, and the character set
	if name := c.bytes(c.uint(1 << (flags & 3))); hard && o.f.spend(len(name)) {
		o.links[string(name)] = c.address()
	}
}

// mostDepth is far more than any tree has.
const mostDepth = 16

// addSymbols walks the B-tree of a group in the older form, whose names are in a local heap.
func (o *Object) addSymbols(node, names uint64, depth int) {
	f, c := o.f, o.f.at(node)
	if bytes.HasPrefix(c.rest, []byte("SNOD")) {
		c.skip(6)
		for n := c.uint(2); n > 0 && f.err == nil; n-- {
			if name, _, _ := bytes.Cut(f.at(names+c.length()).rest, []byte{0}); f.spend(len(name)) {
				o.links[string(name)] = c.address()
			}
			c.skip(24)
		}
		return
	}
	if c.expect("TREE").skip(2); depth > mostDepth {
		f.fail(errDamaged)
	}
	n := c.uint(2)
	for c.skip(2 * f.offsets); n > 0 && f.err == nil; n-- {
		c.length() // a key
		o.addSymbols(c.address(), names, depth+1)
	}
}
