package io.github.secant4j.dense;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jblas.util.Logger;

/** Loads jblas when this class is first used, and finds out whether it works. */
final class JblasLoader {
    /** Why jblas cannot be used, if it cannot. */
    static final Optional<String> FAILURE = load();

    private JblasLoader() {}

    private static Optional<String> load() {
        try {
            // Otherwise it reports a failed load on stderr, and its temporary files at exit.
            Logger.getLogger().setLevel(Logger.ERROR + 1);
            // Its loader swallows link errors, so only a real call tells.
            return agreesWithJava() ? Optional.empty() : Optional.of("jblas computes wrong products on this processor");
        } catch (LinkageError | SecurityException error) {
            Throwable cause = error.getCause() == null ? error : error.getCause();
            return Optional.of("jblas cannot load (" + cause + "). It needs its jar, a build for this platform, a"
                    + " java.io.tmpdir that it can write to and run from, and on Linux libgfortran.so.5");
        }
    }

    /** Old OpenBLAS builds pick a wrong kernel on some processors. Small integers make both results exact. */
    private static boolean agreesWithJava() {
        int n = Triangle.TILE + 7;
        SplittableRandom random = new SplittableRandom(1);
        double[][] columns = new double[DeferredMatrix.LARGEST_BATCH][];
        Arrays.setAll(columns, k -> random.ints(n, -9, 10).asDoubleStream().toArray());
        double[][] ours = new double[1][n];
        double[][] theirs = new double[1][n];
        exercise(new JavaArithmetic(new Triangle(n), columns.length), columns, ours);
        exercise(new JblasArithmetic(new Triangle(n), columns.length), columns, theirs);
        return Arrays.deepEquals(ours, theirs);
    }

    private static void exercise(TileArithmetic arithmetic, double[][] columns, double[][] product) {
        arithmetic.add(1, columns, columns[0], columns.length);
        arithmetic.multiply(new double[][] {columns[1]}, product);
    }
}
