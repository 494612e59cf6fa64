package io.github.secant4j.lbfgs.internal.initial.band;

import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.lbfgs.internal.initial.InitialMatrixConfig;
import io.github.secant4j.lbfgs.internal.initial.Preconditioner;
import io.github.secant4j.lbfgs.internal.initial.probing.ProbedPreconditioner;
import io.github.secant4j.lbfgs.internal.initial.probing.StructureFinder;

/** A band whose width the run finds. */
public record BandConfig(int maxHalfWidth) implements InitialMatrixConfig {

    @Override
    public String identity() {
        return "band H0 of half-width up to " + maxHalfWidth;
    }

    @Override
    public double bytes(int n) {
        return ProbedPreconditioner.bytes(n) + BandEstimate.bytes(n, maxHalfWidth);
    }

    @Override
    public Preconditioner newPreconditioner(Vectors vectors, Preconditioner.Owner owner) {
        return new ProbedPreconditioner(
                vectors, StructureFinder.fixed(new BandEstimate(vectors.length(), maxHalfWidth)), owner);
    }
}
