package io.github.secant4j.internal.secant;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.kernel.Kernels;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.Pair;
import io.github.secant4j.internal.model.PairRule;
import io.github.secant4j.internal.model.Step;

/**
 * Ford's implicit two-step rule, as Al-Bayati and Metras describe it. Steps are measured in M = BFGS(B, s, y), which is
 * never formed. Every two-step update follows a one-step update, so Bs₋ = y₋, and with c = sᵀBs
 *
 * <pre>
 *   sᵀMs = b,    s₋ᵀMs₋ = b₋ − (y₋ᵀs)²/c + (s₋ᵀy)²/b
 * </pre>
 */
public final class AlternatingImplicit implements PairRule {
    /** The vectors that an instance holds. */
    public static final int VECTORS = 4;

    private final Vectors vectors;

    /** Holds the last step and its sᵀy if that made a one-step update, and is empty otherwise. */
    private final RecentSteps path;

    public AlternatingImplicit(Vectors vectors) {
        this.vectors = vectors;
        path = new RecentSteps(vectors, 1);
    }

    @Override
    public Pair pair(Step step) {
        // Only a straight step reveals c.
        if (path.count() == 1 && step.straight && combine(step)) {
            path.clear();
            return path.combined;
        }
        path.push(step, step.raw.sy);
        return step.raw;
    }

    private boolean combine(Step step) {
        Kernels kernels = vectors.kernels();
        double[] cross = vectors.sweep(2, 0, (from, to, sums) -> {
            sums[0] += kernels.dot(path.change(0), step.raw.s, from, to);
            sums[1] += kernels.dot(path.step(0), step.raw.y, from, to);
        });
        double b = step.raw.sy;
        double older = path.size(0) - cross[0] * (cross[0] / step.modelCurvature()) + cross[1] * (cross[1] / b);
        return older > 0 && path.combine(step, new double[] {1, -Lagrange.twoStep(Math.sqrt(b / older))}, 2);
    }

    @Override
    public void reset() {
        path.clear();
    }

    @Override
    public void transfer(StateIo io) {
        path.transfer(io);
    }
}
