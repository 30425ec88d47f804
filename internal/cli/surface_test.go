package cli

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/alecthomas/kong"
)

var renew = flag.Bool("renew", false, "write the snapshot of the commands and flags")

const snapshot = "../../surface/snapshot/cli.txt"

// facts lists what a script can rely on, each as "COMMAND: FACT".
func facts(grammar any) (all []string) {
	for _, command := range kong.Must(grammar, kong.DefaultEnvars("HIREGATE")).Model.Leaves(true) {
		add := func(format string, args ...any) { all = append(all, command.Path()+": "+fmt.Sprintf(format, args...)) }
		describe := func(name string, value *kong.Value) {
			if add("takes %s", name); value.Required {
				add("requires %s", name)
			}
			if value.IsBool() {
				add("takes %s with no value", name)
			}
			if value.HasDefault {
				add("takes %s as %q by default", name, value.Default)
			}
			for choice := range strings.FieldsFuncSeq(value.Enum, func(r rune) bool { return r == ',' }) {
				add("takes %s %s", name, choice)
			}
		}
		add("exists")
		for i, argument := range command.Positional {
			describe(fmt.Sprint("argument ", i+1), argument)
		}
		for _, f := range slices.Concat(command.AllFlags(true)...) {
			if f.Name == "help" {
				continue
			}
			describe("--"+f.Name, f.Value)
			for _, variable := range f.Envs {
				add("takes --%s from %s", f.Name, variable)
			}
		}
	}
	slices.Sort(all)
	return all
}

// breaks lists what is no longer so, and what an old command newly requires.
func breaks(before, after []string) (found []string) {
	for _, fact := range before {
		if !slices.Contains(after, fact) && !strings.Contains(fact, ": requires ") {
			found = append(found, "no longer "+fact)
		}
	}
	for _, fact := range after {
		if command, _, requires := strings.Cut(fact, ": requires "); requires && slices.Contains(before, command+": exists") && !slices.Contains(before, fact) {
			found = append(found, "now "+fact)
		}
	}
	return found
}

func TestNoCommandOrFlagHasBroken(t *testing.T) {
	now := facts(&commands{})
	if *renew {
		must(0, os.WriteFile(snapshot, []byte(strings.Join(now, "\n")+"\n"), 0o600))
	}
	for _, broken := range breaks(strings.Split(strings.TrimSpace(string(must(os.ReadFile(snapshot)))), "\n"), now) {
		t.Error(broken)
	}
}

func TestTheComparisonOfCommandsTellsBreaksFromAdditions(t *testing.T) {
	type one[Flags any] struct {
		Run Flags `cmd:""`
	}
	type old struct {
		Addr string `default:"a"`
	}
	for want, changed := range map[string]any{
		"": &struct {
			Run struct {
				old
				More string
			} `cmd:""`
			New struct {
				Needed string `required:""`
			} `cmd:""`
		}{},
		"no longer run: exists": &struct {
			Go old `cmd:""`
		}{},
		"no longer run: takes --addr": &one[struct{}]{},
		`no longer run: takes --addr as "a" by default`: &one[struct {
			Addr string `default:"b"`
		}]{},
		"now run: requires --more": &one[struct {
			old
			More string `required:""`
		}]{},
	} {
		if got := breaks(facts(&one[old]{}), facts(changed)); (want == "" && got != nil) || (want != "" && !slices.Contains(got, want)) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
