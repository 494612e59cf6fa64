package io.github.secant4j.internal.secant;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.kernel.Kernels;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.Pair;
import io.github.secant4j.internal.model.PairRule;
import io.github.secant4j.internal.model.Step;

/**
 * Updates with the tangents r and w of polynomials through the last N + 1 points and gradients (Ford and Moghrabi
 * 1992). It takes the highest order that has enough steps, ordered nodes and positive curvature; order 1 is (s, y).
 */
public final class Multistep implements PairRule {
    /** Neighbouring nodes must differ by this part of their distance from the newest: ℓ divides by the difference. */
    private static final double MIN_GAP = 1e-4;

    /** How the nodes are placed. */
    public enum Nodes {
        /** One apart. */
        UNIT,
        /** ‖s‖ apart. */
        LENGTH,
        /** √(sᵀy) apart: the step's length in the mean Hessian along it. */
        CURVATURE,
        /** Each at its point's distance from the newest. */
        DISTANCE
    }

    private final Vectors vectors;
    private final Nodes nodes;
    private final RecentSteps path;
    private final double[] back;
    private final double[] coefficients;

    /** For an order of at least 2. It holds twice that many vectors. */
    public Multistep(Vectors vectors, int order, Nodes nodes) {
        this.vectors = vectors;
        this.nodes = nodes;
        path = new RecentSteps(vectors, order - 1);
        back = new double[order];
        coefficients = new double[order];
    }

    @Override
    public Pair pair(Step step) {
        double length = switch (nodes) {
            case UNIT -> 1;
            case LENGTH, DISTANCE -> Math.sqrt(step.ss);
            case CURVATURE -> Math.sqrt(step.raw.sy);
        };
        Pair pair = step.raw;
        for (int order = placeNodes(step, length); order > 1; order--) {
            Lagrange.coefficients(back, order, coefficients);
            if (path.combine(step, coefficients, order)) {
                pair = path.combined;
                break;
            }
        }
        path.push(step, length);
        return pair;
    }

    /** Fills {@link #back} for as long as the nodes stay in order, and returns how many that is. */
    private int placeNodes(Step step, double length) {
        back[0] = length;
        int order = 1;
        for (; order <= path.count(); order++) {
            back[order] = nodes == Nodes.DISTANCE ? distance(step, order) : back[order - 1] + path.size(order - 1);
            if (!(back[order] > (1 + MIN_GAP) * back[order - 1])) {
                break;
            }
        }
        return order;
    }

    /** ‖s + s₋₁ + … + s₋ⱼ‖, called for j = 1, 2, … in turn. The running sum borrows the combination's array. */
    private double distance(Step step, int j) {
        Kernels kernels = vectors.kernels();
        double[] sum = path.combined.s;
        double[] shorter = j == 1 ? step.raw.s : sum;
        double[] square = vectors.sweep(1, 0, (from, to, sums) -> {
            kernels.mix(1, shorter, 1, path.step(j - 1), sum, from, to);
            sums[0] += kernels.dot(sum, sum, from, to);
        });
        return Math.sqrt(square[0]);
    }

    @Override
    public void reset() {
        path.clear();
    }

    @Override
    public void transfer(StateIo io) {
        path.transfer(io);
    }
}
