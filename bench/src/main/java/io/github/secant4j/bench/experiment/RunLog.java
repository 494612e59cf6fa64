package io.github.secant4j.bench.experiment;

import io.github.secant4j.bench.report.Csv;
import io.github.secant4j.bench.report.Numbers;
import io.github.secant4j.bench.report.Table;
import io.github.secant4j.bench.run.RunRecord;
import io.github.secant4j.problems.Problem;
import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** Writes {@code runs.csv} and the progress lines while an experiment runs. */
final class RunLog implements Closeable {
    private static final String COLUMNS = "problem,method,eta,start,status,iterations,evaluations,value,gradient_norm,"
            + "seconds,n,probes,restarts,fallbacks,message";
    private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final Csv csv;
    private final PrintWriter progress;
    private final int total;
    private final long began = System.nanoTime();
    private long lastShown = began;
    private int done;

    RunLog(Experiment experiment, Path file, PrintWriter progress) throws IOException {
        this.csv = new Csv(file, COLUMNS.split(",", -1));
        this.progress = progress;
        this.total = experiment.problems().size()
                * experiment.contenders().size()
                * experiment.starts().count();
    }

    void begin(Problem problem) {
        lastShown = System.nanoTime();
        progress.println(Numbers.format(
                "%5.0f s  %,7d of %,d runs done  %s",
                (lastShown - began) * 1e-9, done, total, Table.printable(problem.name())));
        progress.flush();
    }

    void add(Problem problem, int n, Contender contender, int start, RunRecord run) throws IOException {
        csv.row(
                problem.name(),
                contender.method(),
                contender.eta(),
                start,
                run.status(),
                run.iterations(),
                run.evaluations(),
                run.value(),
                run.gradientNorm(),
                (float) run.seconds(),
                n,
                run.probes(),
                run.restarts(),
                run.fallbacks(),
                run.solved() ? "" : Table.printable(run.message()));
        done++;
        if (System.nanoTime() - lastShown > QUIET_NANOS) {
            begin(problem);
        }
    }

    @Override
    public void close() throws IOException {
        csv.close();
    }
}
