package io.github.secant4j.lbfgs.internal.initial.probing;

import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.lbfgs.internal.initial.probing.HessianEstimate.Forms;

/** Applies the inverse of an estimate M on a given graph, exactly or nearly. The operator is positive definite. */
public interface SparseSolver extends Stateful {
    /** As {@link HessianEstimate#factor}, given hᵢMᵢⱼhⱼ for the diagonal and for the graph's edges. */
    boolean factor(double[] diagonal, double[] edges, double[] h, double[] prior, double[] inverseDiagonal);

    /** z = M⁻¹z. */
    void solve(double[] z);

    Forms forms(double[] s, double[] y, double sy);

    /** The operations that the last {@link #factor} took. */
    double setUpWork();

    double solveWork();

    /** Its name in words, with an article if it takes one. */
    String description();
}
