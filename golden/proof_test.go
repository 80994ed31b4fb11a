package golden

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/vipr"
)

func TestTheCommandsCertificatesHold(t *testing.T) {
	for _, c := range []struct {
		args string
		code int
		want string
	}{
		{shop, 0, "125 125"},
		{"shop.wcfg --demand shop.csv --rows 4", 20, "infeas infeas"},
	} {
		path := filepath.Join(t.TempDir(), "proof.vipr")
		run(t, c.code, "", append(strings.Fields("solve "+c.args), "--proof", path)...)
		said, err := vipr.Check(readFile(t, path))
		if got := said.Least + " " + said.Most; err != nil || got != c.want {
			t.Errorf("%s: the certificate proves %q, want %q; %v", c.args, got, c.want, err)
		}
		if len(said.Names) < 100 {
			t.Errorf("%s: a model of %d variables is not the shop's", c.args, len(said.Names))
		}
	}
}
