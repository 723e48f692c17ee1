package vec

import "math"

// Normal returns that of the plane in which some points lie, to within a billionth
// of their extent. It is an axis if one will do, z before y before x.
func Normal(points []V) (normal V, flat bool) {
	if len(points) == 0 {
		return V{}, false
	}
	lo, hi := Bounds(points)
	size := Sub(hi, lo)
	slack := 1e-9 * Norm(size)
	for axis := 2; axis >= 0; axis-- {
		if size[axis] <= slack {
			return Axis(axis), true
		}
	}
	var long V
	for _, p := range points {
		if arm := Sub(p, points[0]); Norm(arm) > Norm(long) {
			long = arm
		}
	}
	for _, p := range points {
		if across := Cross(long, Sub(p, points[0])); Norm(across) > Norm(normal) {
			normal = across
		}
	}
	if spread := Norm(normal) > slack*Norm(long); !spread {
		return V{}, false
	}
	normal = Unit(normal)
	for _, p := range points {
		if math.Abs(Dot(normal, Sub(p, points[0]))) > slack {
			return V{}, false
		}
	}
	return normal, true
}
