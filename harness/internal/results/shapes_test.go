package results

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// brief writes each algorithm's results on the first instance, as runs or as
// best/avg/worst/std, then the instances and what was left out.
func brief(t *Table) string {
	var parts []string
	for a, name := range t.Algorithms {
		c := t.Cells[a][0]
		figures := fmt.Sprintf("%s/%s/%s/%s", c.Best.show(), c.Avg.show(), c.Worst.show(), c.Std.show())
		if c.Runs != nil {
			figures = strings.ReplaceAll(fmt.Sprint(c.Runs), "/1", "")
		}
		parts = append(parts, name+" "+figures)
	}
	parts = append(parts, fmt.Sprintf("%d from %s", len(t.Instances), t.Instances[0]))
	if t.BestKnown[0].Value != nil {
		parts = append(parts, "known "+t.BestKnown[0].show())
	}
	left := append(t.LeftOutColumns, t.LeftOutRows...)
	if left != nil {
		parts = append(parts, "not "+strings.Join(left, ","))
	}
	return strings.Join(parts, "; ")
}

func TestSampleFiles(t *testing.T) {
	for files, want := range map[string]string{
		"bounds.csv":       "GA /38471//; PSO /38263//; 8 from p01; known 38521; not n,m,LP",
		"letters.csv":      "A /26110//; B /26060//; C /26282//; 8 from p01",
		"near-zero.csv":    "DE /0.000000000000000000738//; PSO /0.000360//; 8 from F1",
		"other-words.csv":  "GA /50684//; PSO /50530//; 8 from p01",
		"pandas-index.csv": "GA /31838//; PSO /31629//; 8 from p01; not Average,Wins",
		"plus-minus.csv":   "GA /26684.4//7.7; PSO /26438.1//16.6; 8 from p01",
		"runs-across.csv":  "GA [26814 26810 26807 26812 26811]; PSO [26725 26709 26724 26711 26721]; 8 from p01",
		"times.csv":        "GA /25115//; PSO /24942//; 8 from p01; not GA time (s),GA gap %,PSO time (s),PSO gap %",
		"transposed.csv":   "GA /23924//; PSO /23817//; 8 from p01",
		"two-headers.csv":  "GA 42560/42547.5//6.6; PSO 42290/42249.5//35.7; 8 from p01",
		"metrics.csv":      "GA [57660 57669 57676]; PSO [57407 57402 57395]; 8 from p01; not Time",
		"per-algorithm/GA.csv per-algorithm/PSO.csv": "GA [42707 42701 42712]; PSO [42491 42500 42492]; 8 from p01",
	} {
		var paths []string
		for _, file := range strings.Fields(files) {
			paths = append(paths, filepath.Join("testdata", file))
		}
		var options Options
		if files == "metrics.csv" {
			options.Metric = "profit"
		}
		table, err := Read(paths, options)
		if err != nil {
			t.Errorf("%s: %v", files, err)
		} else if got := brief(table); got != want {
			t.Errorf("%s:\n got %s\nwant %s", files, got, want)
		}
	}
}

