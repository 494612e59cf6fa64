package io.github.secant4j.bench.peers;

import io.github.secant4j.Objective;
import io.github.secant4j.bench.speed.Peer;
import io.github.secant4j.problems.Problem;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.apache.commons.math3.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer.Formula;

/** Commons Math's conjugate gradient. It searches on values alone, and asks for a gradient at each accepted point. */
final class CommonsMathPeer implements Peer {
    // The best of six settings tried on Test 14 at n = 100: it solves 14 problems, and the default of 1e-8 for both, 7.
    private static final double SEARCH_TOLERANCE = 1e-4;
    private static final double FIRST_BRACKET = 1e-3;

    @Override
    public void iterate(Problem problem, Objective objective, double[] start, int memory, Observer observer) {
        double[] unwanted = new double[start.length];
        new NonLinearConjugateGradientOptimizer(
                        Formula.POLAK_RIBIERE,
                        (iteration, previous, current) -> false,
                        SEARCH_TOLERANCE,
                        SEARCH_TOLERANCE,
                        FIRST_BRACKET)
                .optimize(
                        new ObjectiveFunction(x -> objective.evaluate(x, unwanted)),
                        new ObjectiveFunctionGradient(x -> gradient(objective, x, observer)),
                        new InitialGuess(start),
                        GoalType.MINIMIZE,
                        MaxEval.unlimited(),
                        MaxIter.unlimited());
    }

    /** The optimiser keeps and changes the array, so each call needs a new one. */
    private static double[] gradient(Objective objective, double[] x, Observer observer) {
        double[] gradient = new double[x.length];
        objective.evaluate(x, gradient);
        if (!observer.accepted(x, gradient)) {
            throw new Stop();
        }
        return gradient;
    }

    @Override
    public boolean hasMemory() {
        return false;
    }

    @Override
    public boolean asksTwice() {
        return true;
    }
}
