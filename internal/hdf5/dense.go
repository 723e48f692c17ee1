package hdf5

import "math/bits"

// dense visits the links or attributes that an object keeps in a fractal heap. A
// B-tree of version 2 lists them, with each one's id at some offset in its record.
func (f *file) dense(heapAddress, treeAddress uint64, idAt int, visit func(*cursor)) {
	if heapAddress == nowhere {
		return
	}
	h, c := f.heap(heapAddress), f.at(treeAddress).expect("BTHD")
	c.skip(2)
	nodeSize, t := c.uint(4), tree{f: f, recordSize: c.uint(2)}
	depth := int(c.uint(2))
	if c.skip(2); t.recordSize == 0 || nodeSize < 64+t.recordSize || depth > mostDepth {
		f.fail(errDamaged)
		return
	}
	const overhead = 10 // signature, version, type and checksum
	most := (nodeSize - overhead) / t.recordSize
	t.countSize, t.totalSizes = sizeFor(most), []int{0}
	for level := range depth {
		pointer := uint64(f.offsets + t.countSize + t.totalSizes[level])
		own := (nodeSize - overhead - pointer) / (t.recordSize + pointer)
		most = (own+1)*most + own
		t.totalSizes = append(t.totalSizes, sizeFor(most))
	}
	t.visit = func(record *cursor) {
		record.skip(idAt)
		visit(h.object(record))
	}
	if root := c.address(); root != nowhere {
		t.walk(root, c.uint(2), depth)
	}
}

// sizeFor returns the bytes that a count of up to n takes.
func sizeFor(n uint64) int { return (bits.Len64(n)-1)/8 + 1 }

type tree struct {
	f          *file
	recordSize uint64
	countSize  int
	totalSizes []int // by depth
	visit      func(*cursor)
}

func (t *tree) walk(address, records uint64, depth int) {
	signature := "BTLF"
	if depth > 0 {
		signature = "BTIN"
	}
	c := t.f.at(address).expect(signature)
	c.skip(2)
	for i := uint64(0); i < records && t.f.err == nil; i++ {
		t.visit(c.part(t.recordSize))
	}
	for i := uint64(0); depth > 0 && i <= records && t.f.err == nil; i++ {
		t.walk(c.address(), c.uint(t.countSize), depth-1)
		c.skip(t.totalSizes[depth-1])
	}
}

// heap is a table of blocks, width to a row, whose size doubles from the third row on.
type heap struct {
	f                        *file
	width, first, mostDirect uint64
	root, rows               uint64
	offsetSize, lengthSize   int
}

func (f *file) heap(address uint64) *heap {
	h, c := &heap{f: f}, f.at(address).expect("FRHP")
	if c.skip(3); c.uint(2) != 0 {
		f.fail(unsupported("compressed groups"))
	}
	c.skip(1)
	largest := c.uint(4)
	c.skip(10*f.lengths + 2*f.offsets)
	h.width, h.first, h.mostDirect = c.uint(2), c.length(), c.length()
	h.offsetSize = int(c.uint(2)+7) / 8
	h.lengthSize = min((bits.Len64(h.mostDirect)+6)/8, sizeFor(largest))
	c.skip(2)
	if h.root, h.rows = c.address(), c.uint(2); h.width == 0 || h.first == 0 || h.first > 1<<32 {
		f.fail(errDamaged)
	}
	return h
}

func (h *heap) object(id *cursor) *cursor {
	if id.uint(1)&0x30 != 0 {
		h.f.fail(unsupported("a huge attribute"))
	}
	offset, length := id.uint(h.offsetSize), id.uint(h.lengthSize)
	block := h.root
	for rows := h.rows; rows > 0 && h.f.spend(1); {
		row, size := uint64(0), h.first
		for ; offset >= size*h.width && row < 30; row++ {
			if offset -= size * h.width; row > 0 {
				size *= 2
			}
		}
		c := h.f.at(block).expect("FHIB")
		c.skip(1 + h.f.offsets + h.offsetSize)
		c.bytes((row*h.width + offset/size) * uint64(h.f.offsets))
		if block, offset, rows = c.address(), offset%size, 0; size > h.mostDirect {
			rows = uint64(max(0, bits.Len64(size)-bits.Len64(h.first*h.width)+1))
		}
	}
	h.f.at(block).expect("FHDB")
	return h.f.at(block + offset).part(length)
}
