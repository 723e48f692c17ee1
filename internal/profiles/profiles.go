// Package profiles gives the properties of cross-sections from their sizes.
package profiles

import "math"

// The shapes. Tube and Box are hollow; Square and Box have equal sides.
const (
	Tube   = "tube"
	Circle = "circle"
	Square = "square"
	Box    = "box"
)

// Shapes lists them.
var Shapes = []string{Tube, Circle, Square, Box}

// Round reports whether a shape's size is a diameter, not a width.
func Round(shape string) bool { return shape == Tube || shape == Circle }

// Hollow reports whether a shape has a wall.
func Hollow(shape string) bool { return shape == Tube || shape == Box }

// Properties returns the area and the radius of gyration of a shape with sharp corners.
func Properties(shape string, size, thickness float64) (area, radius float64) {
	inner := 0.0
	if Hollow(shape) {
		inner = size - 2*thickness
	}
	if Round(shape) {
		return math.Pi / 4 * (size*size - inner*inner), math.Sqrt(size*size+inner*inner) / 4
	}
	return size*size - inner*inner, math.Sqrt((size*size + inner*inner) / 12)
}

// roundedSquare returns the area and second moment of a square with corners of radius r.
func roundedSquare(width, r float64) (area, inertia float64) {
	// Each corner loses a spandrel, whose centroid is at arm from the axis.
	spandrel := (1 - math.Pi/4) * r * r
	arm := width/2 - (10-3*math.Pi)/(12-3*math.Pi)*r
	own := (1.0/3 - math.Pi/16 - 1/(3*(12-3*math.Pi))) * r * r * r * r
	return width*width - 4*spandrel, width*width*width*width/12 - 4*(own+spandrel*arm*arm)
}

// hotFinishedBox is Properties for a box with the corner radii of EN 10210-2: 1.5 t outside and t inside.
func hotFinishedBox(width, thickness float64) (area, radius float64) {
	outerArea, outerInertia := roundedSquare(width, 1.5*thickness)
	innerArea, innerInertia := roundedSquare(width-2*thickness, thickness)
	return outerArea - innerArea, math.Sqrt((outerInertia - innerInertia) / (outerArea - innerArea))
}
