package kernel

import "math"

// Negligible is the speed below which Damp sets a velocity to zero.
const Negligible = 1e-9

// Abs is math.Abs in single precision.
func Abs(x float32) float32 { return math.Float32frombits(math.Float32bits(x) &^ (1 << 31)) }

// Damp multiplies the velocities by factor, and flushes negligible ones to zero.
func Damp(velocities []float32, factor float32) {
	for k := dampVectors(velocities, factor); k < len(velocities); k++ {
		if velocities[k] == 0 {
			velocities[k] = 0 // not -0, as in the vector paths
		} else if velocities[k] *= factor; Abs(velocities[k]) < Negligible {
			velocities[k] = 0
		}
	}
}

// Speeds returns the absolute values of the velocities that are above floor, in
// order. It writes them to buffer, which must be as long as velocities.
func Speeds(buffer, velocities []float32, floor float32) []float32 {
	buffer = buffer[:len(velocities)]
	read, written := speedsVectors(buffer, velocities, floor)
	for _, v := range velocities[read:] {
		if speed := Abs(v); speed > floor {
			buffer[written] = speed
			written++
		}
	}
	return buffer[:written]
}
