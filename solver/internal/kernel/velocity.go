package kernel

import (
	"math"
	"unsafe"
)

// Negligible is the speed below which Damp sets a velocity to zero.
const Negligible = 1e-9

const signBit = 1 << 31

// Abs is math.Abs in single precision.
func Abs(x float32) float32 { return math.Float32frombits(math.Float32bits(x) &^ signBit) }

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
// order. It writes them to buffer, which must be as long as velocities. The floor
// is not negative.
func Speeds(buffer, velocities []float32, floor float32) []float32 {
	buffer = buffer[:len(velocities)]
	read, written := speedsVectors(buffer, velocities, floor)
	rest := velocities[read:]
	for ; len(rest) >= 8; rest = rest[8:] {
		// Speeds are in the order of their bits, so none is above all of them ORed.
		pairs := (*[4]uint64)(unsafe.Pointer(&rest[0]))
		all := pairs[0] | pairs[1] | pairs[2] | pairs[3]
		if uint32(all|all>>32)&^signBit > math.Float32bits(floor) {
			written = appendSpeeds(buffer, written, rest[:8], floor)
		}
	}
	return buffer[:appendSpeeds(buffer, written, rest, floor)]
}

// appendSpeeds returns how many values buffer then holds. It has no branch to mispredict.
func appendSpeeds(buffer []float32, written int, velocities []float32, floor float32) int {
	for _, v := range velocities {
		speed := math.Float32bits(v) &^ signBit
		buffer[written] = math.Float32frombits(speed)
		written += int((math.Float32bits(floor) - speed) >> 31)
	}
	return written
}

// SevenDecimals rounds a result of package math, whose last bits differ between CPUs.
// Rounding to binary digits would not do: a function that is nearly linear has many
// values on the very edge between two float32s.
func SevenDecimals(x float64) float32 { return float32(math.Round(x*1e7) / 1e7) }
