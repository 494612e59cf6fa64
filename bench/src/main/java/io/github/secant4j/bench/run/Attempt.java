package io.github.secant4j.bench.run;

import io.github.secant4j.Result;
import io.github.secant4j.Run;
import java.util.function.Supplier;

/** Turns whatever a user's problem or another library throws into a record, so that the other runs go on. */
public final class Attempt {
    private Attempt() {}

    public static RunRecord of(Supplier<RunRecord> run) {
        try {
            return run.get();
        } catch (Throwable thrown) {
            Result reached = Run.recover(thrown).map(Run::result).orElse(null);
            int iterations = reached == null ? 0 : reached.iterations();
            int evaluations = reached == null ? 0 : reached.evaluations();
            double none = Double.NaN;
            return new RunRecord(RunRecord.ERROR, iterations, evaluations, none, none, none, 0, 0, 0, describe(thrown));
        }
    }

    /** The exception, its cause and the line that threw. */
    public static String describe(Throwable thrown) {
        if (thrown instanceof OutOfMemoryError) {
            return thrown + ". Use a smaller --n, or a larger heap as in JAVA_OPTS=-Xmx16g.";
        }
        StackTraceElement[] trace = thrown.getStackTrace();
        return thrown
                + (trace.length > 0 ? " at " + trace[0] : "")
                + (thrown.getCause() != null ? ", caused by " + thrown.getCause() : "");
    }
}
