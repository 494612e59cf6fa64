package io.github.secant4j.bench.speed;

import io.github.secant4j.Minimizer;
import io.github.secant4j.bench.run.LibrarySolver;
import io.github.secant4j.bench.run.Limits;
import io.github.secant4j.bench.run.Methods;
import io.github.secant4j.bench.run.Solver;
import io.github.secant4j.problems.Problem;
import java.util.function.BooleanSupplier;

/**
 * The JVM in which one contestant's iterations are timed. It warms up, greets with the value at the start, its live
 * heap and its platform, and then answers each number of iterations with a {@link Sample}.
 */
public final class IterationChild implements Rounds {
    /** Small iterations are quick, so they take the code that runs once an iteration to the optimising compiler. */
    private static final int WARM_UP_SIZE = 1000;

    private final Parent parent = new Parent();
    private final String method;
    private final Section section;
    private int warmUpRounds;
    private int warmUpIterations;
    private boolean lastSize;
    private boolean greeted;
    private double idleHeap;
    private double startValue = Double.NaN;
    private String kernels = "";

    /** The calls in an iteration that only repeat the accepted point, for its gradient. */
    private int repeatedCalls;

    private IterationChild(String method, Section section) {
        this.method = method;
        this.section = section;
    }

    /** Takes the method, n, the number of warm-up rounds, and the section. */
    public static void main(String[] args) {
        IterationChild child = new IterationChild(args[0], Section.valueOf(args[3]));
        int n = Integer.parseInt(args[1]);
        int rounds = Integer.parseInt(args[2]);
        child.run(Math.min(n, WARM_UP_SIZE), rounds, false);
        child.run(n, n < 500_000 ? rounds / 3 : rounds / 10, true);
    }

    private void run(int n, int rounds, boolean last) {
        warmUpRounds = rounds;
        warmUpIterations = IterationRace.roundLength(n);
        lastSize = last;
        idleHeap = liveHeap();
        if (method.equals(Contestant.STREAM) || method.equals(Contestant.STREAM + Contestant.ONE_THREAD)) {
            // The library's default number of threads.
            int threads = method.equals(Contestant.STREAM)
                    ? Math.min(8, Runtime.getRuntime().availableProcessors())
                    : 1;
            kernels = threads + (threads == 1 ? " thread" : " threads");
            new StreamingRead(n, threads).measure(this);
            return;
        }
        Problem problem = section.iterated(n);
        startValue = problem.evaluate(problem.start(), new double[n]);
        Solver solver = Methods.parse(method, IterationMeter.MEMORY);
        kernels = kernels(solver);
        repeatedCalls = solver instanceof PeerSolver other && other.peer().asksTwice() ? 1 : 0;
        new IterationMeter(problem, this, System::nanoTime).measure(subject(solver, problem));
    }

    @Override
    public int next(Sample last) {
        if (greeted) {
            return parent.reply(last.nanos(), last.bytes(), last.evaluations() - repeatedCalls);
        }
        if (warmUpRounds-- > 0) {
            return warmUpIterations;
        }
        greeted = lastSize;
        return lastSize ? parent.reply(startValue, liveHeap() - idleHeap, platform(kernels)) : 0;
    }

    static String kernels(Solver solver) {
        return solver instanceof PeerSolver other ? other.peer().kernels() : Minimizer.kernels();
    }

    static String platform(String kernels) {
        return "Java " + System.getProperty("java.version") + ", " + InstructionSet.name() + ", " + kernels;
    }

    static IterationMeter.Subject subject(Solver solver, Problem problem) {
        if (solver instanceof PeerSolver other) {
            return (objective, iterated) -> {
                try {
                    other.peer()
                            .iterate(problem, objective, problem.start(), IterationMeter.MEMORY, afterStart(iterated));
                } catch (Peer.Stop asked) {
                    return;
                }
            };
        }
        Minimizer minimizer = ((LibrarySolver) solver)
                .minimizer(problem, new Limits(0, Integer.MAX_VALUE))
                // The peers have no step bound, and all should walk the same way.
                .withMaxStep(Double.POSITIVE_INFINITY);
        return (objective, iterated) ->
                minimizer.withListener(progress -> iterated.getAsBoolean()).minimize(objective, problem.start());
    }

    /** A peer also reports its start, which is no iteration. */
    private static Peer.Observer afterStart(BooleanSupplier iterated) {
        boolean[] started = {false};
        return (x, gradient) -> {
            boolean goOn = !started[0] || iterated.getAsBoolean();
            started[0] = true;
            return goOn;
        };
    }

    /**
     * NaN outside {@code scaling}: a full collection shrinks the heap, which would slow a solver that allocates much.
     */
    private double liveHeap() {
        if (section != Section.SCALING) {
            return Double.NaN;
        }
        System.gc();
        return (double)
                (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
    }
}
