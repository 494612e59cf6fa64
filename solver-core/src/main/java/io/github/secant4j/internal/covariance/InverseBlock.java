package io.github.secant4j.internal.covariance;

import io.github.secant4j.internal.Heap;
import io.github.secant4j.internal.covariance.HessianSolver.Solution;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The rows and columns of H⁻¹ that belong to chosen variables. With few variables, or all of them chosen, the whole of
 * H is inverted. Otherwise each chosen column is solved for, and H is inverted within the span of those: the error of
 * the solves then enters only squared.
 */
public final class InverseBlock {
    /** Up to here all of H is measured whatever is chosen, which finds a fault anywhere in it. */
    private static final int MAX_WHOLE = 100;

    /** Up to here all of H is measured if a solve fails. Its matrices take 100 MB. */
    private static final int MAX_FALLBACK = 2000;

    /** The vectors of length n that a solve and its differences hold at once. */
    private static final int WORK_VECTORS = 20;

    /** A residual r leaves out rᵀH⁻¹r of a variance, so this allows for a condition number of 1e12. */
    private static final double TOLERANCE = 1e-8;

    private static final int MAX_ITERATIONS = 20_000;

    /** The step to the minimum only serves to see whether the curvature changes along it. */
    private static final double NEWTON_TOLERANCE = 1e-3;

    private static final int NEWTON_ITERATIONS = 50;

    public final Findings findings = new Findings();

    /** In the order of the chosen variables, with NaN for the held ones. */
    public final double[][] inverse;

    private final boolean[] held;
    private final int[] chosen;
    private final boolean whole;

    /** The free variables that have a direction each. */
    private final int[] owners;

    private final double[][] directions;
    private final ConjugateBasis basis;

    /** Allocates all matrices, so that a lack of memory shows before the first call. */
    public InverseBlock(boolean[] held, int[] chosen) {
        this(held, chosen, owners(held, chosen));
    }

    private InverseBlock(boolean[] held, int[] chosen, int[] owners) {
        this.held = held;
        this.chosen = chosen;
        this.owners = owners;
        whole = owners.length == free(held).count();
        inverse = new double[chosen.length][chosen.length];
        directions = new double[owners.length][held.length];
        basis = new ConjugateBasis(directions, findings);
    }

    private static IntStream free(boolean[] held) {
        return IntStream.range(0, held.length).filter(i -> !held[i]);
    }

    private static int[] owners(boolean[] held, int[] chosen) {
        return (free(held).count() <= MAX_WHOLE
                        ? free(held)
                        : Arrays.stream(chosen).filter(i -> !held[i]))
                .toArray();
    }

    /** The memory that it takes, with one copy of the result. */
    public static double bytes(boolean[] held, int[] chosen) {
        return bytes(held, chosen, owners(held, chosen).length);
    }

    private static double bytes(boolean[] held, int[] chosen, double count) {
        double matrices = 2 * count * count + 2.0 * chosen.length * chosen.length;
        return Double.BYTES * (matrices + (count + WORK_VECTORS) * held.length);
    }

    /** Returns the block that holds the result: this one, or one with all of H if a solve failed and that is small. */
    public InverseBlock compute(Curvature curvature) {
        curvature.valueScale = ValueScale.of(curvature, owners);
        if (whole) {
            double[] units = Arrays.stream(curvature.x).map(StepSearch::guess).toArray();
            for (int k = 0; k < owners.length; k++) {
                directions[k][owners[k]] = units[owners[k]];
            }
            basis.conjugate(curvature, units, null);
            basis.blameUndetermined(owners, units);
            basis.addInverse(chosen, inverse);
        } else if (owners.length > 0) {
            solveColumns(curvature);
            int[] all = findings.unsolved.isEmpty() ? owners : free(held).toArray();
            if (all.length > owners.length
                    && all.length <= MAX_FALLBACK
                    && Heap.canSpare(bytes(held, chosen, all.length))) {
                return new InverseBlock(held, chosen, all).compute(curvature);
            }
        }
        for (int k = 0; k < chosen.length; k++) {
            for (int j = 0; j < chosen.length; j++) {
                inverse[k][j] = curvature.isHeld(chosen[k]) || curvature.isHeld(chosen[j]) ? Double.NaN : inverse[k][j];
            }
        }
        return this;
    }

    private void solveColumns(Curvature curvature) {
        HessianSolver solver = new HessianSolver(curvature, findings);
        if (!findings.determines(chosen)) {
            return;
        }
        int n = curvature.x.length;
        Solution newton = solver.solve(Rows.times(-1, solver.gradient()), NEWTON_TOLERANCE, NEWTON_ITERATIONS);
        double[] newtonStep = newton.brokeDown() ? new double[n] : newton.z();
        double[] variances = new double[n];
        for (int k = 0; k < owners.length; k++) {
            double[] unit = new double[n];
            unit[owners[k]] = 1;
            Solution column = solver.solve(unit, TOLERANCE, (int) Math.min(MAX_ITERATIONS, 20L * n));
            if (!column.converged()) {
                new ConjugateBasis(new double[][] {column.z()}, findings)
                        .conjugate(curvature, solver.units, newtonStep);
                findings.unsolved.set(owners[k]);
                return;
            }
            variances[owners[k]] = column.z()[owners[k]];
            // zᵀHz is that variance.
            Rows.add(directions[k], Math.sqrt(StepSearch.target(curvature) / variances[owners[k]]), column.z());
        }
        basis.conjugate(curvature, solver.units, newtonStep);
        basis.blameUndetermined(owners, solver.units);
        basis.addInverse(chosen, inverse);
        boolean determined = findings.determines(chosen);
        for (int k = 0; k < chosen.length && determined; k++) {
            if (!curvature.isHeld(chosen[k])) {
                double gap = Math.abs(variances[chosen[k]] / inverse[k][k] - 1);
                findings.error = Math.max(findings.error, gap);
                findings.unsolved.set(chosen[k], !(gap <= Findings.MAX_ERROR));
            }
        }
    }
}
