package results

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// A heading is a column's title taken apart. "GA avg time" has the name GA, the
// statistic avg and the metric time.
type heading struct {
	column    int
	text      string
	name      string // of an algorithm, or of an instance if the rows are algorithms
	statistic role   // valueRole if it has none
	metric    string // as keys with spaces between
	kind      kind
	trailing  bool // the name comes first
}

func (h heading) hasName() bool { return h.name != "" }

// A kind says how likely a column is to hold the results. Lower is likelier.
type kind int

const (
	resultKind kind = iota
	measureKind
	factKind
)

var (
	wordPattern = regexp.MustCompile(`(?i:[ée]cart[ _-]type|p[ _-]value|[(\[]m?s[)\]])|\p{Lu}?\p{Ll}+\d*|\p{Lu}+\d*\p{Ll}?\b|[\p{L}\d]+|[%#]`)
	// acronymThenWord finds the seam in "GATime".
	acronymThenWord = regexp.MustCompile(`^(\p{Lu}{2,})\p{Lu}\p{Ll}{2,}`)
	runPattern      = regexp.MustCompile(`(?i)^(?:(.*?)[ _.-]+)?(?:run|seed|trial|rep|repetition|replicate|fold|ex[eé]c\pL*|ejecuci[oó]n|corrida|essai|lauf)[ _.#-]*\d+$`)
	endsInNumber    = regexp.MustCompile(`[ _(-]\d+$`)
	// shortRunPattern is a run only where no heading can be a name.
	shortRunPattern = regexp.MustCompile(`^\pL*[ _.#-]*\d+$`)
)

// A word is a key, with its place in a heading.
type word struct {
	key        string
	start, end int
}

func splitWords(text string) []word {
	var found []word
	for _, at := range wordPattern.FindAllStringIndex(text, -1) {
		seam := acronymThenWord.FindStringSubmatch(text[at[0]:at[1]])
		if seam != nil {
			found = append(found, word{key(seam[1]), at[0], at[0] + len(seam[1])})
			at[0] += len(seam[1])
		}
		found = append(found, word{key(text[at[0]:at[1]]), at[0], at[1]})
	}
	return found
}

func (w word) in(vocabularies ...[]string) bool {
	return slices.ContainsFunc(vocabularies, func(list []string) bool { return slices.Contains(list, w.key) })
}

func (w word) statistic() role {
	return role(max(0, slices.IndexFunc(statistics[:], func(list []string) bool { return w.in(list) })))
}

func (w word) describesRun() bool { return w.statistic() != noRole || w.in(resultWords, measureWords) }

func (w word) meaningful() bool { return w.describesRun() || w.in(factWords) }

// plainHeading takes all of the text for a name.
func plainHeading(column int, text string) heading {
	return heading{column: column, text: text, name: text, statistic: valueRole}
}

// describe takes a heading apart, and leaves its column unset. An unknown remark,
// as in "GA time (Java)", does not make a measure an algorithm.
func describe(text string) heading {
	h := takeApart(text)
	remark := strings.LastIndexAny(text, "([")
	if h.name != text || remark <= 0 {
		return h
	}
	without := takeApart(text[:remark])
	if without.kind != measureKind || without.name == "" || !without.trailing {
		return h
	}
	without.text = text
	return without
}

// takeApart takes for the name what remains between the words that it knows.
func takeApart(text string) heading {
	h := plainHeading(0, text)
	if len(text) > maxNameBytes {
		return h
	}
	run := runPattern.FindStringSubmatch(text)
	if run != nil {
		return heading{text: text, name: run[1], statistic: oneRunRole, trailing: true}
	}
	if slices.Contains(factWords, key(text)) {
		return heading{text: text, statistic: valueRole, metric: key(text), kind: factKind}
	}
	all := splitWords(text)
	// Algorithms are called D, DE or MOEA/D too.
	isInitial := func(w word) bool {
		return len(w.key) <= 2 && slices.Contains(words("D DE M N S T MS"), text[w.start:w.end])
	}
	known := func(w word) bool { return (w.meaningful() || w.in(fillers)) && !isInitial(w) }
	name := all
	for len(name) > 0 && known(name[len(name)-1]) {
		name = name[:len(name)-1]
	}
	after := all[len(name):]
	first := 0
	for first < len(name)-1 && known(name[first]) {
		first++
	}
	if first > 0 && !slices.ContainsFunc(all[:first], word.meaningful) || slices.ContainsFunc(after, word.describesRun) {
		first = 0
	}
	terms := slices.Concat(all[:first], after)
	if !slices.ContainsFunc(terms, word.meaningful) {
		return h
	}
	h.name = ""
	if len(name) > 0 {
		h.name = between(text, all[:first], after)
	}
	h.trailing = first == 0
	h.interpret(terms)
	return h
}

// between returns the text that lies between two runs of words.
func between(text string, before, after []word) string {
	if len(after) > 0 {
		text = strings.TrimRight(text[:after[0].start], " _-.:/([,")
	}
	if len(before) > 0 {
		text = strings.TrimLeft(text[before[len(before)-1].end:], " _-.:/)],")
		if strings.HasPrefix(text, "(") {
			text = strings.Trim(text, "()")
		}
	}
	return text
}

// interpret sets the statistic, the metric and the kind.
func (h *heading) interpret(terms []word) {
	var metric []string
	for _, w := range terms {
		switch {
		case w.statistic() != noRole:
			if h.statistic == valueRole { // "mean ± std" and "mean best" are means
				h.statistic = w.statistic()
			}
			continue
		case h.statistic == stdRole && (w.key == "dev" || w.key == "deviation"), w.in(fillers):
			continue
		case w.in(measureWords):
			h.kind = measureKind
		case w.in(factWords):
			h.kind = cmp.Or(h.kind, factKind)
		}
		metric = append(metric, w.key)
	}
	h.metric = strings.Join(metric, " ")
}

// confirmNames undoes each split that no other heading bears out, so that "DE-best"
// beside "DE-rand" stays an algorithm.
func confirmNames(all []heading) {
	type aspect struct {
		statistic role
		metric    string
	}
	aspects, split, whole := map[aspect]int{}, map[string]int{}, map[string]bool{}
	for k, h := range all {
		if h.kind != measureKind && heuristicName.MatchString(h.text) && !heuristicName.MatchString(h.name) {
			h = plainHeading(h.column, h.text)
			all[k] = h
		}
		if h.name == h.text {
			whole[h.name] = true
		} else if h.name != "" {
			aspects[aspect{h.statistic, h.metric}]++
		}
		if h.name != h.text && h.kind != factKind {
			split[h.name]++
		}
	}
	for k, h := range all {
		confirmed := aspects[aspect{h.statistic, h.metric}] > 1 || split[h.name] > 1
		switch {
		case h.kind == factKind && h.name != "":
			confirmed = hasWord(h.metric, boundWords) && h.trailing || confirmed && whole[h.name] && len(h.metric) > 1
		case h.kind == measureKind && endsInNumber.MatchString(h.name): // as in "SA 100 iterations"
			confirmed = split[h.name] > 1 || whole[h.name] || hasWord(h.metric, words("time gap"))
		case h.kind == measureKind, h.statistic == stdRole:
			confirmed = confirmed || h.trailing || whole[h.name]
		}
		if h.name != "" && !confirmed {
			all[k] = plainHeading(h.column, h.text)
		}
	}
}

func hasWord(text string, list []string) bool {
	return slices.ContainsFunc(splitWords(text), func(w word) bool { return w.in(list) })
}
