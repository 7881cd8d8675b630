package data

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
)

const binaryVersion = 1

var errDamaged = errors.New("the instance's encoding is damaged")

// MarshalBinary encodes the instance as unsigned varints: the version 1, n, m,
// ProfitDecimals, the profits, the rows of weights and the capacities.
//
// Run keys and seeds are hashes of these bytes, so they must never change.
func (in *Instance) MarshalBinary() ([]byte, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	n, m := len(in.Profits), len(in.Capacities)
	out := make([]byte, 0, 2*(n+1)*(m+1)+8)
	out = appendVarints(out, []int64{binaryVersion, int64(n), int64(m), int64(in.ProfitDecimals)})
	for _, list := range in.lists() {
		out = appendVarints(out, list)
	}
	return out, nil
}

// UnmarshalBinary accepts exactly what MarshalBinary writes. After an error the
// instance is unchanged.
func (in *Instance) UnmarshalBinary(encoded []byte) error {
	var header [4]int64
	rest, ok := readVarints(encoded, header[:])
	if !ok {
		return errDamaged
	}
	version, n, m, decimals := header[0], header[1], header[2], header[3]
	if version != binaryVersion {
		return fmt.Errorf("the instance's encoding has version %d, and this program reads version %d", version, binaryVersion)
	}
	// Each weight takes a byte at least, which bounds what a header can claim.
	if n == 0 || m == 0 || n > int64(len(rest))/m || decimals > maxProfitDecimals {
		return errDamaged
	}
	decoded := newInstance(int(n), int(m))
	decoded.ProfitDecimals = int(decimals)
	for _, list := range decoded.lists() {
		if rest, ok = readVarints(rest, list); !ok {
			return errDamaged
		}
	}
	if len(rest) > 0 {
		return errDamaged
	}
	if err := decoded.Validate(); err != nil {
		return fmt.Errorf("%w: %w", errDamaged, err)
	}
	*in = *decoded
	return nil
}

// lists returns the profits, each row of weights and the capacities.
func (in *Instance) lists() [][]int64 {
	return append(append([][]int64{in.Profits}, in.Weights...), in.Capacities)
}

func appendVarints(out []byte, numbers []int64) []byte {
	for _, x := range numbers {
		out = binary.AppendUvarint(out, uint64(x))
	}
	return out
}

// readVarints fills numbers from the start of encoded.
func readVarints(encoded []byte, numbers []int64) (rest []byte, ok bool) {
	for i := range numbers {
		x, size := binary.Uvarint(encoded)
		padded := size > 1 && encoded[size-1] == 0
		if size <= 0 || padded || x > math.MaxInt64 {
			return nil, false
		}
		numbers[i], encoded = int64(x), encoded[size:]
	}
	return encoded, true
}
