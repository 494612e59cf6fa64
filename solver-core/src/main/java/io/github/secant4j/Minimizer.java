package io.github.secant4j;

import io.github.secant4j.internal.Arguments;
import io.github.secant4j.internal.checkpoint.CheckpointReader;
import io.github.secant4j.internal.checkpoint.CheckpointWriter;
import io.github.secant4j.internal.kernel.Kernels;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Minimises smooth functions with a quasi-Newton method. It is immutable: each {@code with} method returns a changed
 * copy, and one instance can serve many threads at once. A value out of range throws {@link IllegalArgumentException}
 * at once, and null throws {@link NullPointerException}.
 *
 * <pre>{@code
 * Result result = Minimizer.of(Lbfgs.create()).withMaxEvaluations(50_000).minimize(objective, start);
 * }</pre>
 */
public final class Minimizer {
    private final Settings settings;

    private Minimizer(Settings settings) {
        this.settings = settings;
    }

    /**
     * {@return a minimizer with the default settings}
     *
     * @param method the method, such as {@code Lbfgs.create()}
     */
    public static Minimizer of(QuasiNewton method) {
        return new Minimizer(new Settings(Arguments.nonNull("method", method)));
    }

    /**
     * {@return the name of the vector kernels that this JVM runs} They are plain Java, unless it was started with
     * {@code --add-modules jdk.incubator.vector}.
     */
    public static String kernels() {
        return Kernels.active().name();
    }

    private Minimizer with(Consumer<Settings> change) {
        Settings copy = settings.copy();
        change.accept(copy);
        return new Minimizer(copy);
    }

    /**
     * {@return a copy that converges when max|gᵢ| is at most the tolerance} That is then the whole test. With neither
     * tolerance set, a run needs max|gᵢ| ≤ 1e-6 and also goes on until a test without units agrees, or ends with
     * {@link Status#CONVERGED_AT_NOISE_FLOOR}.
     *
     * @param tolerance finite and at least 0; not set by default
     */
    public Minimizer withGradientTolerance(double tolerance) {
        return with(copy -> {
            copy.gradientTolerance = Arguments.nonNegative("gradientTolerance", tolerance);
            copy.toleranceGiven = true;
        });
    }

    /**
     * {@return a copy that also converges when max|gᵢ| has fallen to this part of its value at the start} The absolute
     * tolerance, or 1e-6 if none is set, then applies as a plain test too: set it to 0 for a test that is independent
     * of the scale of f.
     *
     * @param tolerance finite and at least 0; 0 by default, which turns the test off
     */
    public Minimizer withRelativeGradientTolerance(double tolerance) {
        Arguments.nonNegative("relativeGradientTolerance", tolerance);
        return with(copy -> {
            copy.relativeGradientTolerance = tolerance;
            copy.toleranceGiven |= tolerance > 0;
        });
    }

    /**
     * {@return a copy that stops with {@link Status#SMALL_VALUE_CHANGE} when a step changes f by at most this part of
     * |f|} That does not count as converged.
     *
     * @param tolerance finite and at least 0; 0 by default, which turns the test off
     */
    public Minimizer withValueTolerance(double tolerance) {
        return with(copy -> copy.valueTolerance = Arguments.nonNegative("valueTolerance", tolerance));
    }

    /**
     * {@return a copy that stops with {@link Status#SMALL_STEP} when a step's Euclidean length is at most this part of
     * that of x} That does not count as converged.
     *
     * @param tolerance finite and at least 0; 0 by default, which turns the test off
     */
    public Minimizer withStepTolerance(double tolerance) {
        return with(copy -> copy.stepTolerance = Arguments.nonNegative("stepTolerance", tolerance));
    }

    /**
     * {@return a copy that never calls the objective more often than this}
     *
     * @param evaluations at least 1; 1,000,000 by default
     */
    public Minimizer withMaxEvaluations(int evaluations) {
        return with(copy -> copy.maxEvaluations = Arguments.atLeast("maxEvaluations", evaluations, 1));
    }

