package io.github.secant4j.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import io.github.secant4j.problems.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.apache.commons.csv.CSVRecord;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OwnProblemTest {
    private static final String MARKUP = "=1+1,\"</script><!--<img src=x onerror=alert(1)>\n%s {a|b}";

    @TempDir
    Path out;

    static class Bowl implements Problem {
        @Override
        public String name() {
            return MARKUP;
        }

        @Override
        public double[] start() {
            return new double[] {1, 2};
        }

        @Override
        public double evaluate(double[] x, double[] gradient) {
            gradient[0] = x[0];
            gradient[1] = 9 * x[1];
            return (x[0] * x[0] + 9 * x[1] * x[1]) / 2;
        }
    }

    static final class Throwing extends Bowl {
        @Override
        public double evaluate(double[] x, double[] gradient) {
            throw new AssertionError("<b>broken</b>");
        }
    }

    static final class Startless extends Bowl {
        @Override
        public double[] start() {
            throw new IllegalStateException("no start");
        }
    }

    private Invocation run(String command, String problems) {
        return Invocation.of(command + " --no-warm-up --problems", problems, "--classpath", out, "--out", out);
    }

    @Test
    void aClassIsLoadedFromTheClassPath() throws IOException {
        Path source = Files.writeString(out.resolve("Mine.java"), """
                package mine;
                public class Mine implements io.github.secant4j.problems.Problem {
                    public String name() { return "mine"; }
                    public double[] start() { return new double[1]; }
                    public double evaluate(double[] x, double[] g) {
                        g[0] = 2 * (x[0] - 3);
                        return (x[0] - 3) * (x[0] - 3) + 7;
                    }
                }
                """);
        String[] javac = {"-proc:none", "-d", out.toString(), source.toString()};
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, javac))
                .isZero();

        assertThat(run("eta --starts 1 --eta 1.3", "mine.Mine").exit()).isZero();
        assertThat(Invocation.rows(out))
                .hasSize(3)
                .allSatisfy(
                        row -> assertThat(Double.parseDouble(row.get("value"))).isBetween(7.0, 7 + 1e-12));
        assertThat(run("eta", "java.lang.String").err()).contains("implements " + Problem.class.getName());
    }

    @Test
    void aNameStaysTextEverywhere() throws IOException {
        Invocation compare = run("compare", Bowl.class.getName());

        assertThat(Invocation.rows(out)).extracting(row -> row.get("problem")).containsOnly("'" + MARKUP);
        assertThat(compare.out()).contains(MARKUP.replace('\n', ' '));
        Document page = Jsoup.parse(out.resolve("compare.html"));
        assertThat(page.select("img")).isEmpty();
        assertThat(page.select("td")).anyMatch(cell -> cell.wholeText().equals(MARKUP));
        assertThat(page.select("option")).anyMatch(option -> option.wholeText().equals(MARKUP));
        String heatMaps = page.select("figure script").get(0).data();
        assertThat(heatMaps).doesNotContain("<");
        assertThat(JsonParser.parseString(heatMaps)
                        .getAsJsonArray()
                        .get(0)
                        .getAsJsonObject()
                        .get("rows")
                        .getAsString())
                .isEqualTo(MARKUP);
    }

    @Test
    void problemsThatThrowLoseNoOtherRun() throws IOException {
        String problems = String.join(",", Throwing.class.getName(), Startless.class.getName(), "13");
        for (String command : List.of("eta --eta 1,2 --method broyden-3.1", "compare lbfgs broyden")) {
            Invocation invocation = run(command + " --starts 2 --n 10", problems);

            List<CSVRecord> rows = Invocation.rows(out);
            assertThat(rows).hasSize(12);
            assertThat(rows.subList(0, 8)).extracting(row -> row.get("status")).containsOnly("ERROR");
            assertThat(rows.subList(8, 12)).extracting(row -> row.get("status")).containsOnly("CONVERGED");
            assertThat(invocation.exit()).isEqualTo(1);
            assertThat(invocation.text()).contains("1/3", "<b>broken</b>", "no start", "Wrote");
        }
        assertThat(Jsoup.parse(out.resolve("eta.html")).select("b")).isEmpty();
    }
}
