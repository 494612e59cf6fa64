package io.github.secant4j.lbfgs.internal.initial.multigrid;

import io.github.secant4j.internal.kernel.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Finds what a cycle is slow to remove (Brezina et al. 2004), as the errors that conjugate gradients leave on Az = 0.
 * In a slender solid those are bending and twisting, which on each aggregate are its rotations. So no coordinates are
 * needed.
 */
final class SlowErrors {
    /**
     * An error z is slow if a cycle removes less than this part of it, q = (Az)ᵀB(Az)/zᵀAz. Beams reach 0.01 to 0.03. A
     * square block and cloth stay above 0.3. Half or twice this changed no count.
     */
    private static final double SLOW = 0.15;

    /**
     * The iteration ends after this many steps over √q, which is what resolves an eigenvalue q. With 5, a beam of
     * 50,000 variables took 289 iterations in place of 133.
     */
    private static final double RESOLVING = 7;

    /**
     * It bounds the set-up, at some 700 plain steps. Within it a beam took as few iterations at 500,000 variables as at
     * 50,000.
     */
    private static final int MAX_STEPS = 80;

    private final Hierarchy hierarchy;
    private final Level finest;
    private final Vectors vectors;
    private final Products products;

    SlowErrors(Hierarchy hierarchy, Vectors vectors, Products products) {
        this.hierarchy = hierarchy;
        this.vectors = vectors;
        this.products = products;
        finest = hierarchy.finest();
    }

    /** So many errors, or none if the first is not slow. */
    double[][] find(int count) {
        SplittableRandom random = new SplittableRandom(vectors.length());
        double[][] errors = new double[count][];
        for (int k = 0; k < count; k++) {
            // The response to a random load is already smooth.
            Arrays.setAll(finest.b, i -> finest.diagonal[i] * random.nextDouble(-1, 1));
            hierarchy.cycle();
            errors[k] = finest.x.clone();
            if (!reduce(errors[k]) && k == 0) {
                return new double[0][];
            }
        }
        return errors;
    }

    /** Returns whether what is left is slow. It ends early if A shows a negative curvature. */
    private boolean reduce(double[] z) {
        double energy = finest.multiply();
        double[] gradient = finest.b.clone();
        double[] direction = vectors.allocate();
        double before = Double.POSITIVE_INFINITY;
        double part = 0;
        for (int step = 0; step < MAX_STEPS && step * step * part < RESOLVING * RESOLVING; step++) {
            vectors.resources.poll();
            products.work += 1.5 * hierarchy.cycleWork();
            vectors.copy(gradient, finest.b);
            hierarchy.cycle();
            double size = vectors.dot(gradient, finest.x);
            vectors.mix(1, finest.x, size / before, direction, direction);
            vectors.copy(direction, finest.x);
            double length = size / finest.multiply();
            if (!(energy > 0 && length > 0 && length < Double.POSITIVE_INFINITY)) {
                return part > 0 && part < SLOW;
            }
            vectors.mix(1, z, -length, direction, z);
            vectors.mix(1, gradient, -length, finest.b, gradient);
            part = size / energy;
            energy = vectors.dot(z, gradient);
            before = size;
        }
        return part < SLOW;
    }
}
