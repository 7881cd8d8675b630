package solver

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/mkpbench/mkpbench/internal/lists"
	"github.com/mkpbench/mkpbench/internal/schedule"
	"github.com/mkpbench/mkpbench/internal/suggest"
)

// A Kind is a named solver, swarm, binarizer or transition.
type Kind[T any] struct {
	Name string
	// Revision is part of the key of every stored run. Change it whenever a
	// change to the code alters results.
	Revision string
	// Reconstruction marks code that was not checked against its own paper.
	// Reports label it so.
	Reconstruction bool
	Params         []Param
	// New makes the state for one run. It is also called to check settings
	// against each other, so it should be cheap.
	New func(Settings) (T, error)
}

// A registry holds the kinds of one role.
type registry[T any] struct {
	chooser Param  // the setting that names a kind
	prefix  string // of a kind's own settings
	kinds   map[string]Kind[T]
	plugIns map[string]bool // the kinds that are not built in
}

func newRegistry[T any](setting, defaultKind, prefix, doc string) registry[T] {
	return registry[T]{Param{Name: setting, Default: defaultKind, Doc: doc}, prefix, map[string]Kind[T]{}, map[string]bool{}}
}

var (
	solvers     = newRegistry[Solver]("solver", "swarm", "", "the search")
	swarms      = newRegistry[Swarm]("swarm.kind", "cs", "swarm.", "what proposes velocities")
	binarizers  = newRegistry[Binarizer]("binarizer.kind", "db-scan", "binarizer.", "what turns them into probabilities")
	transitions = newRegistry[Transition]("transition", "best", "transition.", "the rule that changes bits (Equation 8)")
)

func init() {
	solvers.add(swarmSearchKind, baaaKind, bdsKind, geneticKind, restartsKind, coreTabuKind, exactKind)
	swarms.add(cuckooKind, psoKind, greyWolfKind, whaleKind, sineCosineKind)
	binarizers.add(dbscanKind, kMeansKind, fixedRandomKind, clusterRandomKind, transferKind, twoStepKind, learnedKind)
	transitions.add(toBestKind, complementKind, standardKind, staticKind, elitistKind, rouletteKind)
}

// RegisterSolver makes `solver: NAME` valid in specs. Like the other Register
// functions it must be called before anything is solved, and it panics if the
// name is taken.
func RegisterSolver(kind Kind[Solver]) { solvers.plugIn(kind) }

// RegisterSwarm makes `swarm: {kind: NAME}` valid in specs.
func RegisterSwarm(kind Kind[Swarm]) { swarms.plugIn(kind) }

// RegisterBinarizer makes `binarizer: {kind: NAME}` valid in specs.
func RegisterBinarizer(kind Kind[Binarizer]) { binarizers.plugIn(kind) }

// RegisterTransition makes `transition: {kind: NAME}` valid in specs. In Settings
// it is chosen by "transition", with no ".kind".
func RegisterTransition(kind Kind[Transition]) { transitions.plugIn(kind) }

func (r registry[T]) plugIn(kind Kind[T]) {
	r.add(kind)
	r.plugIns[kind.Name] = true
}

// withPlugInHint adds to the error for a kind that is not registered.
func withPlugInHint(err error) error {
	return fmt.Errorf("%w; a plug-in is known only to the program that registers it, so use that in place of mkpbench", err)
}

func (r registry[T]) add(kinds ...Kind[T]) {
	for _, kind := range kinds {
		_, taken := r.kinds[kind.Name]
		if taken || kind.Name == "" || kind.New == nil {
			panic(fmt.Sprintf("solver: cannot register %q: a kind needs a name of its own and a New function", kind.Name))
		}
		r.kinds[kind.Name] = kind
	}
}

// A Listing describes a registered kind.
type Listing struct {
	Setting, Name string  // the kind is chosen by Settings{Setting: Name}
	Params        []Param // its own, by their full names
	PlugIn        bool    // it is not built in
}

// Kinds lists all that is registered, by role and then by name.
func Kinds() []Listing {
	return slices.Concat(solvers.list(), swarms.list(), binarizers.list(), transitions.list())
}

