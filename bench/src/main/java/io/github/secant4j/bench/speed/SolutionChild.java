package io.github.secant4j.bench.speed;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Result;
import io.github.secant4j.bench.run.LibrarySolver;
import io.github.secant4j.bench.run.Limits;
import io.github.secant4j.bench.run.Methods;
import io.github.secant4j.bench.run.Referee;
import io.github.secant4j.bench.run.RunRecord;
import io.github.secant4j.bench.run.Solver;
import io.github.secant4j.problems.Problem;
import io.github.secant4j.problems.Test14;

/** The JVM in which one contestant solves Test 14. It answers a problem's number with the outcome and the time. */
public final class SolutionChild {
    static final int SIZE = 1000;
    static final double TOLERANCE = 1e-6;

    /** A quick solve is repeated for this long, and the mean time counts. */
    private static final double MIN_SECONDS = 0.02;

    private SolutionChild() {}

    /** Takes the method, the most evaluations, and whether ours use the problems' step bounds. */
    public static void main(String[] args) {
        Solver solver = Methods.parse(args[0]);
        Limits limits = new Limits(TOLERANCE, Integer.parseInt(args[1]));
        boolean stepBound = Boolean.parseBoolean(args[2]);
        Parent parent = new Parent();
        int number = parent.reply(IterationChild.platform(IterationChild.kernels(solver)));
        while (number > 0) {
            Problem problem = Test14.problem(number, SIZE);
            RunRecord run;
            double seconds = 0;
            int repeats = 0;
            do {
                run = solve(solver, problem, limits, stepBound);
                seconds += run.seconds();
                repeats++;
            } while (seconds < MIN_SECONDS);
            number = parent.reply(
                    run.status(),
                    run.iterations(),
                    run.evaluations(),
                    run.value(),
                    run.gradientNorm(),
                    seconds / repeats);
        }
    }

    static RunRecord solve(Solver solver, Problem problem, Limits limits, boolean stepBound) {

        if (!(solver instanceof LibrarySolver ours)) {
            return solver.solve(problem, problem.start(), limits);
        }
        Minimizer minimizer =
                ours.minimizer(problem, limits).withMaxStep(stepBound ? problem.maxStep() : Double.POSITIVE_INFINITY);
        return solve(minimizer, problem, limits);
    }

    /** Ours go before the same referee as the peers: it counts the calls and recomputes the final gradient. */
    static RunRecord solve(Minimizer minimizer, Problem problem, Limits limits) {
        double[] start = problem.start();
        Referee referee = new Referee(problem, limits);
        Result result = minimizer.minimize(referee, start);
        return referee.judge(result.x(), result.iterations(), result.message());
    }
}
