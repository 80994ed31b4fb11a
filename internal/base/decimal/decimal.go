// Package decimal converts between decimal numbers as users write them and
// whole numbers of units, without passing through floating point.
package decimal

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/lazy"
)

// A Number is a decimal of at least 0, with any number of digits.
type Number struct {
	digits   string // without leading or trailing zeros; empty for 0
	exponent int    // the value is digits × 10^exponent
}

// The ways in which Parse fails. Each reads on from the offending text.
var (
	ErrSyntax   = errors.New("is not a number")
	ErrNegative = errors.New("is negative")
)

var syntax = lazy.Regexp(`^([-+−]?)(\d*)(?:\.(\d*))?(?:[eE]([-+]?\d{1,4}))?$`)

// Parse reads a number such as 3, 0.25, .5 or 1e-5.
func Parse(s string) (Number, error) {
	m := syntax().FindStringSubmatch(s)
	if m == nil || m[2]+m[3] == "" {
		return Number{}, ErrSyntax
	}
	sign := m[1]
	fraction := m[3]
	padded := strings.TrimLeft(m[2]+m[3], "0")
	if padded == "" {
		return Number{}, nil
	}
	if sign != "" && sign != "+" {
		return Number{}, ErrNegative
	}
	exponent, _ := strconv.Atoi(m[4]) // 0 when absent
	digits := strings.TrimRight(padded, "0")
	return Number{digits, exponent - len(fraction) + len(padded) - len(digits)}, nil
}

// IsZero reports whether n is 0.
func (n Number) IsZero() bool { return n.digits == "" }

// Places returns the number of decimal places that n needs.
func (n Number) Places() int { return max(0, -n.exponent) }

// Floor returns n × 10^places, rounded down and capped at math.MaxInt64.
func (n Number) Floor(places int) int64 {
	whole := len(n.digits) + n.exponent + places
	switch {
	case n.IsZero() || whole <= 0:
		return 0
	case whole > 19:
		return math.MaxInt64
	}
	units, _ := strconv.ParseInt((n.digits + strings.Repeat("0", whole))[:whole], 10, 64) // caps when out of range
	return units
}

// Ceil returns n rounded up to a whole number, capped at math.MaxInt64.
func (n Number) Ceil() int64 {
	whole := n.Floor(0)
	if n.Places() > 0 && whole < math.MaxInt64 {
		whole++
	}
	return whole
}

// Log returns the natural logarithm of n, even where n is too small for a float64.
func (n Number) Log() float64 {
	mantissa, _ := strconv.ParseFloat("0."+n.digits, 64)
	return math.Log(mantissa*10) + float64(len(n.digits)+n.exponent-1)*math.Ln10
}

// Scale returns 10^places.
func Scale(places int) int64 { return Number{digits: "1"}.Floor(places) }

// Format writes units × 10^-places without trailing zeros. Units must not be negative.
func Format(units int64, places int) string {
	s := fmt.Sprintf("%0*d", places+1, units)
	point := len(s) - places
	return strings.TrimSuffix(s[:point]+"."+strings.TrimRight(s[point:], "0"), ".")
}

// GCD returns the greatest common divisor of two numbers of units, which are not negative.
func GCD[N ~int64](a, b N) N {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
