import com.sun.management.OperatingSystemMXBean;
import com.sun.management.ThreadMXBean;
import io.github.secant4j.Minimizer;
import io.github.secant4j.QuasiNewton;
import io.github.secant4j.SecantRule;
import io.github.secant4j.broyden.LimitedMemoryBroyden;
import io.github.secant4j.broyden.LimitedMemoryBroyden.Variant;
import io.github.secant4j.lbfgs.InitialMatrix;
import io.github.secant4j.lbfgs.Lbfgs;
import io.github.secant4j.problems.Problem;
import io.github.secant4j.problems.Test14;
import java.lang.management.ManagementFactory;

/** Prints the bytes that a warm iteration allocates in this JVM. The argument is LBFGS or the name of a variant. */
public final class AllocationCheck {
    private static final int VARIABLES = 1000;

    /** HotSpot's Tier4CompileThreshold: C2 then compiles the kernels' callers too, which is when boxing can begin. */
    private static final int WARM_UP_ITERATIONS = 15_000;

    /** Solves this long make their set-up, 26 vectors, a negligible part of the figure. */
    private static final int SOLVE_ITERATIONS = 5_000;

    /** A busy compiler takes about as much processor time as the solve, and an idle one next to none. */
    private static final double MAX_BACKGROUND_SHARE = 0.25;

    /** Ends the wait in a JVM that boxes, whose garbage collector is never idle. */
    private static final int MAX_SOLVES = 40;

    private static final int IDLE_MILLIS = 50;

    private AllocationCheck() {}

    public static void main(String[] args) throws InterruptedException {
        if (!Minimizer.kernels().startsWith("Vector API")) {
            throw new IllegalStateException("The check needs the Vector API, but this JVM runs " + Minimizer.kernels());
        }
        Minimizer minimizer = Minimizer.of(method(args[0])).withMaxIterations(SOLVE_ITERATIONS);
        Problem problem = Test14.problem(1, VARIABLES);
        for (int done = 0; done < WARM_UP_ITERATIONS; ) {
            done += minimizer.minimize(problem, problem.start()).iterations();
        }
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        OperatingSystemMXBean system = (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
        // A loop boxes while it waits in C2's queue, so the solve that counts is the first with the compiler idle.
        long bytes = 0;
        boolean compiling = true;
        for (int solve = 0; compiling && solve < MAX_SOLVES; solve++) {
            awaitIdle(system);
            long processBefore = system.getProcessCpuTime();
            long threadBefore = threads.getCurrentThreadCpuTime();
            long bytesBefore = threads.getCurrentThreadAllocatedBytes();
            int iterations = minimizer.minimize(problem, problem.start()).iterations();
            bytes = (threads.getCurrentThreadAllocatedBytes() - bytesBefore) / iterations;
            long own = threads.getCurrentThreadCpuTime() - threadBefore;
            compiling = system.getProcessCpuTime() - processBefore - own > MAX_BACKGROUND_SHARE * own;
        }
        // One write, since several JVMs share the output.
        System.out.print(bytes + "\n");
    }

    /** At eta = 1 two variants would run as L-BFGS. The first also takes in the kernels that the defaults add. */
    private static QuasiNewton method(String name) {
        if (name.equals("LBFGS")) {
            return Lbfgs.classic();
        }
        Variant variant = Variant.valueOf(name);
        LimitedMemoryBroyden method = LimitedMemoryBroyden.classic(variant).withEta(1.3);
        return variant == Variant.STEP_TRANSFORM
                ? method.withSecantRule(SecantRule.conjugateCorrection()).withInitialMatrix(InitialMatrix.diagonal())
                : method;
    }

    /** Leaves the processor to the compiler, and to the other JVMs, while a solve would not count. */
    private static void awaitIdle(OperatingSystemMXBean system) throws InterruptedException {
        long before;
        do {
            before = system.getProcessCpuTime();
            Thread.sleep(IDLE_MILLIS);
        } while (system.getProcessCpuTime() > before);
    }
}
