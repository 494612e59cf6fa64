package io.github.secant4j.bench.speed;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.secant4j.bench.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpeedCommandTest {
    @TempDir
    Path directory;

    private final StringWriter printed = new StringWriter();

    private int speed(String arguments) {
        List<String> all = new ArrayList<>(List.of("speed", "--out", directory.toString()));
        all.addAll(List.of(arguments.split(" ")));
        PrintWriter writer = new PrintWriter(printed, true);
        return Main.commandLine().setOut(writer).setErr(writer).execute(all.toArray(String[]::new));
    }

    @Test
    void measuresInChildProcessesAndWritesBothFiles() throws IOException {
        int status = speed("--solvers plain,stream --sizes 1e2 --problems 5 --rounds 2 --warm-up 0");

        assertThat(status).as(printed.toString()).isZero();
        assertThat(printed.toString()).contains("plain / stream", "1 of 1", "plain Java");
        List<String> rows = Files.readAllLines(directory.resolve("speed.csv"));
        assertThat(rows).hasSize(4);
        assertThat(rows.get(1)).startsWith("iteration,plain,chained-rosenbrock,100,");
        assertThat(Double.parseDouble(rows.get(1).split(",")[7])).as("calls").isBetween(1.0, 2.0);
        assertThat(rows.get(3))
                .startsWith("solution,plain,generalized-broyden-tridiagonal,")
                .contains("CONVERGED");
        assertThat(Files.readString(directory.resolve("speed.html"))).contains("solver time per iteration (ms)");
    }

    @Test
    void theGridTheBeamAndTheFirstSolveRunInFreshProcesses() throws IOException {
        int status = speed("--sections grid,first,beam --solvers plain --side 10 --beam-size 120"
                + " --rounds 1 --warm-up 0 --max-evaluations 200");

        assertThat(status).as(printed.toString()).isZero();
        List<String> rows = Files.readAllLines(directory.resolve("speed.csv"));
        assertThat(rows.get(1)).startsWith("grid,plain,bratu-2d,100,").contains("CONVERGED");
        assertThat(rows.get(2))
                .startsWith("first,plain,chained-rosenbrock,1000,")
                .contains("EVALUATION_LIMIT");
        assertThat(rows.get(3)).startsWith("beam,plain,shuffled-beam,120,");
    }

    @Test
    void aProcessThatDiesIsReportedInItsOwnWords() {
        assertThat(speed("--sections iteration --solvers plain --sizes 100 --jvm-option=-XX:+NoSuchFlag"))
                .isOne();
        assertThat(printed.toString()).contains("plain failed at n = 100", "NoSuchFlag");
    }

    @Test
    void aNativePeerThatCannotBeBuiltNamesItsPackages() throws IOException {
        NativeDrivers drivers =
                new NativeDrivers(directory.resolve("no-compiler").toString(), directory, directory);

        assertThat(drivers.build("lbfgspp").orElseThrow()).contains("g++, liblbfgspp-dev and libeigen3-dev");
        assertThat(drivers.build("liblbfgs").orElseThrow()).contains("g++ and liblbfgs-dev");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        --sizes 1001                        | A size is 1001, but must be an even number
        --sizes 10                          | A size is 10,
        --rounds 0                          | --rounds is 0, but must be at least 1
        --problems 23                       | A problem is 23,
        --solvers smiles                    | Give one of plain,
        --solvers lbfgs:m=20                | leave m at 10
        --solvers stream --sections threads | the section threads can run
        --side 0                            | --side is 0,
        --beam-size 99                      | --beam-size is 99,
        --jdk nowhere                       | holds bin/java
        """)
    void refusesBadOptionsBeforeItStarts(String arguments, String message) {
        assertThat(speed(arguments)).isEqualTo(2);
        assertThat(printed.toString()).contains(message);
        assertThat(directory).isEmptyDirectory();
    }
}
