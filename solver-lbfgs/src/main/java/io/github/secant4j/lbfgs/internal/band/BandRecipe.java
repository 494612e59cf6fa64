package io.github.secant4j.lbfgs.internal.band;

import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.lbfgs.internal.InitialRecipe;
import io.github.secant4j.lbfgs.internal.Preconditioner;
import io.github.secant4j.lbfgs.internal.estimate.ProbedPreconditioner;

/** The automatic band. */
public record BandRecipe(int maxHalfWidth) implements InitialRecipe {

    @Override
    public String description() {
        return "band H0 of half-width up to " + maxHalfWidth;
    }

    @Override
    public double bytes(int n) {
        return ProbedPreconditioner.bytes(n) + BandEstimate.bytes(n, maxHalfWidth);
    }

    @Override
    public Preconditioner newPreconditioner(Vectors vectors, Preconditioner.Owner owner) {
        return new ProbedPreconditioner(vectors, new BandEstimate(vectors.length(), maxHalfWidth), owner);
    }
}