// A shape's files are a.csv, b.csv and so on, with a form feed between them. Its
// want is the brief, or a part of the error.
var shapes = []struct {
	text, want string
	options    Options
}{
	{text: "Instancia;Óptimo;Cota superior;AG;Tiempo AG (s);RS;Tiempo RS (s)\nx;9;9,5;7,5;1;6;2\nPromedio;9;9,5;7,5;1;6;2",
		want: "AG /7.5//; RS /6//; 1 from x; known 9; not Cota superior,Tiempo AG (s),Tiempo RS (s),Promedio"},
	{text: "Problème;Algorithme;Meilleur;Moyenne;Écart-type;Temps\nx;A;9;8,5;0,5;3", want: "A 9/8.5//0.5; 1 from x; not Temps"},
	{text: "Instanz\tVerfahren\tLauf\tWert\nx\tA\t1\t5\nx\tA\t2\t6", want: "A [5 6]; 1 from x"},
	{text: "Instance,Opt.,GA,,,PSO,,\n,,Best,Avg,Time,Best,Avg,Time\nx,9,8,7,1,6,5,2", want: "GA 8/7//; PSO 6/5//; 1 from x; known 9; not GA Time,PSO Time"},
	{text: ",,GA,,,PSO,\nInstance,Best,Avg,Std,Best,Avg,Std\nx,8,7,1,6,5,2", want: "GA 8/7//1; PSO 6/5//2; 1 from x"},
	{text: ",Best,,Mean,\nInstance,GA,PSO,GA,PSO\nx,8,6,7,5", want: "GA 8/7//; PSO 6/5//; 1 from x"},
	{text: ",A,A,D,D\n,mean,std,mean,std\ninstance,,,,\nx,8,1,6,2", want: "A /8//1; D /6//2; 1 from x"},
	{text: "Instance,GA,,PSO,\n,1,2,1,2\nx,8,7,6,5", want: "GA [8 7]; PSO [6 5]; 1 from x"},
	{text: "Instance,DE,,PSO,\n,Min,Max,Min,Max\nx,1,2,3,4", want: "DE 1//2/; PSO 3//4/; 1 from x", options: Options{Minimize: true}},
	{text: "instance,optimal,ea_runs,ea_best,ea_avg,ea_std,sa_runs,sa_best,sa_avg,sa_std\nx,9,10,8,7,1,10,6,5,2",
		want: "ea 8/7//1; sa 6/5//2; 1 from x; known 9; not ea_runs,sa_runs"},
	{text: "| Instance | BKS | GVNS Best | GVNS Gap% | P Best | P Gap% | Avg Time (s) |\n|:---|---|---|---|---|---|---|\n| x | 9 | **8** | 1% | 7* | 2% | 3 |",
		want: "GVNS 8///; P 7///; 1 from x; known 9; not GVNS Gap%,P Gap%,Avg Time (s)"},
	{text: "instance,Best Fit,Worst Fit,Max-Min,2-opt,DE-best,DE-rand,LP rounding,Branch and Bound,Heuristic\nx,1,2,3,4,5,6,7,8,9",
		want: "Best Fit /1//; Worst Fit /2//; Max-Min /3//; 2-opt /4//; DE-best /5//; DE-rand /6//; LP rounding /7//; Branch and Bound /8//; Heuristic /9//; 1 from x"},
	{text: "instance,d,DP,MS,M,SA 100 iterations\nx,1,2,3,4,5", want: "d /1//; DP /2//; MS /3//; SA 100 iterations /5//; 1 from x; not M"},
	{text: "instance,MOEA/D best,MOEA/D (s),Best DE,Avg DE\nx,1,2,3,4", want: "MOEA/D 1///; DE 3/4//; 1 from x; not MOEA/D (s)"},
	{text: "Function,,DE,PSO\nF1,Mean,1,2\n,Std,3,4\n,Rank,1,2\nF2,Mean,5,6\n,Std,7,8", want: "DE /1//3; PSO /2//4; 2 from F1; not Rank"},
	{text: "instance,algorithm,best\nx,A,1\n,B,2", want: "A 1///; B 2///; 1 from x"},
	{text: "Algorithm,p1,p2,p3,Mean\nOptimum,9,9,9,9\nLP bound,10,10,10,10\nGA,1 ± 0.5,2,3,2\nGA time,1,1,1,1\nPSO,4,5,6,5",
		want: "GA /1//0.5; PSO /4//; 3 from p1; known 9; not Mean,LP bound,GA time"},
	{text: ",p1,p2,p3\nGA,1,2,3\nPSO,4,5,6", want: "GA /1//; PSO /4//; 3 from p1"},
	{text: "instancia,algoritmo,tiempo_segundos,puntaje\nx,A,1,2", want: `--metric: "tiempo_segundos", "puntaje"`},
	{text: "Results,2020\nInstance,GA,Std,t_GA,PSO,Std,t_PSO,Z_LP\nx,5,1,9,6,2,9,7\nNo. of best,0,,,1", want: "GA /5//1; PSO /6//2; 1 from x; not t_GA,t_PSO,Z_LP,No. of best"},
	{text: "Method,Run,p1,p2\nGA,1,5,6\nGA,2,7,8", want: "GA [5 7]; 2 from p1"},
	{text: "Solver;Problem;1;2;3;Mean\nGA;x;5;6;7;6", want: "GA [5 6 7]; 1 from x; not Mean"},
	{text: ";GA;PSO\nx;1,5;2,5\nAvg. rank;2;1\nW/T/L;0/0/1;1/0/0", want: "GA /1.5//; PSO /2.5//; 1 from x; not Avg. rank,W/T/L"},
	{text: ",name,GA,PSO\n0,x,1,2", want: "GA /1//; PSO /2//; 1 from x"},
	{text: "classifier_name,dataset_name,accuracy\nA,x,0.5", want: "A /0.5//; 1 from x"},
	{text: "instance,algorithm,seed,best_fitness,time\nx,A,1,5,2", want: "A [5]; 1 from x; not time"},
	{text: "instance;A;B\nx;1,5e-3 +/- 2,0e-4 (+);2,5 (0,1)−", want: "A /0.0015//0.00020; B /2.5//0.1; 1 from x"},
	{text: "instance,optimum,GA mean gap,PSO mean gap\nx,99,1 %,2 %", want: "GA /1//; PSO /2//; 1 from x; not optimum"},
	{text: "instance,GA,GA time,PSO,PSO time\nx,1,2,3,4", want: "GA /2//; PSO /4//; 1 from x; not GA,PSO", options: Options{Metric: "Time"}},
	{text: "instance,algorithm,value,HV\nx,A,1,2", want: "A /2//; 1 from x; not value", options: Options{Metric: "hv"}},
	{text: "instance,algorithm,HV,IGD\nx,A,1,2", want: `--metric: "HV", "IGD"`},
	{text: "instance,algorithm,metric,value\nx,A,HV,1\nx,A,IGD,2", want: `--metric: "HV", "IGD"`},
	{text: "instance,A\nx,1", want: `no metric "time"`, options: Options{Metric: "time"}},
	{text: "instance,LP,GA,B\nmean,1,2,3\ny,4,5,6", want: "LP /1//; GA /2//; 1 from mean; not B,y",
		options: Options{Roles: []string{"LP=algorithm", "b=ignore", "mean=instance", "y=ignore"}}},
	{text: ",x,y\nA,1,2", want: "A /1//; 2 from x", options: Options{Roles: []string{"column 1=algorithm"}}},
	{text: "f,dim,A\nF1,10,1\nF1,30,2", want: "A /1//; 2 from F1 10", options: Options{Roles: []string{"f=instance", "dim=instance"}}},
	{text: "instance,A\nx,1", want: `--read names "B"`, options: Options{Roles: []string{"B=ignore"}}},
	{text: "instance,best,avg,time\nx,2,1,9\finstance;mean;best\nx;3,5;4", want: "a 2/1//; b 4/3.5//; 1 from x; not time"},
	{text: "instance,run1,run2\nx,1,2\finstance,run1,run2\nx,3,4", want: "a [1 2]; b [3 4]; 1 from x"},
	{text: "file,Greedy,Greedy_time (py),DP (py),Time (hours)\nx,1,2,3,4", want: "Greedy /1//; DP (py) /3//; 1 from x; not Greedy_time (py),Time (hours)"},
	{text: "Instance  Tabu search   GA\n-----\nx 1       7,5   6", want: "Tabu search /7.5//; GA /6//; 1 from x 1"},
	{text: "instance A B\nx 1 2\n", want: "A /1//; B /2//; 1 from x"},
	{text: "instance  A  B\nx  1  2\ny     2", want: "no header"},
	{text: `\caption{A & B, 2020}
\begin{tabular}{lrrrr} \toprule
\multirow{2}{*}{Instance} & \multicolumn{2}{c}{B\&B} & \multicolumn{2}{c}{\textsc{ga}} \\ \cmidrule(lr){2-3}
 & Best & Avg & Best & Avg \\ % 1 & 2
\midrule
x\_1 & \textbf{9} & $8.5 \pm 0.1$
 & 7 & {\bf 6} \\[2pt]
y & 1 & 1 & 1 & 1
\end{tabular}`, want: "B&B 9/8.5//0.1; ga 7/6//; 2 from x_1"},
	{text: `\begin{tabular}{lr} Instance & A \\ x & 1 \\ y & 2 \end{tabular}`, want: "A /1//; 2 from x"},
	{text: `\resizebox{9cm}{!}{\begin{tabularx}{\linewidth}{@{}>{\raggedright}X
  *{2}{r}@{}} Instance & \makecell{Our\\GA} & \begin{tabular}[c]{@{}c@{}}Their\\ GA\end{tabular} \\% 1 & 2
x & 1 & 2 \tabularnewline
\begin{tabular}{c}y\\z\end{tabular} & 3 & 4 \\* w & 5 & 6`, want: "Our GA /1//; Their GA /2//; 3 from x"},
	{text: `\begin{tabular}{lr}
Instance & A \\ x & 1 \\
\hline
y & 2 \\
y & 3 \\
\end{tabular}`, want: `:5: "y" is also on line 4`},
	{text: `\begin{tabularx}\textwidth{lr} \toprule[1pt] \label{t}
Instance & \thead[c]{A} \\ [0.5ex] \hhline{=~}\noalign{\smallskip} \endfoot \specialrule{1pt}{0pt}{0pt}
\rowcolor[gray]{0.9} \multirow[t]{1}*{x} & \textcolor{red}{1} \\ \addlinespace[2pt]
y & 2 \\ [3] & 3 \end{tabularx}`, want: "A /1//; 3 from x"},
	{text: `\begin{tabular}{cc} \begin{tabular}{lr} Instance & A \\ x & 1 \end{tabular} &
\begin{tabular}{lr} Instance & A \\ y & 2 \end{tabular} \\ (a) & (b) \end{tabular}`, want: "A /1//; 2 from x"},
	{text: `\begin{tabular}{lr} Instance & A \\ x & 1 \\ y & \makecell{101\\250} \end{tabular}`, want: `:1: "101 / 250" is not a number`},
	{text: "instance,HV\nx,1\finstance,HV\nx,2", want: "a /1//; b /2//; 1 from x"},
	{text: "algorithm,value\nGA,1\falgorithm,value\nGA,2", want: "GA /1//; 2 from a"},
	{text: "instance,A,B\nx,1,2\finstance,C,B\nx,1,2", want: `"B" on "x" is also on line 2 of `},
}

