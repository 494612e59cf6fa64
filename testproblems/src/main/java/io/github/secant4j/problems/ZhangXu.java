package io.github.secant4j.problems;

import io.github.secant4j.Objective;
import java.util.List;
import java.util.stream.Stream;

/**
 * The 19 problems of Zhang and Xu (2001), Table 1: sums of squares in 2 to 10 variables from Moré, Garbow and Hillstrom
 * (1981). All are safe to evaluate from several threads.
 *
 * <p>The paper does not give the numbers of residuals, so {@code biggs-exp6}, {@code box-3d} and {@code brown-dennis}
 * use the customary 13, 10 and 20. The known minimum is the global one, but runs usually end at 5.65565e-3 on
 * {@code biggs-exp6}, 2.79506e-5 on {@code trigonometric} and 48.9843 on {@code freudenstein-roth}.
 */
public final class ZhangXu {
    private ZhangXu() {}

    /** {@return the 19 problems, in the table's order} */
    public static List<Problem> all() {
        return Stream.of(
                        from("helical-valley", FixedSizeFunctions::helicalValley, -1, 0, 0)
                                .minimum(0),
                        from("biggs-exp6", FixedSizeFunctions::biggs, 1, 2, 1, 1, 1, 1)
                                .minimum(0),
                        from("gaussian", FixedSizeFunctions::gaussian, 0.4, 1, 0)
                                .minimum(1.12793277e-8),
                        from("powell-badly-scaled", FixedSizeFunctions::powellBadlyScaled, 0, 1)
                                .minimum(0),
                        from("box-3d", FixedSizeFunctions::box, 0, 10, 20).minimum(0),
                        new ProblemBuilder("variably-dimensioned", 8, VariableSizeFunctions::variablyDimensioned)
                                .start(i -> 1 - (i + 1) / 8.0)
                                .minimum(0)
                                .convex(true),
                        new ProblemBuilder("watson", 6, VariableSizeFunctions::watson).minimum(2.287670054e-3),
                        from("penalty-1", VariableSizeFunctions::penalty1, 1, 2, 3, 4)
                                .minimum(2.249977501e-5),
                        from("penalty-2", VariableSizeFunctions::penalty2, 0.5, 0.5, 0.5, 0.5)
                                .minimum(9.376293007e-6),
                        from("brown-badly-scaled", FixedSizeFunctions::brownBadlyScaled, 1, 1)
                                .minimum(0),
                        from("brown-dennis", FixedSizeFunctions::brownDennis, 25, 5, -5, -1)
                                .minimum(85822.20163)
                                .convex(true),
                        from("rosenbrock", ChainedFunctions::rosenbrock, -1.2, 1)
                                .minimum(0),
                        new ProblemBuilder("trigonometric", 10, VariableSizeFunctions::trigonometric)
                                .startRepeating(0.1)
                                .minimum(0),
                        new ProblemBuilder("extended-rosenbrock", 10, VariableSizeFunctions::extendedRosenbrock)
                                .startRepeating(-1.2, 1)
                                .minimum(0),
                        from("extended-powell-singular", VariableSizeFunctions::extendedPowell, 3, -1, 0, 1)
                                .minimum(0)
                                .convex(true),
                        from("beale", FixedSizeFunctions::beale, 1, 1).minimum(0),
                        from("wood", ChainedFunctions::wood, -3, -1, -3, -1).minimum(0),
                        new ProblemBuilder("chebyquad", 7, VariableSizeFunctions.chebyquad(7))
                                .start(i -> (i + 1) / 8.0)
                                .minimum(0),
                        from("freudenstein-roth", FixedSizeFunctions::freudensteinRoth, 0.5, -2)
                                .minimum(0))
                .map(ProblemBuilder::build)
                .toList();
    }

    private static ProblemBuilder from(String name, Objective function, double... start) {
        return new ProblemBuilder(name, start.length, function).startRepeating(start);
    }
}