    /**
     * {@return a copy that takes at most this many steps}
     *
     * @param iterations at least 0; unlimited by default
     */
    public Minimizer withMaxIterations(int iterations) {
        return with(copy -> copy.maxIterations = Arguments.atLeast("maxIterations", iterations, 0));
    }

    /**
     * {@return a copy that starts no evaluation after this much wall time} The start is always evaluated, though for
     * {@link Objective#ofValues} only its value.
     *
     * @param time not negative; unlimited by default
     */
    public Minimizer withMaxTime(Duration time) {
        return with(copy -> copy.maxNanos = nanos("maxTime", time));
    }

    /**
     * {@return a copy whose steps and trials have at most this Euclidean length}
     *
     * @param length positive; infinite by default
     */
    public Minimizer withMaxStep(double length) {
        Arguments.require(length > 0, "maxStep", length, "be positive");
        return with(copy -> copy.maxStep = length);
    }

    /**
     * {@return a copy whose very first trial has this Euclidean length}
     *
     * @param length positive and finite; by default it is worked out from the sizes of x, f and the gradient
     */
    public Minimizer withFirstStep(double length) {
        return with(copy -> copy.firstStep = Arguments.positive("firstStep", length));
    }

    /**
     * {@return a copy with this line search}
     *
     * @param lineSearch {@link LineSearch#weakWolfe()} by default
     */
    public Minimizer withLineSearch(LineSearch lineSearch) {
        return with(copy -> copy.lineSearch = Arguments.nonNull("lineSearch", lineSearch));
    }

    /**
     * {@return a copy that reports each iteration to this listener, in place of any earlier one} Join several with
     * {@link IterationListener#and}.
     *
     * @param listener none by default
     */
    public Minimizer withListener(IterationListener listener) {
        return with(copy -> copy.listener = Arguments.nonNull("listener", listener));
    }

    /**
     * {@return a copy whose own vector work uses at most this many threads} Only large problems use more than one, the
     * results never depend on the number, and the objective never runs on them.
     *
     * @param threads at least 1; by default the number of processors, up to 8
     */
    public Minimizer withThreads(int threads) {
        return with(copy -> copy.threads = Arguments.atLeast("threads", threads, 1));
    }

    /**
     * {@return a copy that aims for the fewest evaluations, whatever arithmetic that takes} By default a run assumes
     * that an evaluation is as cheap as its Hessian's pattern allows, and aims for the least time. Set this if a call
     * takes a hundred times as long as an iteration, as a simulation or a pass over much data does. An objective from
     * values alone always counts as costly.
     *
     * @param costly false by default
     */
    public Minimizer withCostlyObjective(boolean costly) {
        return with(copy -> copy.costlyObjective = costly);
    }

    /**
     * {@return a copy that keeps x within a box} The objective is never called outside it, and a start outside it is
     * projected in. Convergence is tested on the gradient without the entries that push against an active bound.
     *
     * @param lower one bound a variable, finite or negative infinity; none by default. It is copied
     * @param upper one bound a variable, finite or positive infinity, and at least the lower one. It is copied
     */
    public Minimizer withBounds(double[] lower, double[] upper) {
        return with(copy -> copy.constraints = copy.constraints.withBounds(lower, upper));
    }

    /**
     * {@return a copy with the same bounds for every variable} It is the same as two arrays that repeat them, in
     * checkpoints too.
     *
     * @param lower finite or negative infinity
     * @param upper finite or positive infinity, and at least the lower one
     */
    public Minimizer withBounds(double lower, double upper) {
        return with(copy -> copy.constraints = copy.constraints.withBounds(lower, upper));
    }