func writeFiles(t *testing.T, texts string) []string {
	var paths []string
	dir := t.TempDir()
	for k, text := range strings.Split(texts, "\f") {
		paths = append(paths, filepath.Join(dir, string(rune('a'+k))+".csv"))
		if err := os.WriteFile(paths[k], []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return paths
}

func TestShapes(t *testing.T) {
	for _, shape := range shapes {
		table, err := Read(writeFiles(t, shape.text), shape.options)
		if err != nil && !strings.Contains(err.Error(), shape.want) {
			t.Errorf("%q: %v", shape.text, err)
		} else if err == nil && brief(table) != shape.want {
			t.Errorf("%q:\n got %s\nwant %s", shape.text, brief(table), shape.want)
		}
	}
}

func TestWarningsNameTheFileOfTheirLine(t *testing.T) {
	paths := writeFiles(t, "instance,best,avg\nx,2,1\ny,3,2\finstance,best,avg\nx,2,\ny,,2")
	table, err := Read(paths, Options{})
	if err != nil {
		t.Fatal(err)
	}
	want := []string{paths[1] + `:2: no avg for "b" on "x"`, paths[1] + `:3: no best for "b" on "y"`}
	if !slices.Equal(table.Warnings, want) {
		t.Errorf("got %q, want %q", table.Warnings, want)
	}
}

func TestDoubtsAndHints(t *testing.T) {
	for text, want := range map[string]string{
		"instance,A,B,Aeg\nx,500,510,2\ny,700,690,3":                "another scale",
		"instance,A,Known upper limit v2\nx,1,2":                    "its name suggests",
		"instance,A,B\na,1,2\nb,2,3\nc,3,9\nd,6,2\nKeskiarvo,3,4":   "the mean or the sum",
		"instance,algorithm,Mean error\nx,A,1":                      `the heading "Mean error"`,
		"instance,algorithm,metric,value\nx,A,Cost,1":               `the heading "Cost"`,
		"instance,optimum,A,B\nx,1,2,3":                             "best values that lie below",
		"instance,A,A gap,B,B gap\na,5,1,6,2\nb,6,1,7,2\nc,9,1,8,2": "",
	} {
		table, err := Parse("f", text, "")
		if err != nil {
			t.Fatal(err)
		}
		got := table.LowerHint
		for _, warning := range table.Warnings {
			if strings.Contains(warning, "is read as") {
				got += warning
			}
		}
		if !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%q:\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestAnUnknownCommandOrASkippedTableGetsAWarning(t *testing.T) {
	table, err := Parse("t", `\begin{tabular}{lrr}
\myrule Instance & A & B \\
x & 1 & 2 \\
Instance & A & B \\
y & 3 & 4`, "")
	if err != nil {
		t.Fatal(err)
	}
	want := []string{
		`t:2: the command \myrule is read as text: remove it if it is no part of a name`,
		"t:3: this row has figures, but all that is above the header on line 4 is left out",
	}
	if !slices.Equal(table.Warnings, want) {
		t.Errorf("the warnings are %q", table.Warnings)
	}
}
