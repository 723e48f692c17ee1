package hdf5

import (
	"bytes"
	"iter"
)

// The types of message that are read.
const (
	dataspaceMessage     = 0x01
	linkInfoMessage      = 0x02
	datatypeMessage      = 0x03
	linkMessage          = 0x06
	layoutMessage        = 0x08
	attributeMessage     = 0x0c
	continuationMessage  = 0x10
	symbolTableMessage   = 0x11
	attributeInfoMessage = 0x15
)

type message struct {
	kind uint64
	data []byte
}

// Object is a group or a dataset. A nil one has no children, attributes or values.
// Its methods give nothing once the file has failed, which Err tells.
type Object struct {
	f        *file
	messages []message
	links    map[string]uint64 // nil until read
}

// Err returns the first failure in reading any part of the object's file.
func (o *Object) Err() error { return o.f.err }

func (f *file) object(address uint64) *Object {
	o, c := &Object{f: f}, f.at(address)
	modern := bytes.HasPrefix(c.rest, []byte("OHDR"))
	var flags uint64
	if modern {
		c.skip(5)
		flags = c.uint(1)
		c.skip(int(flags&0x20)/2 + int(flags&0x10)/4) // times, and thresholds for attributes
		c = c.part(c.uint(1 << (flags & 3)))
	} else {
		c.expect("\x01").skip(7)
		size := c.uint(4)
		c.skip(4)
		c = c.part(size)
	}
	typeSize, padding := 2, 3
	if modern {
		typeSize, padding = 1, int(flags&4)/2
	}
	for blocks := []*cursor{c}; len(blocks) > 0; blocks = blocks[1:] {
		for c := blocks[0]; len(c.rest) >= typeSize+3+padding && f.spend(8); {
			kind, size, shared := c.uint(typeSize), c.uint(2), c.uint(1)&2 != 0
			c.skip(padding)
			switch body := c.part(size); {
			case shared:
				f.fail(unsupported("shared messages"))
			case kind == continuationMessage:
				blocks = append(blocks, f.continuation(body, modern))
			case kind != 0:
				o.messages = append(o.messages, message{kind, body.rest})
			}
		}
	}
	return o
}

func (f *file) continuation(c *cursor, modern bool) *cursor {
	block, size := f.at(c.address()), c.length()
	if modern {
		return block.expect("OCHK").part(size - 8) // less the signature and the checksum
	}
	return block.part(size)
}

// each yields the messages of one type.
func (o *Object) each(kind uint64) iter.Seq[*cursor] {
	return func(yield func(*cursor) bool) {
		for i := 0; o != nil && i < len(o.messages) && o.f.spend(1); i++ {
			if m := o.messages[i]; m.kind == kind && !yield(&cursor{o.f, m.data}) {
				return
			}
		}
	}
}
