//go:build !amd64 || purego

package sparse

const haveVector = false

// Nothing calls these.

func subtractAVX2(*product, *float64, *float64, *float64, *int32, int)       {}
func divideAVX2(*float64, int, int, *float64, int, *float64, *float64, int)  {}
func subtractVectorAVX2(*float64, int, *float64, int, *float64, *int32, int) {}
func gatherVectorAVX2(*float64, int, *float64, int, *float64, *int32, int)   {}
func gatherBlockAVX2(*float64, int, *float64, int, *float64, *int32, int)    {}
func addScaledAVX2(*lanes, float64, *lanes)                                  {}
func scaleAVX2(*lanes, float64)                                              {}
