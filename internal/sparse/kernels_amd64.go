//go:build !purego

package sparse

import "golang.org/x/sys/cpu"

var haveVector = cpu.X86.HasAVX2 && cpu.X86.HasFMA

// Each of these is the method of kernels with the same name.

//go:noescape
func subtractAVX2(m *product, a, b, c *float64, columns *int32, tiles int)

//go:noescape
func divideAVX2(x *float64, stride, tiles int, c *float64, pitch int, corner, inverse *float64, n int)

//go:noescape
func subtractVectorAVX2(tiles *float64, stride int, own *float64, n int, x *float64, rows *int32, count int)

//go:noescape
func gatherVectorAVX2(tiles *float64, stride int, own *float64, n int, x *float64, rows *int32, count int)

//go:noescape
func gatherBlockAVX2(tiles *float64, stride int, own *float64, n int, x *float64, rows *int32, count int)

//go:noescape
func addScaledAVX2(y *lanes, alpha float64, x *lanes)

//go:noescape
func scaleAVX2(x *lanes, alpha float64)