    /**
     * {@return a copy that minimises f(x) + Σ wᵢ|xᵢ|} The objective gives f alone. Convergence is tested on the
     * pseudo-gradient, and variables that the penalty removes are exactly zero.
     *
     * @param weights one a variable, finite and at least 0, where 0 means no penalty; none by default. It is copied
     */
    public Minimizer withL1(double[] weights) {
        return with(copy -> copy.constraints = copy.constraints.withL1(weights));
    }

    /**
     * {@return a copy that minimises f(x) + w Σ|xᵢ|} It is the same as an array that repeats w, in checkpoints too.
     *
     * @param weight finite and at least 0
     */
    public Minimizer withL1(double weight) {
        return with(copy -> copy.constraints = copy.constraints.withL1(weight));
    }

    /**
     * {@return a copy that takes this exception from the objective to mean that the point is outside its domain} The
     * search then backs off, as it does from NaN. One thrown at the start still reaches the caller, and so does a
     * {@link java.util.concurrent.CancellationException}.
     *
     * @param type the exception, with its subclasses. Each call adds one; none by default
     */
    public Minimizer withBackOffOn(Class<? extends Exception> type) {
        return with(copy -> copy.backOff = copy.backOff.and(type));
    }

    /**
     * {@return a copy that saves its run at intervals of time} It also saves after the first evaluation, when the run
     * stops, and when an exception breaks it off. A save that fails throws {@link java.io.UncheckedIOException}.
     *
     * @param file the checkpoint, in a directory that exists on the default file system; it is replaced as by
     *     {@link Run#save}. Runs at the same time need a file each
     * @param interval not negative; by default nothing is saved
     */
    public Minimizer withCheckpoints(Path file, Duration interval) {
        return withCheckpoints(file, Integer.MAX_VALUE, nanos("interval", interval));
    }

    /**
     * {@return a copy that saves its run every so many evaluations} Otherwise as {@link #withCheckpoints(Path,
     * Duration)}.
     *
     * @param file the checkpoint, in a directory that exists on the default file system; it is replaced
     * @param evaluations at least 1; by default nothing is saved
     */
    public Minimizer withCheckpoints(Path file, int evaluations) {
        return withCheckpoints(file, Arguments.atLeast("evaluations", evaluations, 1), Long.MAX_VALUE);
    }

    private Minimizer withCheckpoints(Path file, int evaluations, long nanos) {
        try {
            CheckpointWriter.target(Arguments.nonNull("file", file));
        } catch (IOException unusable) {
            String rule = "name a file in a directory that exists, on the default file system";
            IllegalArgumentException refusal = Arguments.refusal("file", file, rule);
            refusal.initCause(unusable);
            throw refusal;
        }
        return withCheckpointStore(run -> run.save(file), evaluations, nanos);
    }

    /**
     * {@return a copy that hands its run to a store at intervals of time, in place of any file} Otherwise as
     * {@link #withCheckpoints(Path, Duration)}.
     *
     * @param store writes the run wherever it is kept
     * @param interval not negative; by default nothing is saved
     */
    public Minimizer withCheckpointStore(CheckpointStore store, Duration interval) {
        return withCheckpointStore(Arguments.nonNull("store", store), Integer.MAX_VALUE, nanos("interval", interval));
    }

    private Minimizer withCheckpointStore(CheckpointStore store, int evaluations, long nanos) {
        return with(copy -> {
            copy.checkpointStore = store;
            copy.checkpointEvaluations = evaluations;
            copy.checkpointNanos = nanos;
        });
    }

    private static long nanos(String name, Duration time) {
        Arguments.require(!Arguments.nonNull(name, time).isNegative(), name, time, "not be negative");
        return time.compareTo(Duration.ofNanos(Long.MAX_VALUE)) < 0 ? time.toNanos() : Long.MAX_VALUE;
    }

