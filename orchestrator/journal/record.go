package journal

import (
	"encoding/binary"
	"hash/crc32"
	"math"

	"github.com/trussopt/trussopt/internal/statics"
	"github.com/trussopt/trussopt/truss"
)

// A record is little-endian:
//
//	areas          a float64 for each group
//	status         a uint32
//	by load case:  a float64 force for each bar, then Dim displacements for
//	               each node; all zero if singular
//	checksum       the CRC-32C of the above
//
// Reactions follow from the forces.
const (
	statusSolved   = 1
	statusSingular = 2
)

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

type codec struct{ *statics.Model }

func (c codec) valueBytes() int { return 8 * len(c.Cases) * (len(c.Bars) + c.Dim*len(c.Nodes)) }
func (c codec) size() int       { return 8*len(c.Groups) + 4 + c.valueBytes() + 4 }

func (c codec) areas(record []byte) []byte { return record[:8*len(c.Groups)] }

func intact(record []byte) bool {
	body := record[:len(record)-4]
	return crc32.Checksum(body, castagnoli) == binary.LittleEndian.Uint32(record[len(body):])
}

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

func (c codec) encode(b []byte, d truss.Design, r truss.Response) []byte {
	start := len(b)
	b = appendFloats(b, d)
	if r.Err != nil {
		b = append(binary.LittleEndian.AppendUint32(b, statusSingular), make([]byte, c.valueBytes())...)
	} else {
		b = binary.LittleEndian.AppendUint32(b, statusSolved)
		for _, state := range r.Cases {
			b = appendFloats(b, state.Forces)
			for node := range state.Displacements {
				b = appendFloats(b, state.Displacements[node][:c.Dim])
			}
		}
	}
	return binary.LittleEndian.AppendUint32(b, crc32.Checksum(b[start:], castagnoli))
}

func (c codec) decode(record []byte, d truss.Design) truss.Response {
	b := record[len(c.areas(record)):]
	if binary.LittleEndian.Uint32(b) == statusSingular {
		return truss.Response{Err: truss.ErrSingular}
	}
	b = b[4:]
	r := c.NewResponse()
	for _, state := range r.Cases {
		b = readFloats(b, state.Forces)
		for node := range state.Displacements {
			b = readFloats(b, state.Displacements[node][:c.Dim])
		}
	}
	c.Balance(d, r) // for the reactions; the backend has judged equilibrium
	return r
}
