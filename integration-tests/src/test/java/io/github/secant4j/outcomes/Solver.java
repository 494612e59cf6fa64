package io.github.secant4j.outcomes;

import io.github.secant4j.QuasiNewton;
import io.github.secant4j.broyden.LimitedMemoryBroyden;
import io.github.secant4j.dense.DenseBroyden;
import io.github.secant4j.lbfgs.InitialMatrix;
import io.github.secant4j.lbfgs.Lbfgs;
import java.util.List;

/** The methods whose outcomes are kept: {@code Lbfgs.classic()} and each {@code create()}. */
enum Solver {
    CLASSIC,
    LBFGS,
    BROYDEN,
    DENSE;

    static final List<Solver> LIMITED_MEMORY = List.of(CLASSIC, LBFGS, BROYDEN);

    /** With the user's initial matrix, unless that is null. */
    QuasiNewton method(InitialMatrix own) {
        return switch (this) {
            case CLASSIC -> own == null ? Lbfgs.classic() : Lbfgs.classic().withInitialMatrix(own);
            case LBFGS -> own == null ? Lbfgs.create() : Lbfgs.create().withInitialMatrix(own);
            case BROYDEN ->
                own == null
                        ? LimitedMemoryBroyden.create()
                        : LimitedMemoryBroyden.create().withInitialMatrix(own);
            case DENSE -> DenseBroyden.create();
        };
    }
}
