package io.github.secant4j;

import io.github.secant4j.internal.Arguments;
import io.github.secant4j.internal.Heap;
import io.github.secant4j.internal.Resources;
import io.github.secant4j.internal.checkpoint.CheckpointWriter;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.iteration.DifferenceEvaluator;
import io.github.secant4j.internal.iteration.Driver;
import io.github.secant4j.internal.iteration.Evaluator;
import io.github.secant4j.internal.model.Method;
import io.github.secant4j.internal.outcome.EvaluatedPoint;
import io.github.secant4j.internal.outcome.Outcome;
import io.github.secant4j.internal.outcome.Termination;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One minimisation, which can be driven, stopped, saved and continued. Get one from {@link Minimizer#start}. Either
 * hand it an objective with {@link #minimize}, or fetch points with {@link #ask} and answer with {@link #tell}: the
 * iterates are the same.
 *
 * <p>A run holds all of its method's memory. It may move between threads, but only one may use it at a time.
 */
public final class Run {
    private static final double[] NO_POINT = {};

    private final Driver driver;
    private Settings settings;
    private final DifferenceEvaluator differenceEvaluator;
    private final FaultNote faultNote = new FaultNote();
    private Autosave autosave = new Autosave();

    /** Why the run stopped, kept so that it stays stopped until it is resumed. */
    private @Nullable Outcome stop;

    private boolean asked;
    private boolean inCallback;

    private Run(Settings settings, int dimension) {
        this.settings = settings;
        driver = new Driver(settings, dimension);
        differenceEvaluator = new DifferenceEvaluator(dimension);
    }

    static Run allocate(Settings settings, int dimension) {
        settings.constraints.requireDimension(dimension);
        Method method = settings.method.method();
        double vectors = Driver.VECTORS
                + settings.constraints.vectors()
                + settings.method.secantRule().vectorCount();
        double bytes = method.bytes(dimension) + vectors * Double.BYTES * dimension;
        Run run = Heap.allocate(
                "A run of " + method.description() + " on " + dimension + " variables",
                bytes,
                () -> method.memoryAdvice(dimension),
                () -> new Run(settings, dimension));
        run.driver.resources().runBytes = bytes;
        return run;
    }

    /**
     * Finds the run that an exception broke off. Whatever passes through {@code minimize}, from the objective, the
     * listener or a failed save, carries its run as a suppressed exception, unless it was made to refuse those. The
     * JVM's own {@link OutOfMemoryError} does refuse them, so it arrives as the cause of a new one.
     *
     * @param thrown the exception, or one that it caused
     * @return the run, ready to give its {@link #result}, to be saved or to go on; empty if there is none
     */
    public static Optional<Run> recover(Throwable thrown) {
        return RunCarrier.find(Arguments.nonNull("thrown", thrown));
    }

    /**
     * Evaluates the objective until the run stops. An interrupt stops it after the evaluation under way, or at once if
     * the objective answers the interrupt with a {@link CancellationException}. Any other exception reaches the caller
     * unchanged, unless {@link Minimizer#withBackOffOn} names it, and leaves the run intact: calling this again retries
     * the same point.
     *
     * @param objective the function; the same one each time
     * @return the best point, and why the run stopped
     * @throws IllegalStateException if the objective leaves its gradient unwritten at the start
     */
    public Result minimize(Objective objective) {
        drive(objective);
        return result();
    }

    void drive(Objective objective) {
        Arguments.nonNull("objective", objective);
        requireNoCallback();
        asked = false;
        try {
            while (!isFinished()) {
                evaluate(objective);
            }
            afterStop();
        } catch (Throwable thrown) {
            driver.statistics.setRunning(false);
            try {
                autosave.ifChanged(this);
            } catch (RuntimeException | OutOfMemoryError alsoFailed) {
                // The JVM reuses one error, and so may a store.
                if (!alsoFailed.equals(thrown)) {
                    thrown.addSuppressed(alsoFailed);
                }
            }
            RunCarrier.attach(thrown, this);
            throw thrown;
        }
    }

    private void evaluate(Objective objective) {
        driver.statistics.setRunning(true);
        int iterations = driver.statistics.iterations;
        Termination limit = null;
        inCallback = true;
        try {
            if (objective instanceof ValuesOnly values) {
                double[] start = driver.isAtStart() ? driver.at.x : NO_POINT;
                limit = differenceEvaluator.step(
                        settings.backOff.around(values.function(), start), values.executor(), driver);
            } else {
                Objective guarded = driver.isAtStart() ? objective : settings.backOff.around(objective);
                Evaluator.step(
                        (x, gradient) -> {
                            double value = guarded.evaluate(x, gradient);
                            faultNote.observe(objective, x, value, gradient, iterations);
                            return value;
                        },
                        driver);
            }
        } catch (Resources.Cancelled brokenOff) {
            // An interrupt is seen below, and the time limit by the driver's outcome.
        } catch (CancellationException cancelled) {
            if (!Thread.currentThread().isInterrupted()) {
                throw cancelled;
            }
        } finally {
            inCallback = false;
        }
        afterEvaluation(iterations);
        if (Thread.currentThread().isInterrupted()) {
            halt(Termination.INTERRUPTED, "The thread was interrupted");
        } else if (limit == Termination.TIME_LIMIT) {
            halt(limit, "The time ran out within a gradient by differences");
        } else if (limit != null) {
            halt(limit, "Too few evaluations were left for a gradient by differences");
        }
    }

    /** {@return whether the run has stopped, for any reason} It is false while a point is waiting for its answer. */
    public boolean isFinished() {
        if (stop == null && !asked && !inCallback) {
            stop = driver.outcome();
        }
        if (stop != null) {
            driver.statistics.setRunning(false);
        }
        return stop != null;
    }

    /**
     * Fetches the point to evaluate. Asking again before {@link #tell} gives the same point.
     *
     * @return a new array that holds the point
     * @throws IllegalStateException if the run is finished
     */
    public double[] ask() {
        requireNoCallback();
        // The clock is not read again here: a caller who has just seen isFinished() false must get a point.
        Outcome outcome = stop != null || asked ? stop : driver.outcome();
        if (stop != null || (outcome != null && outcome.termination() != Termination.TIME_LIMIT)) {
            throw new IllegalStateException("The run is finished, so there is no point to ask for. " + result());
        }
        driver.statistics.setRunning(true);
        double[] point = driver.nextPoint().clone();
        asked = true;
        return point;
    }

    /**
     * Answers the last {@link #ask}. A call that is refused leaves the run as it was.
     *
     * @param value the objective's value, without any L1 penalty; NaN or infinity makes the search back off
     * @param gradient its gradient, with one entry a variable; it is copied
     * @throws IllegalStateException if no point is waiting for its answer
     */
    public void tell(double value, double[] gradient) {
        requireNoCallback();
        if (!asked) {
            throw new IllegalStateException("No point is waiting for its value: call ask() before each tell().");
        }
        Arguments.sized("gradient", gradient, dimension());
        System.arraycopy(gradient, 0, driver.at.trialGradient(), 0, gradient.length);
        asked = false;
        int iterations = driver.statistics.iterations;
        driver.statistics.evaluations++;
        driver.tell(value, 0);
        afterEvaluation(iterations);
        if (isFinished()) {
            afterStop();
        }
    }

    private void afterStop() {
        if (settings.listener instanceof StopListener listener) {
            listener.onStop(driver.statistics);
        }
        autosave.ifChanged(this);
    }

    private void afterEvaluation(int iterationsBefore) {
        IterationListener listener = settings.listener;
        if (listener != null && driver.statistics.iterations > iterationsBefore && !report(listener)) {
            halt(Termination.STOPPED_BY_LISTENER, "The listener stopped the run");
        }
        autosave.ifDue(this);
    }

    private boolean report(IterationListener listener) {
        Progress progress = new Progress(driver);
        inCallback = true;
        try {
            return listener.onIteration(progress);
        } finally {
            inCallback = false;
            progress.expire();
        }
    }

    private void halt(Termination termination, String reason) {
        if (!isFinished()) {
            stop = driver.cutShort(
                    Outcome.of(termination, "%s after %d iterations.", reason, driver.statistics.iterations));
        }
    }

    private void requireNoCallback() {
        if (inCallback) {
            throw new IllegalStateException("A run cannot be driven from inside its own objective or listener.");
        }
    }

    /** {@return the best point so far, with {@link Status#RUNNING} if the run is not finished} */
    public Result result() {
        return result(true);
    }

    /** Without {@code copy} the result takes the run's arrays, and the run must not be used again. */
    Result result(boolean copy) {
        Outcome outcome =
                isFinished() && stop != null ? stop : Outcome.of(Termination.RUNNING, "The run has not stopped.");
        boolean converged = Status.of(outcome.termination()).converged();
        EvaluatedPoint point = driver.bestPoint(!converged, copy);

        int fallbacks = driver.model.fallbacks() - driver.statistics.inheritedFallbacks;
        return new Result(
                driver.explained(faultNote.addTo(outcome), converged, point),
                point,
                driver.statistics.snapshot(),
                fallbacks,
                driver.model.structure());
    }

    /** {@return the number of variables} */
    public int dimension() {
        return driver.at.x.length;
    }

    /**
     * {@return the method's approximation H of the inverse Hessian, as the map from v to a new array Hv} It is a view:
     * it changes if the run goes on. A limited-memory H is accurate only along the latest steps, so it is no covariance
     * matrix: {@link Covariance} gives that.
     */
    public UnaryOperator<double[]> inverseHessian() {
        return v -> {
            double[] product = new double[dimension()];
            driver.model.multiply(Arguments.sized("v", v, dimension()), product);
            return product;
        };
    }

    /**
     * Writes a checkpoint for {@link Minimizer#resume(Path, int)}. It can be called at any evaluation, from the
     * objective or the listener too. The file is replaced atomically: a crash leaves the previous one whole. It keeps
     * its POSIX mode, and a symbolic link is followed.
     *
     * @param file where to write, on the default file system; its directory must exist
     * @throws IOException if the file cannot be written; the run is unharmed
     */
    public void save(Path file) throws IOException {
        CheckpointWriter.write(Arguments.nonNull("file", file), out -> Checkpoints.write(out, this));
    }

    /**
     * Writes the bytes of a checkpoint file to a stream, for {@link Minimizer#resumeFrom}. It can be called whenever
     * {@link #save} can.
     *
     * @param stream where to write; it is flushed and left open
     * @throws IOException if the stream fails; the run is unharmed
     */
    public void saveTo(OutputStream stream) throws IOException {
        CheckpointWriter.write(Arguments.nonNull("stream", stream), out -> Checkpoints.write(out, this));
    }

    void resumeWith(Settings next) {
        requireNoCallback();
        settings = next;
        driver.resumeWith(next);
        autosave = new Autosave();
        stop = null;
    }

    Settings settings() {
        return settings;
    }

    Driver driver() {
        return driver;
    }

    void transfer(StateIo io) {
        asked = io.flag("asked", asked);
        differenceEvaluator.transfer(io);
        driver.transfer(io);
    }
}