    /**
     * Minimises an objective, as {@link Run#minimize} describes. The run's memory is released afterwards: use
     * {@link #start} to be able to continue it.
     *
     * @param objective the function
     * @param start the first point, finite and not empty; it is left unchanged
     * @return the best point, and why the run stopped
     * @throws IllegalArgumentException before any evaluation, if the start is unusable or the run cannot fit the heap
     */
    public Result minimize(Objective objective, double[] start) {
        Arguments.nonNull("objective", objective);
        Run run = start(start);
        run.drive(objective);
        return run.result(false);
    }

    /**
     * {@return a new run that has evaluated nothing yet}
     *
     * @param start the first point, finite and not empty; it is left unchanged
     * @throws IllegalArgumentException if the start is unusable or the run cannot fit the heap
     */
    public Run start(double[] start) {
        Run run = Run.allocate(settings, Arguments.point("start", start).length);
        run.driver().startAt(start);
        return run;
    }

    /**
     * {@return a new run that begins with a copy of another run's curvature model} Use it when the objective has
     * changed a little. Counts and budgets start afresh, and the bounds and weights may differ.
     *
     * @param previous a run of the same method and number of variables; it is left unchanged
     * @param start the first point, usually the previous result's
     */
    public Run warmStart(Run previous, double[] start) {
        String method =
                Arguments.nonNull("previous", previous).settings().method.identity();
        Settings matched = settings.withMethodOf(method);
        requireSame("method", method, matched.method.identity());
        Run run = new Minimizer(matched).start(Arguments.sized("start", start, previous.dimension()));
        run.driver().copyModelOf(previous.driver());
        return run;
    }

    /**
     * Puts a run under this minimizer's budgets, tolerances, listener and checkpoints, so that one that has stopped can
     * go on as if it never had. Budgets count from the run's start.
     *
     * @param run a run with the same method, line search, bounds and weights
     * @return the same run
     */
    public Run resume(Run run) {
        int dimension = Arguments.nonNull("run", run).dimension();
        Map<String, String> theirs = Checkpoints.identity(run.settings(), dimension);
        Settings matched = settings.withMethodOf(run.settings().method.identity());
        Checkpoints.identity(matched, dimension)
                .forEach((name, ours) -> requireSame(name, theirs.getOrDefault(name, ""), ours));
        run.resumeWith(matched);
        return run;
    }

    /**
     * Loads a checkpoint under this minimizer's budgets, tolerances, listener and checkpoints. With the same release
     * and {@link #kernels()} the run goes on bit for bit. One that an earlier release's {@code create()} began keeps
     * that release's method. Budgets count from the run's start.
     *
     * @param file a checkpoint of a run with the same method, line search, bounds and weights
     * @param dimension the number of variables that the objective has, at least 1
     * @return the run, as it was saved
     * @throws IOException if the file is missing, truncated, corrupt, from a newer release or from another
     *     configuration; that is found before the run's memory is allocated
     */
    public Run resume(Path file, int dimension) throws IOException {
        Arguments.nonNull("file", file);
        Arguments.atLeast("dimension", dimension, 1);
        return CheckpointReader.read(file, in -> Checkpoints.read(in, dimension, settings));
    }

    /**
     * Loads a checkpoint from a stream, as {@link #resume(Path, int)} does from a file. The bytes pass through a
     * temporary file, so that all are checked before any is believed and the heap need not hold them.
     *
     * @param stream one checkpoint, from {@link Run#saveTo} or a file; it is read to its end and left open
     * @param dimension the number of variables that the objective has, at least 1
     * @return the run, as it was saved
     * @throws IOException if the stream fails, or for the same faults as in a file
     */
    public Run resumeFrom(InputStream stream, int dimension) throws IOException {
        Arguments.nonNull("stream", stream);
        Arguments.atLeast("dimension", dimension, 1);
        return CheckpointReader.read(stream, in -> Checkpoints.read(in, dimension, settings));
    }

    private static void requireSame(String name, String theirs, String ours) {
        Arguments.require(
                theirs.equals(ours), "The run's " + name, "[" + theirs + "]", "be this one's, [" + ours + "]");
    }
}
