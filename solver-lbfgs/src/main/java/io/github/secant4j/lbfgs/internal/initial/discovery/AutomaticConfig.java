package io.github.secant4j.lbfgs.internal.initial.discovery;

import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.lbfgs.internal.initial.InitialMatrixConfig;
import io.github.secant4j.lbfgs.internal.initial.Preconditioner;
import io.github.secant4j.lbfgs.internal.initial.band.BandEstimate;
import io.github.secant4j.lbfgs.internal.initial.probing.ProbedPreconditioner;

/** The initial matrix that finds its own structure. */
public record AutomaticConfig() implements InitialMatrixConfig {
    @Override
    public String identity() {
        return "automatic H0";
    }

    /** What it starts with. A structure that it finds later is taken only if the heap can spare it. */
    @Override
    public double bytes(int n) {
        return ProbedPreconditioner.bytes(n) + BandEstimate.bytes(n, FoundEstimate.NARROW_BAND);
    }

    @Override
    public Preconditioner newPreconditioner(Vectors vectors, Preconditioner.Owner owner) {
        int n = vectors.length();
        return new ProbedPreconditioner(vectors, new PatternSearch(vectors), owner, FoundEstimate.isTiny(n));
    }
}
