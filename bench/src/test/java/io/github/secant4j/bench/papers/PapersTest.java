package io.github.secant4j.bench.papers;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.secant4j.LineSearch;
import io.github.secant4j.bench.Main;
import io.github.secant4j.dense.DenseBroyden;
import io.github.secant4j.problems.Problem;
import io.github.secant4j.problems.ZhangXu;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class PapersTest {

    private static String run(int expectedStatus, String... arguments) {
        StringWriter text = new StringWriter();
        PrintWriter writer = new PrintWriter(text);
        assertThat(Main.commandLine().setOut(writer).setErr(writer).execute(arguments))
                .isEqualTo(expectedStatus);
        return text.toString();
    }

    @Test
    void printsOurFiguresBesideThePublishedTotals() {
        assertThat(run(0, "papers", "ford-moghrabi", "zhang-xu", "extra-updates"))
                .containsPattern("all +[\\d,]+ \\[5,852] +[\\d,]+ \\[5,538] +[\\d,]+ \\[6,119]")
                .containsPattern("wins +\\d+ \\[2] +\\d+ \\[13]")
                .containsPattern("46 to 80 +16 .*\\[0.85] .*\\[0.73]")
                .doesNotContain("Al-Bayati");
    }

    @Test
    void refusesAnUnknownPartBeforeAnyWork() {
        assertThat(run(2, "papers", "zhang-xu", "newton")).contains("newton").doesNotContain("Table 2");
    }

    @Test
    void aProtocolStopsByItsOwnTestsAndMarksOtherEnds() {
        List<Problem> rosenbrock = List.of(ZhangXu.all().get(11));
        Runs byGradient =
                new Protocol(LineSearch.weakWolfe(), 1, 1e-2, Double.NaN).run(DenseBroyden.bfgs(), rosenbrock);
        double[] gradient = byGradient.outcomes().get(0).result().gradient();
        assertThat(Math.hypot(gradient[0], gradient[1])).isBetween(1e-6, 1e-2);

        Runs byValue = new Protocol(LineSearch.weakWolfe(), 1, 0, 0.1).run(DenseBroyden.bfgs(), rosenbrock);
        assertThat(byValue.iterations()).isBetween(2, 5);
        assertThat(byValue.failures("BFGS")).isEmpty();

        // Rounding keeps this gradient from ever being exactly zero.
        Runs never = new Protocol(LineSearch.weakWolfe(), 1, 0, Double.NaN)
                .run(DenseBroyden.bfgs(), List.of(ZhangXu.all().get(10)));
        assertThat(List.of(never.count(), byValue.over(never))).allMatch(cell -> cell.endsWith("*"));
        assertThat(never.failures("BFGS")).contains("brown-dennis");
    }
}
