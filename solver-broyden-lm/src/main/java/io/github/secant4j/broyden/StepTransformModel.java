package io.github.secant4j.broyden;

import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.Pair;
import io.github.secant4j.internal.model.Step;
import io.github.secant4j.internal.state.StateIo;
import io.github.secant4j.lbfgs.internal.LimitedMemoryModel;
import io.github.secant4j.lbfgs.internal.Storage;

/**
 * Algorithm 3.1: compute Hy with the H that gave the direction, and store the update by Theorem 2.1. It works for any
 * pair, so the other two algorithms turn to it for a step that breaks Bs = −t·g.
 */
class StepTransformModel extends LimitedMemoryModel {
    private final Parameters parameters;
    private int fallbacks;

    /** Holds Hy. */
    double[] work;

    StepTransformModel(Vectors vectors, Storage storage, Parameters parameters) {
        super(vectors, storage);
        this.parameters = parameters;
        work = vectors.allocate();
    }

    @Override
    public void update(Step step, Pair pair) {
        // The report starts from H = I, which would make the first update depend on the units of f and x.
        boolean first = !isScaled();
        if (first) {
            initial.observe(step);
        }
        Member member = memberByProduct(pair);
        if (!first) {
            initial.observe(step);
        }
        member = orBfgs(member, member.allowsStepTransform());
        Pair transformed = pair.disposable ? pair : new Pair(work, pair.y, false);
        transformStep(member, pair.s, transformed.s);
        history.push(transformed, member.stepTransform(), step);
    }

    /** Whether the step is s = −t·Hg for the H that is about to be updated. */
    final boolean followsModel(Step step) {
        return step.straight && isScaled();
    }

    /** Sets {@link #work} to Hy, and returns the requested member. */
    final Member memberByProduct(Pair pair) {
        multiply(pair.y, work);
        return member(vectors.dot(pair.y, work), pair);
    }

    final Member member(double a, Pair pair) {
        return parameters.member(a, pair.sy, pair.rho);
    }

    final Member orBfgs(Member member, boolean allowed) {
        if (allowed) {
            return member;
        }
        countFallback();
        return member.bfgs();
    }

    final void countFallback() {
        fallbacks++;
    }

    /** out = ŝ = s − α·Hy. BFGS does not read Hy, which may be what went wrong. */
    final void transformStep(Member member, double[] s, double[] out) {
        vectors.mix(1, s, -member.alpha(), member.alpha() == 0 ? s : work, out);
    }

    @Override
    public final int fallbacks() {
        return fallbacks;
    }

    @Override
    public void transfer(StateIo io) {
        super.transfer(io);
        fallbacks = io.count("fallbacks", fallbacks);
    }
}
