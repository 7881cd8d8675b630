package data

import (
	"bytes"
	"encoding/binary"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// small has decimals, a zero profit and a constraint of zeros.
func small() *Instance {
	return &Instance{
		Profits:        []int64{15, 0, 300},
		Weights:        [][]int64{{1, 2, 3}, {0, 0, 0}},
		Capacities:     []int64{4, 0},
		ProfitDecimals: 1,
	}
}

func TestFormat(t *testing.T) {
	for _, c := range []struct {
		value    int64
		decimals int
		want     string
	}{
		{120148, 0, "120148"}, {87061, 1, "8706.1"}, {5, 3, "0.005"}, {100, 2, "1.00"}, {-5, 2, "-0.05"},
		{math.MaxInt64, 20, "0.09223372036854775807"},
	} {
		if got := (&Instance{ProfitDecimals: c.decimals}).Format(c.value); got != c.want {
			t.Errorf("%d with %d decimals is %s, want %s", c.value, c.decimals, got, c.want)
		}
	}
}

func TestEvaluate(t *testing.T) {
	if value, err := small().Evaluate([]int{2, 0}); value != 315 || err != nil {
		t.Errorf("got %d, %v, want 315", value, err)
	}
	for _, items := range [][]int{{1, 2}, {0, 0}, {3}, {-1}} {
		if _, err := small().Evaluate(items); err == nil {
			t.Errorf("%v passed as a solution", items)
		}
	}
}

func TestWriteLP(t *testing.T) {
	const want = `Maximize
 profit: 1.5 x0 + 0.0 x1 + 30.0 x2
Subject To
 c0: 1 x0 + 2 x1 + 3 x2 <= 4
 c1: 0 x0 + 0 x1 + 0 x2 <= 0
Binary
 x0 x1 x2
End
`
	var got strings.Builder
	if err := WriteLP(&got, small()); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(want, got.String()); diff != "" {
		t.Error(diff)
	}
}

func TestWriteLPKeepsLinesShort(t *testing.T) {
	long := slices.Repeat([]int64{1 << 56}, 64)
	var out strings.Builder
	if err := WriteLP(&out, &Instance{long, [][]int64{long}, []int64{1 << 62}, maxProfitDecimals}); err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(out.String()) {
		if len(line) > 255 {
			t.Fatalf("a line has %d characters", len(line))
		}
	}
}

// These bytes are hashed into every stored run's key: never update them.
var smallEncoded = []byte{1, 3, 2, 1, 15, 0, 0xAC, 0x02, 1, 2, 3, 0, 0, 0, 4, 0}

func TestBinaryEncodingIsStable(t *testing.T) {
	if got, err := small().MarshalBinary(); err != nil || !bytes.Equal(got, smallEncoded) {
		t.Errorf("got %v, %v, want %v", got, err, smallEncoded)
	}
	var decoded Instance
	if err := decoded.UnmarshalBinary(smallEncoded); err != nil || !cmp.Equal(&decoded, small()) {
		t.Errorf("got %v, %v, want %v", decoded, err, small())
	}
}

func TestDamagedEncodingIsRefused(t *testing.T) {
	damaged := [][]byte{
		append(slices.Clone(smallEncoded), 0),
		append([]byte{2}, smallEncoded[1:]...),
		append([]byte{0x81, 0}, smallEncoded[1:]...),
		appendVarints(nil, []int64{1, 1 << 40, 1 << 40, 0}),
		appendVarints(nil, []int64{1, 1, 1, 99, 1, 1, 1}),
		appendVarints(nil, []int64{1, 2, 1, 0, 1 << 62, 1, 1, 1, 1}),
		binary.AppendUvarint([]byte{1, 1, 1, 0, 1, 1}, math.MaxUint64),
	}
	for length := range smallEncoded {
		damaged = append(damaged, smallEncoded[:length])
	}
	for _, encoded := range damaged {
		in := small()
		if err := in.UnmarshalBinary(encoded); err == nil || !cmp.Equal(in, small()) {
			t.Errorf("%v gave %v, %v", encoded, in, err)
		}
	}
}

func FuzzUnmarshalBinary(f *testing.F) {
	f.Add(smallEncoded)
	f.Fuzz(func(t *testing.T, encoded []byte) {
		var in Instance
		if in.UnmarshalBinary(encoded) != nil {
			return
		}
		if again, err := in.MarshalBinary(); err != nil || !bytes.Equal(again, encoded) {
			t.Errorf("%v encodes again as %v, %v", encoded, again, err)
		}
	})
}