func (r registry[T]) list() []Listing {
	return lists.Map(r.names(), func(name string) Listing { return Listing{r.chooser.Name, name, r.params(name), r.plugIns[name]} })
}

func (r registry[T]) names() []string { return slices.Sorted(maps.Keys(r.kinds)) }

func (r registry[T]) params(name string) []Param {
	params := slices.Clone(r.kinds[name].Params)
	for k := range params {
		params[k].Name = r.prefix + params[k].Name
		if r.chooser.Name == binarizers.chooser.Name {
			params[k].Parse = schedule.Allow(params[k].Parse)
		}
	}
	return params
}

// describe adds to d the parameter that chooses a kind, and the chosen kind's own.
func (r registry[T]) describe(d *Description, s Settings) error {
	chooser := r.chooser
	chooser.Parse = OneOf(r.names()...)
	name, err := chooser.resolve(s)
	if wrong, ok := errors.AsType[*SettingError](err); ok {
		return &SettingError{wrong.Name, withPlugInHint(wrong.Err)}
	}
	kind := r.kinds[name]
	params := r.params(name)
	d.Params = slices.Concat(d.Params, []Param{chooser}, params)
	d.Reconstruction = d.Reconstruction || kind.Reconstruction
	// Stored runs of the paper's two transitions have no such part in their keys.
	if chooser.Name != transitions.chooser.Name || kind.Revision != "" {
		d.Revision += " " + name + "@" + kind.Revision
	}
	d.Revision += listedRevisions(params, s)
	return nil
}

// make builds the kind that resolved settings choose.
func (r registry[T]) make(s Settings) (T, error) {
	made, err := r.kinds[s[r.chooser.Name]].New(s.under(r.prefix))
	if wrong, ok := errors.AsType[*SettingError](err); ok && r.prefix != "" {
		err = &SettingError{r.prefix + wrong.Name, wrong.Err}
	}
	return made, err
}

func (p Param) resolve(s Settings) (string, error) {
	text, given := s[p.Name]
	if !given {
		text = p.Default
	}
	if p.Parse == nil || !given && text == "" {
		return text, nil
	}
	canonical, err := p.Parse(text)
	if err != nil {
		return "", &SettingError{p.Name, err}
	}
	return canonical, nil
}

// A Description lists what applies to one choice of kinds.
type Description struct {
	Params         []Param
	Revision       string // of all the code that a run's result depends on
	Reconstruction bool
}

// Describe looks only at the settings that choose what code runs: solver,
// swarm.kind, binarizer.kind, transition and, for the revision, rebuild_distance,
// schedules and lists of binarizers.
func Describe(s Settings) (Description, error) {
	d := Description{Revision: revision}
	err := solvers.describe(&d, s)
	if cmp.Or(s["solver"], swarmSearchKind.Name) == swarmSearchKind.Name {
		err = errors.Join(err, swarms.describe(&d, s), binarizers.describe(&d, s), transitions.describe(&d, s))
		d.Revision += rebuildRevision(s) + scheduleRevision(d.Params, s)
	}
	d.Params = append(d.Params, budgetParams...)
	return d, err
}

// Resolve checks the settings and returns them complete and canonical. What is
// wrong with one setting is a *SettingError.
func Resolve(s Settings) (Settings, error) {
	d, err := Describe(s)
	if err != nil {
		return nil, err
	}
	resolved := Settings{}
	names := make([]string, len(d.Params))
	for k, param := range d.Params {
		names[k] = param.Name
		text, err := param.resolve(s)
		if err != nil && schedule.Looks(s[param.Name]) && plainParser(param.Name, s) == nil {
			err = &SettingError{param.Name, errNotSchedulable}
		}
		if err != nil {
			return nil, err
		}
		if text != "" {
			resolved[param.Name] = text
		}
	}
	for _, name := range slices.Sorted(maps.Keys(s)) {
		if !slices.Contains(names, name) {
			return nil, &SettingError{name, suggest.Unknown("setting", name, names)}
		}
	}
	if len(resolved.under("budget.")) == 0 {
		resolved["budget.evaluations"] = defaultEvaluations
	}
	if _, err := solvers.make(resolved); err != nil {
		return nil, err
	}
	return resolved, nil
}
