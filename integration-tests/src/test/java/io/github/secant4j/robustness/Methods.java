package io.github.secant4j.robustness;

import io.github.secant4j.QuasiNewton;
import io.github.secant4j.SecantRule;
import io.github.secant4j.broyden.LimitedMemoryBroyden;
import io.github.secant4j.broyden.LimitedMemoryBroyden.Variant;
import io.github.secant4j.dense.DenseBroyden;
import io.github.secant4j.lbfgs.InitialMatrix;
import io.github.secant4j.lbfgs.Lbfgs;
import java.util.List;

/** One of every kind of method. A kind that is added here goes through all of this package's tests. */
final class Methods {
    static final List<QuasiNewton> ALL = List.of(
            Lbfgs.classic(),
            Lbfgs.create(),
            Lbfgs.classic().withMemory(3).withFloatHistory(true),
            Lbfgs.classic().withInitialMatrix(InitialMatrix.diagonal()),
            Lbfgs.classic().withInitialMatrix(InitialMatrix.band(2)),
            Lbfgs.classic().withSecantRule(SecantRule.conjugateCorrection()),
            Lbfgs.classic().withSecantRule(SecantRule.a1()),
            Lbfgs.classic().withSecantRule(SecantRule.zhangXu()),
            LimitedMemoryBroyden.create(),
            LimitedMemoryBroyden.classic(Variant.STEP_TRANSFORM).withEta(1.3),
            LimitedMemoryBroyden.classic(Variant.PAIR_TRANSFORM).withEta(0.8),
            LimitedMemoryBroyden.classic(Variant.SINGLE_PRODUCT).withEta(1.3),
            DenseBroyden.create(),
            DenseBroyden.bfgs(),
            DenseBroyden.dfp(),
            DenseBroyden.sr1(),
            DenseBroyden.hoshino(),
            DenseBroyden.extraMultistep(),
            DenseBroyden.bfgs().withSecantRule(SecantRule.alternatingImplicit()),
            DenseBroyden.bfgs().withSecantRule(SecantRule.implicit(3)));

    private Methods() {}

    static List<QuasiNewton> all() {
        return ALL;
    }

    static List<QuasiNewton> defaults() {
        return List.of(Lbfgs.create(), LimitedMemoryBroyden.create(), DenseBroyden.create());
    }
}
