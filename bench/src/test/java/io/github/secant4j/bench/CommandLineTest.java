package io.github.secant4j.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.secant4j.LineSearch;
import io.github.secant4j.Minimizer;
import io.github.secant4j.Result;
import io.github.secant4j.broyden.LimitedMemoryBroyden;
import io.github.secant4j.broyden.LimitedMemoryBroyden.Variant;
import io.github.secant4j.problems.Problem;
import io.github.secant4j.problems.Test14;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.apache.commons.csv.CSVRecord;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
    @TempDir
    Path out;

    @Test
    void etaWritesWhatTheLibraryReturnsInAnyLocale() throws IOException {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        Invocation eta;
        try {
            eta = Invocation.of(
                    "eta --eta 1.30,1 --problems 3,12 --n 20 --memory 4 --starts 3 --no-warm-up --out", out);
        } finally {
            Locale.setDefault(before);
        }
        Problem problem = Test14.problem(12, 20);
        Result expected = Minimizer.of(LimitedMemoryBroyden.classic(Variant.SINGLE_PRODUCT)
                        .withEta(1.3)
                        .withMemory(4))
                .withMaxStep(problem.maxStep())
                .withGradientTolerance(1e-6)
                .withLineSearch(LineSearch.luksan())
                .minimize(problem, problem.start());

        assertThat(eta.exit()).isZero();
        assertThat(Files.readString(out.resolve("runs.csv")))
                .startsWith("problem,method,eta,start,status,iterations,evaluations,value,gradient_norm,seconds,");
        assertThat(Invocation.rows(out))
                .hasSize(2 * 3 * 2 * 3)
                .filteredOn(
                        row -> row.toList().subList(0, 4).equals(List.of(problem.name(), "broyden-3.3", "1.3", "0")))
                .singleElement()
                .satisfies(row -> {
                    assertThat(Integer.parseInt(row.get("evaluations"))).isEqualTo(expected.evaluations());
                    assertThat(Double.parseDouble(row.get("value"))).isEqualTo(expected.value());
                });
        assertThat(eta.out()).contains("Kernels:", "within noise").containsPattern("\\[\\d\\.\\d{3}, \\d\\.\\d{3}]");
        assertThat(eta.out()).doesNotContain("publ. s");
        assertThat(eta.err()).contains("18 of 36 runs done");
    }

    @Test
    void etaShowsThePublishedTableAndCountsNoFailureAsASaving() throws IOException {
        Invocation eta = Invocation.of("eta --max-evaluations 2 --starts 1 --no-warm-up --out", out);

        assertThat(Invocation.rows(out)).hasSize(22 * 3 * 16);
        assertThat(eta.text())
                .containsPattern("0\\.5 44 \\S+ 0/22 24,443 11\\.45 - -")
                .containsPattern("1\\.3 44 \\S+ 0/22 20,848 7\\.94 - -")
                .contains("EVALUATION_LIMIT", "One start cannot tell");
        Document page = Jsoup.parse(out.resolve("eta.html"));
        assertThat(page.select("figure")).hasSize(5);
        assertThat(page.select("[src], [href]")).isEmpty();
        assertThat(page.select("figure script").get(0).data()).contains("[1.3,20848.0]");
    }

    @Test
    void compareAgreesWithItsRows() throws IOException {
        Invocation compare = Invocation.of(
                "compare lbfgs-classic lbfgs-classic:m=2 --problems 3,17 --n 40 --starts 1 --no-warm-up --out", out);

        double[] totals = new double[2];
        double product = 1;
        for (CSVRecord row : Invocation.rows(out)) {
            int second = row.get("method").endsWith("m=2") ? 1 : 0;
            int evaluations = Integer.parseInt(row.get("evaluations"));
            totals[second] += evaluations;
            product *= second == 1 ? evaluations : 1.0 / evaluations;
        }
        assertThat(totals[1]).isNotEqualTo(totals[0]);
        assertThat(compare.text())
                .contains(String.format(
                        Locale.ROOT, "m=2 2/2 %,.0f %.3f %.3f", totals[1], totals[1] / totals[0], Math.sqrt(product)));
    }

    @Test
    void solveShowsItsLastIterationAndFailsIfItStopsShort() {
        Invocation solved = Invocation.of("solve chained-wood --n 10 --method lbfgs-classic --every 100000");
        Invocation stopped = Invocation.of("solve 1 --max-evaluations 5");

        assertThat(solved.exit()).isZero();
        assertThat(solved.text())
                .containsPattern("seconds (\\d+) (\\d+) .* CONVERGED .* \\1 iterations, \\2 evaluations");
        assertThat(stopped.exit()).isEqualTo(1);
        assertThat(stopped.out()).contains("EVALUATION_LIMIT");
    }

    @Test
    void listShowsProblemsAndMethods() {
        assertThat(Invocation.of("list").text())
                .contains("22 variational-6 1000", "obstacle 10000", "al-bayati-metras", "broyden-3.3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            etta                                  | bench/run eta
            solve chained-rosenbrok               | Nearest: chained-rosenbrock
            solve 23                              | from 1 to 22
            solve test14                          | be one problem
            solve 1 --n 7                         | a multiple of 2
            solve 1 --method lbgfs                | Nearest: lbfgs
            solve 1 --method lbfgs --eta 1.3      | no parameter 'eta'
            solve 1 --method lbfgs:m=0            | memory
            solve 1 --method lbfgs:m=x            | a whole number
            solve 1 --method lbfgs:search=strng   | Nearest: strong
            eta --eta NaN                         | --eta is 'NaN'
            eta --eta -1                          | at least 0
            eta --eta sr1                         | broyden-3.2
            eta --starts 0                        | --starts is 0
            eta --memory 0                        | --memory is 0
            eta --perturbation 0                  | --perturbation is 0
            compare --tolerance -1                | --tolerance is -1
            compare --classpath no-such-directory | must exist
            compare --classpath .                 | holds no class
            jmh -f x                              | jmh -h
            """)
    void badInputGetsOneMessage(String words, String advice) {
        Invocation refused = Invocation.of(words);

        assertThat(refused.exit()).isEqualTo(2);
        assertThat(refused.err()).startsWith("Error: ").contains(advice).doesNotContain("\tat ");
    }

    @Test
    void anUnwritableOutputIsFoundBeforeAnyRun() throws IOException {
        Files.createDirectories(out.resolve("taken/eta.html"));
        for (Path unusable : List.of(Files.createFile(out.resolve("file")), out.resolve("taken"))) {
            Invocation refused = Invocation.of("eta --out", unusable);

            assertThat(refused.exit()).isEqualTo(2);
            assertThat(refused.err()).contains("Cannot write").doesNotContain("runs done");
        }
    }

    @Test
    void jmhGetsItsArgumentsAndRunsEveryBenchmark() throws IOException {
        Path scores = out.resolve("scores.csv");
        String kernels = Minimizer.kernels().startsWith("plain") ? "plain" : "vector";
        // JMH's lock file is for the whole machine, and these runs measure nothing.
        System.setProperty("jmh.ignoreLock", "true");
        Invocation jmh = Invocation.of(
                "jmh (Iteration|Recurrence|Objective)Benchmark -f 0 -wi 0 -i 1 -r 1ms -foe true -v SILENT -p n=200 -p",
                "kernels=" + kernels,
                "-rf",
                "csv",
                "-rff",
                scores);

        assertThat(jmh.exit()).isZero();
        assertThat(Files.readAllLines(scores)).hasSize(1 + 4 + 1 + 1);
    }

    @Test
    void aRelativeToleranceReplacesTheAbsoluteOne() {
        // On a 10 by 10 grid the first gradient is 6/121, so the bound is 4.96e-10.
        Invocation solved = Invocation.of("solve bratu-2d --n 100 --method lbfgs-classic --relative-tolerance 1e-8");

        assertThat(solved.exit()).isZero();
        assertThat(Double.parseDouble(solved.text().replaceAll(".*, max\\|g\\| = (\\S+) .*", "$1")))
                .isBetween(1e-11, 4.96e-10);
        assertThat(Invocation.of("solve 1 --relative-tolerance -1").exit()).isEqualTo(2);
    }

    @Test
    void etaOpensWithItsAnswerAndReadsWhatPeopleType(@TempDir Path folder) throws IOException {
        Invocation eta = Invocation.of(
                "ETA",
                "--problems",
                "Chained_Rosenbrock,17",
                "--n",
                "2e1",
                "--max-evaluations",
                "10,000",
                "--starts",
                "1_0",
                "--eta",
                "0:1:0.5",
                "--methods",
                "BROYDEN_3.1",
                "--no-warm-up",
                "--out",
                folder.toString());

        assertThat(eta.exit()).as(eta.err()).isZero();
        // DFP, which is eta = 0, is far worse than BFGS.
        assertThat(eta.out().lines().skip(1).findFirst().orElseThrow()).matches("The best eta is (0.5|1.0)\\b.*");
        assertThat(eta.out()).contains("the library's defaults take").doesNotContainPattern("lead over 0.0");
        assertThat(Files.readString(folder.resolve("eta.html"))).containsPattern("</h1>\\s*<p>The best eta is");
        assertThat(Invocation.rows(folder))
                .hasSize(2 * 3 * 10)
                .allMatch(row -> row.get("n").equals("20"))
                .extracting(row -> row.get("eta"))
                .containsOnly("0.0", "0.5", "1.0");
    }

    @Test
    void numbersAndRangesThatMeanNothingClearAreRefused() {
        for (String n : List.of("1,5", "1.5", "1e10", "1e999999999", "_1")) {
            assertThat(Invocation.of("solve", "1", "--n", n).err()).contains("'" + n + "' is not a whole number");
        }
        for (String range : List.of("2:1:0.1", "1:2:0", "1:2", "0:1:1e-9", "sr1:2:1", "1:2:-1")) {
            Invocation eta = Invocation.of("eta", "--eta", range);
            assertThat(eta.exit()).isEqualTo(2);
            assertThat(eta.err()).contains("--eta is");
        }
    }
}
