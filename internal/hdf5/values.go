package hdf5

import (
	"bytes"
	"encoding/binary"
	"math"
	"math/bits"
	"slices"
)

// The classes of datatype that hold numbers.
const (
	integerClass = 0
	floatClass   = 1
)

// Values is the contents of a dataset or an attribute. The zero value is empty.
type Values struct {
	f             *file
	class, traits uint64
	size          int // of an element
	data          []byte
}

// describe reads the type and the extent, and returns the bytes that the values take.
func (v *Values) describe(datatype, dataspace *cursor) uint64 {
	v.class, v.traits, v.size = datatype.uint(1)&15, datatype.uint(3), int(datatype.uint(4))
	version, rank := dataspace.uint(1), dataspace.uint(1)
	total := uint64(v.size)
	if dataspace.skip(1); version == 1 {
		dataspace.skip(5)
	} else if dataspace.uint(1) == 2 { // the null space
		return 0
	}
	for range rank {
		var over uint64
		if over, total = bits.Mul64(total, dataspace.length()); over != 0 {
			v.f.fail(errDamaged)
		}
	}
	return total
}

// Values returns the contents of a dataset.
func (o *Object) Values() (v Values) {
	for layout := range o.each(layoutMessage) {
		var size uint64
		v.f = o.f
		for datatype := range o.each(datatypeMessage) {
			for dataspace := range o.each(dataspaceMessage) {
				size = v.describe(datatype, dataspace)
			}
		}
		version := layout.uint(1)
		if version < 3 {
			layout.skip(1)
		}
		class := layout.uint(1)
		if version < 3 {
			layout.skip(5)
		}
		switch {
		case size == 0:
		case class == 0 && version >= 3:
			v.data = layout.part(layout.uint(2)).bytes(size)
		case class == 1:
			v.data = o.f.at(layout.address()).bytes(size)
		default:
			o.f.fail(unsupported("a chunked or compressed dataset"))
		}
	}
	return v
}

// Attribute returns the contents of one.
func (o *Object) Attribute(name string) (v Values) {
	read := func(c *cursor) {
		version, shared := c.uint(1), c.uint(1)
		sizes := [3]uint64{c.uint(2), c.uint(2), c.uint(2)}
		if version == 3 {
			c.skip(1)
		}
		var parts [3]*cursor // name, datatype and dataspace
		for i, size := range sizes {
			if version == 1 {
				size = (size + 7) &^ 7
			}
			parts[i] = c.part(size)
		}
		if own, _, _ := bytes.Cut(parts[0].rest, []byte{0}); string(own) == name && (version == 1 || shared == 0) {
			v.f = o.f
			v.data = c.bytes(v.describe(parts[1], parts[2]))
		}
	}
	for c := range o.each(attributeMessage) {
		read(c)
	}
	for c := range o.each(attributeInfoMessage) {
		c.skip(1)
		c.skip(2 * int(c.uint(1)&1))
		o.f.dense(c.address(), c.address(), 0, read)
	}
	return v
}

// Bytes returns the values as they are stored. They belong to the file.
func (v Values) Bytes() []byte { return v.data }

// words returns the bits of each value, if they are numbers of a class.
func (v Values) words(class uint64) []uint64 {
	if len(v.data) == 0 || !v.f.spend(len(v.data)) {
		return nil
	}
	if v.class != class || v.size != 4 && v.size != 8 {
		v.f.fail(unsupported("an unusual type of number"))
		return nil
	}
	var order binary.ByteOrder = binary.LittleEndian
	if v.traits&1 != 0 {
		order = binary.BigEndian
	}
	words := make([]uint64, 0, len(v.data)/v.size)
	for element := range slices.Chunk(v.data, v.size) {
		if v.size == 4 {
			words = append(words, uint64(order.Uint32(element)))
		} else {
			words = append(words, order.Uint64(element))
		}
	}
	return words
}

// Ints returns integers of 4 or 8 bytes, taken as signed.
func (v Values) Ints() (ints []int) {
	for _, word := range v.words(integerClass) {
		if v.size == 4 {
			word = uint64(int64(int32(word)))
		}
		ints = append(ints, int(word))
	}
	return ints
}

// Floats returns IEEE numbers of 4 or 8 bytes.
func (v Values) Floats() (floats []float64) {
	for _, word := range v.words(floatClass) {
		if v.size == 4 {
			floats = append(floats, float64(math.Float32frombits(uint32(word))))
		} else {
			floats = append(floats, math.Float64frombits(word))
		}
	}
	return floats
}
