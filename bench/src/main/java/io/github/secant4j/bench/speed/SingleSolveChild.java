package io.github.secant4j.bench.speed;

import io.github.secant4j.bench.run.LibrarySolver;
import io.github.secant4j.bench.run.Methods;
import io.github.secant4j.bench.run.RunRecord;
import io.github.secant4j.bench.run.Solver;
import io.github.secant4j.problems.Problem;
import java.time.Duration;
import java.util.List;

/** The JVM of one {@link SingleSolve}. It replies once, with the outcome, the time and its platform. */
public final class SingleSolveChild {
    private SingleSolveChild() {}

    /** Takes the method, and then the solve's arguments. */
    public static void main(String[] args) {
        Solver solver = Methods.parse(args[0]);
        SingleSolve task = SingleSolve.parse(List.of(args).subList(1, args.length));
        if (task.warmUpSeconds() > 0) {
            solve(solver, task, task.warmUpSeconds());
        }
        RunRecord run = solve(solver, task, task.maxSeconds());
        // Naming the kernels loads them, which a first solve has to pay for.
        String platform = IterationChild.platform(IterationChild.kernels(solver));
        new Parent()
                .reply(
                        run.status(),
                        run.iterations(),
                        run.evaluations(),
                        run.value(),
                        run.gradientNorm(),
                        run.seconds(),
                        platform);
    }

    private static RunRecord solve(Solver solver, SingleSolve task, double seconds) {
        Problem problem = task.problem();
        if (solver instanceof PeerSolver peer) {
            return peer.within(seconds).solve(problem, problem.start(), task.limits());
        }
        return SolutionChild.solve(
                ((LibrarySolver) solver)
                        .minimizer(problem, task.limits())
                        .withMaxStep(Double.POSITIVE_INFINITY)
                        .withMaxTime(Duration.ofNanos((long) (seconds * 1e9))),
                problem,
                task.limits());
    }
}
