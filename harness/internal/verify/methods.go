package verify

import "github.com/mkpbench/mkpbench/harness/internal/job"

// obstacleTo says why a method's runs cannot be replayed, or returns "" if they can.
func obstacleTo(m *job.Method) string {
	_, err := m.GoRevision()
	switch {
	case m.RunsPrograms():
		return "made with a program of yours, which verify never executes"
	case err != nil:
		return "made with a kind that this program lacks; for a plug-in, verify with the program that registers it"
	case !m.Current():
		return "made by another revision of the code"
	case !m.Repeatable():
		return "made under a budget in seconds"
	}
	return ""
}

// A storedMethod is what a verification has seen of one method.
type storedMethod struct {
	obstacle  string // to a replay
	solutions int    // that passed their check
	differing int    // of these, in a replay
}

// findChanged goes from the sample to all the runs that the same code made.
func (v *verification) findChanged() {
	edited := map[[2]string]bool{} // plug-ins, by setting and name
	for m, stored := range v.methods {
		if stored.differing == 0 {
			continue
		}
		for _, kind := range m.PlugIns() {
			edited[[2]string{kind.Setting, kind.Name}] = true
		}
	}
	for m, stored := range v.methods {
		changed := stored.differing > 0
		if len(edited) > 0 && m.Current() {
			for _, kind := range m.PlugIns() {
				changed = changed || edited[[2]string{kind.Setting, kind.Name}]
			}
		}
		if changed {
			v.Changed = append(v.Changed, m)
			v.Suspect += stored.solutions - stored.differing
		}
	}
}
