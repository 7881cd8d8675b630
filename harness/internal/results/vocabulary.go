package results

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/mkpbench/mkpbench/internal/sheet"
)

// A role is what a column holds.
type role int

const (
	noRole role = iota
	instanceRole
	algorithmRole
	runRole
	seedRole
	groupRole
	metricRole
	bestKnownRole
	valueRole
	bestRole
	avgRole
	worstRole
	stdRole
	minRole // best or worst, by the direction
	maxRole
	oneRunRole // as under "run 3"
	ignoredRole
	roleCount
)

var words = strings.Fields

// headings lists the headings that always give a column its role, as key writes
// them. The first is the documented one, which wins over the others.
var headings = [roleCount][]string{
	instanceRole:  words("instance instances instancename instanceid problem dataset"),
	algorithmRole: words("algorithm algorithms algorithmname algo solver method"),
	runRole:       words("run runid trial repetition replicate"),
	seedRole:      words("seed"),
	groupRole:     words("group"),
	bestKnownRole: words("bestknown bestknownvalue bks optimum opt"),
	valueRole:     words("value result profit objective fitness score"),
}

// synonyms give a column its role if no heading does and its cells fit. They may
// have an affix, as in "method_name".
var synonyms = [roleCount][]string{
	instanceRole: words(`instance inst problem prob dataset data function func fun fn f benchmark testcase case test task file
		graph instancia instanz istanza instantie instancja probleme problema fonction funcion funcao funktion funzione
		fichier archivo arquivo datei jeudedonnees datensatz задача экземпляр функция 实例 算例 问题 函数 数据集`),
	algorithmRole: words(`algorithm algo alg solver method approach heuristic metaheuristic optimizer optimiser classifier model
		technique strategy variant config configuration algorithme algoritmo algorithmus algorithmen algoritme algoritma algorytm
		methode metodo metoda verfahren solveur heuristique heuristica modelo modele алгоритм метод 算法 方法`),
	runRole: words(`run trial rep repeat repetition replicate replication replica execution exec fold ejecucion corrida
		repeticion execucao repeticao rodada essai lauf durchlauf wiederholung versuch esecuzione запуск`),
	seedRole:   words("seed randomseed semilla semente graine"),
	groupRole:  words("groupe grupo gruppe gruppo"),
	metricRole: words("metric measure indicator qualityindicator statistic stat criterion variable metrica metrique metrik medida mesure indicador indicateur kennzahl"),
}

var affixes = words("name names id no nr num number index idx label # nom nombre nome nomdel nomdu nombredel test s")

func isSynonym(r role, heading string) bool {
	k := key(heading)
	return slices.ContainsFunc(synonyms[r], func(word string) bool {
		after, starts := strings.CutPrefix(k, word)
		before, ends := strings.CutSuffix(k, word)
		return k == word || len(word) > 2 && (starts && slices.Contains(affixes, after) || ends && slices.Contains(affixes, before))
	})
}

func heads(r role, heading string) bool {
	return slices.Contains(headings[r], key(heading)) || isSynonym(r, heading)
}

// surelyAlgorithms matches the keys that, unlike "model", cannot describe an instance.
var surelyAlgorithms = regexp.MustCompile(`alg|meth?od|solve|verfahren|optimi[sz]er|classifier`)

// bestKnownHeading matches keys.
var bestKnownHeading = regexp.MustCompile(`^(known|global|cplex|gurobi|valor|valeur|valore|solution|solucion|solucao|z|f)?` +
	`(bestknown|knownbest|bk[sv]?|opt|optim(al|ale|aler|um|a|o)|otim[oa]|ottimo|reference|referencia|referenz|ref|` +
	`meilleure?(valeur|solution)?connue?|mejor(valor)?conocid[oa]|melhor(valor)?conhecid[oa]|bestebekannte|bestbekannte?|оптимум|最优值|\*)` +
	`(value|val|solution|sol|result|profit|cost|objective|obj|fitness|known|wert|losung)*$`)

// statistics are the words that say how a figure sums up its runs.
var statistics = [roleCount][]string{
	bestRole:  words("best meilleur meilleure mejor melhor beste bester bestes bestwert migliore najlepszy лучшее лучший 最好"),
	avgRole:   words("avg average mean ø ave aver moyenne moy promedio prom media medio mittel mittelwert durchschnitt gemiddelde srednia среднее 平均 平均值 均值"),
	worstRole: words("worst pire peor pior schlechteste schlechtester peggiore худшее худший 最差"),
	stdRole:   words("std stdev stddev sd stdv standard σ ecarttype desv desviacion desvio stdabw standardabweichung 标准差"),
	minRole:   words("min minimum minimo"),
	maxRole:   words("max maximum maximo"),
}

