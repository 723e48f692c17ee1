// Package record writes a design and its response as bytes.
package record

import (
	"encoding/binary"
	"hash/crc32"
	"math"

	"github.com/trussopt/trussopt/internal/mechanics/statics"
	"github.com/trussopt/trussopt/truss"
)

// A record is little-endian:
//
//	design         a float64 for each group, and for whatever follows them
//	status         a uint32
//	by load case:  a float64 force for each bar, then Dim displacements for
//	               each node; all zero if singular
//	by mode:       a float64 frequency, then Dim motions for each node; likewise
//	checksum       the CRC-32C of the above
//
// Reactions follow from the forces.
const (
	statusSolved   = 1
	statusSingular = 2
)

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// Codec serves one problem, whose records all have one size.
type Codec struct {
	*statics.Model
	values int // in a design
}

// New returns the codec of a valid problem.
func New(p *truss.Problem) Codec { return Codec{statics.New(p), len(p.Uniform(1))} }

// AppendDesign appends a design as a record holds it.
func (c Codec) AppendDesign(b []byte, d truss.Design) []byte {
	return appendFloats(b, c.Resize(d, c.values))
}

func (c Codec) valueBytes() int {
	return 8*len(c.Cases)*(len(c.Bars)+c.Dim*len(c.Nodes)) + 8*c.Limits.Modes()*(1+c.Dim*len(c.Nodes))
}

// Size returns the length of a record.
func (c Codec) Size() int { return 8*c.values + 4 + c.valueBytes() + 4 }

// Areas returns the part of a record that holds the design.
func (c Codec) Areas(record []byte) []byte { return record[:8*c.values] }

// Intact reports whether a record has its checksum.
func Intact(record []byte) bool {
	body := record[:len(record)-4]
	return crc32.Checksum(body, castagnoli) == binary.LittleEndian.Uint32(record[len(body):])
}

// appendFloats appends values as a record holds them.
func appendFloats(b []byte, values []float64) []byte {
	for _, v := range values {
		b = binary.LittleEndian.AppendUint64(b, math.Float64bits(v))
	}
	return b
}

func readFloats(b []byte, values []float64) (rest []byte) {
	for i := range values {
		values[i] = math.Float64frombits(binary.LittleEndian.Uint64(b[8*i:]))
	}
	return b[8*len(values):]
}

func (c Codec) appendMotions(b []byte, motions []truss.Vec) []byte {
	for node := range motions {
		b = appendFloats(b, motions[node][:c.Dim])
	}
	return b
}

func (c Codec) readMotions(b []byte, motions []truss.Vec) (rest []byte) {
	for node := range motions {
		b = readFloats(b, motions[node][:c.Dim])
	}
	return b
}

// Encode appends a record to b.
func (c Codec) Encode(b []byte, d truss.Design, r truss.Response) []byte {
	start := len(b)
	b = c.AppendDesign(b, d)
	if r.Err != nil {
		b = append(binary.LittleEndian.AppendUint32(b, statusSingular), make([]byte, c.valueBytes())...)
	} else {
		b = binary.LittleEndian.AppendUint32(b, statusSolved)
		for _, state := range r.Cases[:len(c.Cases)] {
			b = c.appendMotions(appendFloats(b, state.Forces), state.Displacements)
		}
		for _, mode := range r.Modes {
			b = c.appendMotions(appendFloats(b, []float64{mode.Frequency}), mode.Shape)
		}
	}
	return binary.LittleEndian.AppendUint32(b, crc32.Checksum(b[start:], castagnoli))
}

// Decode returns the response in the record of design d.
func (c Codec) Decode(record []byte, d truss.Design) truss.Response {
	b := record[len(c.Areas(record)):]
	if binary.LittleEndian.Uint32(b) == statusSingular {
		return truss.Response{Err: truss.ErrSingular}
	}
	b = b[4:]
	r := c.NewResponse()
	for _, state := range r.Cases {
		b = c.readMotions(readFloats(b, state.Forces), state.Displacements)
	}
	for range c.Limits.Modes() {
		frequency, shape := []float64{0}, make([]truss.Vec, len(c.Nodes))
		b = c.readMotions(readFloats(b, frequency), shape)
		r.Modes = append(r.Modes, truss.Mode{Frequency: frequency[0], Shape: shape})
	}
	c.Balance(d, r) // for the reactions; the backend has judged equilibrium
	return r
}
