package io.github.secant4j.bench.speed;

import io.github.secant4j.Objective;
import io.github.secant4j.Status;
import io.github.secant4j.bench.run.Limits;
import io.github.secant4j.bench.run.Referee;
import io.github.secant4j.bench.run.RunRecord;
import io.github.secant4j.problems.Problem;
import org.jspecify.annotations.Nullable;

/** One run of a peer, ended by our gradient test and our budgets. The time of that test is not charged to the peer. */
final class PeerRun {
    private final Problem problem;
    private final Limits limits;
    private final double maxNanos;
    private final double[] latest;
    private final Referee referee;
    private final long began = System.nanoTime();
    private int points;
    private long testNanos;
    private boolean inObjective;
    private @Nullable Status limit;

    PeerRun(Problem problem, double[] start, Limits limits, double seconds) {
        this.problem = problem;
        this.limits = limits;
        maxNanos = seconds * 1e9;
        latest = start.clone();
        // Some peers refuse a start outside the box. Ours projects it in.
        problem.lowerBounds().ifPresent(lower -> {
            double[] upper = problem.upperBounds().orElseThrow();
            for (int i = 0; i < latest.length; i++) {
                latest[i] = Math.max(lower[i], Math.min(upper[i], latest[i]));
            }
        });
        referee = new Referee(problem, limits);
    }

    RunRecord finish(Peer peer, int memory) {
        Objective objective = peer.asksTwice() ? new LastPointCache(this::evaluate, latest.length) : this::evaluate;
        String message = "It gave up.";
        try {
            peer.iterate(problem, objective, latest.clone(), memory, this::accepted);
        } catch (Peer.Stop stopped) {
            message = "It was stopped.";
        } catch (RuntimeException | AssertionError thrown) {
            if (inObjective) {
                throw thrown;
            }
            message = "It threw " + thrown;
        }
        RunRecord run = referee.judge(latest, Math.max(0, points - 1), message);
        Status cut = run.solved() ? null : limit;
        return new RunRecord(
                cut != null ? cut.name() : run.status(),
                run.iterations(),
                run.evaluations(),
                run.value(),
                run.gradientNorm(),
                run.seconds() - testNanos * 1e-9,
                0,
                0,
                0,
                run.solved() ? "The gradient test holds." : cut != null ? "Its budget is spent." : message);
    }

    private double evaluate(double[] x, double[] gradient) {
        if (referee.budgetSpent() || System.nanoTime() - began > maxNanos) {
            limit = referee.budgetSpent() ? Status.EVALUATION_LIMIT : Status.TIME_LIMIT;
            throw new Peer.Stop();
        }
        inObjective = true;
        double value = referee.evaluate(x, gradient);
        inObjective = false;
        return value;
    }

    private boolean accepted(double[] x, double[] gradient) {
        long before = System.nanoTime();
        System.arraycopy(x, 0, latest, 0, x.length);
        boolean converged = Referee.gradientNorm(problem, x, gradient) <= referee.tolerance();
        long after = System.nanoTime();
        testNanos += after - before;
        if (points++ >= limits.maxIterations()) {
            limit = Status.ITERATION_LIMIT;
        } else if (after - began > maxNanos) {
            // A peer that stands still is served from a cache, and never reaches the check in evaluate.
            limit = Status.TIME_LIMIT;
        }
        return !converged && limit == null;
    }
}