var (
	// resultWords name what an algorithm is judged by.
	resultWords = words(`value values val result results profit objective obj fitness score cost costs accuracy acc makespan
		solution sol quality length distance valeur valor valore wert resultat resultado risultato ergebnis gewinn zielwert
		zielfunktionswert beneficio ganancia lucro cout costo coste custo kosten objectif objetivo значение результат`)
	// measureWords name other things that are measured of a run.
	measureWords = words(`t time times runtime cpu cputime walltime elapsed duration seconds secs sec seg segundos secondes sekunden (s) [s] (ms) [ms] millis
		milliseconds microseconds µs μs minutes hours temps duree tiempo tempo
		zeit laufzeit dauer czas время 时间 gap gaps rpd arpd pdev dev deviation error errors err ecart erreur erro errore fehler abweichung brecha
		% pct percent rank ranks rang ranking hits hit success iterations iteration iter iters generations evaluations evals nfe fes
		nodes memory median mediana variance var pvalue wins diff difference speedup`)
	// factWords describe an instance or an experiment.
	factWords = words(`n m id # no nr n° nº index idx unnamed unnamed0 items item knapsacks resources objects constraints variables vars size tightness alpha α dim dims
		dimension dimensions capacity weight density cities vertices edges jobs machines runs count nxm mxn taille tamano tamanho groesse große
		objets objetos itens contraintes restricciones restricoes capacite capacidad capacidade kapazitat
		lp lb ub bound bounds relaxation relax relaxed upperbound lowerbound borne cota schranke limit budget feasible year`)
	boundWords = words("lb ub bound relaxation")
	// fillers mean nothing alone.
	fillers = words(`s ms z so far sup inf obtenido obtido of to the in per num number nb total final found rate relative rel abs exec execution running wall comp computation
		upper lower linear dual root problem instance function metric indicator known de du d en moyen superieure superior obere untere padrao estandar`)
	// lowerWords suggest that lower values are better.
	lowerWords = words(`error errors err cost costs gap gaps loss time runtime seconds makespan distance length rmse mse mae rpd arpd regret
		tardiness penalty igd gd erreur erro errore fehler cout costo coste custo kosten ecart temps tiempo tempo zeit laufzeit`)
)

// heuristicName matches algorithms whose names sound like statistics or bounds.
var heuristicName = regexp.MustCompile(`(?i)(best|worst)[ _-]?(fit|first|improvement|insertion)\b|branch.*bound|m(ax|in)[ _-]?m(in|ax)`)

var (
	summaryLabels = words(`average averages avg mean median total totals sum min max minimum maximum std stdev stddev sd rank ranks ranking
		wins win losses ties pvalue grandtotal subtotal overall best worst #best #opt #wins nbest w/t/l w/l/t w/d/l win/tie/loss +/=/ +//= +/≈/ +//≈
		ø geomean gmean variance standarddeviation gap time count media medias mediana mediane somme suma soma summe gesamt totale totaal rang
		victoires victorias vitorias siege ecarttype итого 平均 平均值 合计`)
	// These mark a summary as a word of a longer label, like "Group 0 average".
	summaryWords = words(`average avg avg. mean p-value wilcoxon friedman wins moyenne moyen promedio média médio mittelwert durchschnitt
		gemiddelde średnia среднее`)
)

func isSummary(label string) bool {
	if slices.Contains(summaryLabels, key(label)) {
		return true
	}
	for word := range strings.FieldsSeq(label) {
		if slices.Contains(summaryWords, strings.ToLower(strings.Trim(word, "*:"))) {
			return true
		}
	}
	// A phrase such as "No. of best" has only words that head columns.
	return strings.Contains(label, " ") && !strings.ContainsFunc(label, unicode.IsDigit) &&
		describe(label).name == "" && !bestKnownHeading.MatchString(key(label))
}

var missingMarks = []string{"", "-", "--", "–", "—", "na", "n/a", "#n/a", "nan", "null", "none"}

func isMissing(text string) bool {
	return slices.ContainsFunc(missingMarks, func(mark string) bool { return strings.EqualFold(mark, text) })
}

// key is sheet.Key without Markdown's bold, apostrophes and the accents of Latin letters.
func key(text string) string {
	text = sheet.Key(strings.ReplaceAll(text, "**", ""))
	if !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII || r == '\'' }) {
		return text
	}
	var plain []rune
	for _, r := range norm.NFD.String(text) {
		accent := unicode.Is(unicode.Mn, r) && len(plain) > 0 && plain[len(plain)-1] <= unicode.MaxASCII
		if !accent && r != '\'' && r != '’' {
			plain = append(plain, r)
		}
	}
	return norm.NFC.String(string(plain))
}
