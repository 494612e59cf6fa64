package io.github.secant4j.dense;

import io.github.secant4j.EtaRule;
import io.github.secant4j.dense.DenseBroyden.Scaling;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.InverseHessian;
import io.github.secant4j.internal.model.Pair;
import io.github.secant4j.internal.model.Step;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The dense Broyden class. An iteration reads the matrix once, for Hg₊; the products Hy of all its updates and the next
 * direction follow in O(n) each, because every change to H is applied to the known products too.
 */
final class DenseModel implements InverseHessian {
    /** The vectors that this class itself holds. */
    static final int VECTORS = 5;

    /** Hy = Hg₊ − Hg loses a factor ‖g₊‖/‖y‖ of its accuracy. Beyond this, y gets a product of its own. */
    private static final double MAX_CANCELLATION = 1e3;

    /** Zhang and Xu's test for SR1: the least cosine between s − Hy and y. */
    private static final double MIN_COSINE = 1e-4;

    /**
     * The most that {@link Scaling#UPWARD} enlarges H at once. One pair says little about the other directions: on the
     * papers' problems 1.5 needed fewer evaluations than 1.25, 2 or no limit.
     */
    private static final double MAX_GROWTH = 1.5;

    /** Each costs a pass over the matrix. A step that puts more variables on their bounds starts H afresh. */
    private static final int MAX_DECOUPLED = 64;

    /** The part of a held variable's diagonal entry that stays, well above the rounding error of removing it. */
    private static final double MIN_KEPT = 1e-8;

    private final Vectors vectors;
    private final DenseConfig config;
    private final DeferredMatrix matrix;
    private final RecentSecants recent;

    /** The latest gradient g and Hg, if {@link #productKnown}. */
    private final double[] gradient;

    private final double[] product;
    private final double[] nextProduct;
    private final double[] u;
    private final double[] v;
    private boolean productKnown;
    private boolean updated;
    private int fallbacks;

    DenseModel(Vectors vectors, DenseConfig config) {
        this.vectors = vectors;
        this.config = config;
        matrix = new DeferredMatrix(
                vectors, BackendChoice.of(config.backend(), vectors.length()).backend());
        recent = new RecentSecants(vectors, config.extras());
        gradient = vectors.allocate();
        product = vectors.allocate();
        nextProduct = vectors.allocate();
        u = vectors.allocate();
        v = vectors.allocate();
    }

    @Override
    public double[] direction(double[] g, double[] buffer) {
        if (!productKnown || !Arrays.equals(g, gradient)) {
            // A step went by without an update, so the next one does not continue the stored path.
            recent.clear();
            vectors.copy(g, gradient);
            multiply(gradient, product);
            productKnown = true;
        }
        vectors.scale(-1, product, buffer);
        return buffer;
    }

    @Override
    public void update(Step step, Pair pair) {
        SecantPair newest = recent.push(pair, Math.sqrt(step.ss));
        findProducts(step, newest);
        // c = sᵀBs is exact for a straight step. Otherwise it is an estimate, good for choices that cannot harm H.
        double c = step.modelCurvature();
        double curvatureRatio = c / step.raw.sy;
        boolean exact = step.straight && pair.s == step.raw.s;
        double a = vectors.dot(newest.y, newest.hy);
        if (a > 0 && Double.isFinite(a)) {
            double factor = scaleFactor(newest.sy / a, curvatureRatio);
            scale(factor);
            c /= factor;
        } else {
            // Rounding has cost H its definiteness, or its range.
            fallbacks++;
            restartAt(step.raw.sy / step.yy);
            exact = false;
        }
        updated = true;

        apply(newest, config.parameters().gamma(), exact ? c : Double.NaN);
        int earlier = Math.min(config.extras().earlierPairs(curvatureRatio), recent.count() - 1);
        for (int age = earlier; age > 0; age--) {
            apply(recent.reused(age), 1, Double.NaN);
        }
        if (earlier > 0) {
            apply(newest, 1, Double.NaN);
        }
        if (step.reachedEdge) {
            decoupleHeld(step);
        }
    }

    /**
     * With variable i held, the inverse Hessian of the others is the Schur complement H − HeᵢeᵢᵀH/Hᵢᵢ. Their block of H
     * itself assumes that i follows them, and is far too large where variables are correlated. On a lasso of 400
     * correlated features, this took the evaluations from over 70,000 to under 1,000.
     */
    private void decoupleHeld(Step step) {
        double multiple = step.raw.sy / step.yy;
        int[] held = IntStream.range(0, u.length)
                .filter(i -> step.gradient[i] == 0 && step.raw.s[i] != 0)
                .limit(MAX_DECOUPLED + 1)
                .toArray();
        if (held.length > 0) {
            recent.clear();
        }
        if (held.length > MAX_DECOUPLED) {
            restartAt(multiple);
            return;
        }
        for (int i : held) {
            Arrays.fill(v, 0);
            v[i] = 1;
            multiply(v, u);
            if (u[i] > multiple) {
                add(-1 / u[i], u);
                // H stays definite, for when the variable is released.
                add(Math.max(multiple, MIN_KEPT * u[i]), v);
            }
        }
    }

    /** The iteration's one pass over the matrix: sets Hy, and moves g and Hg on to the new point. */
    private void findProducts(Step step, SecantPair newest) {
        if (productKnown && isGradientChange(newest.y, step)) {
            multiply(step.gradient, nextProduct);
            vectors.mix(1, nextProduct, -1, product, newest.hy);
        } else {
            matrix.multiply(new double[][] {step.gradient, newest.y}, new double[][] {nextProduct, newest.hy});
        }
        vectors.copy(step.gradient, gradient);
        vectors.copy(nextProduct, product);
        productKnown = true;
    }

    /**
     * Whether y = g₊ − g exactly, without much cancellation. SecantPair rules, bounds and penalties all give other y.
     */
    private boolean isGradientChange(double[] y, Step step) {
        double[] next = step.gradient;
        for (int i = 0; i < y.length; i++) {
            if (y[i] != next[i] - gradient[i]) {
                return false;
            }
        }
        return vectors.dot(next, next) < MAX_CANCELLATION * MAX_CANCELLATION * step.yy;
    }

    /** What to multiply H by before the update, given b/a and c/b. Both are 1 if H has the right size. */
    private double scaleFactor(double bOverA, double cOverB) {
        double rho = config.parameters().rho();
        double factor = switch (config.scaling()) {
            case NONE -> 1;
            case INITIAL -> updated ? 1 : rho * bOverA;
            case UPWARD -> updated ? Math.max(1, Math.min(MAX_GROWTH, rho * bOverA)) : rho * bOverA;
            case SIZED -> rho * (updated ? cOverB : bOverA);
        };
        return factor > 0 && Double.isFinite(factor) ? factor : 1;
    }

    private void restartAt(double multiple) {
        matrix.setIdentity(multiple);
        vectors.scale(multiple, gradient, product);
        for (int age = 0; age < recent.count(); age++) {
            vectors.scale(multiple, recent.get(age).y, recent.get(age).hy);
        }
    }

    /** One update with a pair whose sᵀBs is c, or NaN if that is unknown. */
    private void apply(SecantPair pair, double gamma, double c) {
        Parameters parameters = config.parameters();
        double a = vectors.dot(pair.y, pair.hy);
        double b = pair.sy;
        double ratio = parameters.rho() * pair.rho / gamma;
        if (!(a > 0)) {
            fallbacks++;
            return;
        }
        double eta = parameters.eta(a, b, ratio);
        boolean rankOne = parameters.rule() == EtaRule.SR1;
        Correction correction;
        if (!Parameters.keepsDefinite(eta, a, b, c) || (rankOne && !isRankOneStable(pair, a, ratio))) {
            fallbacks++;
            correction = Correction.of(1, a, b, ratio);
        } else {
            correction = rankOne ? Correction.rankOne(a, b, ratio) : Correction.of(eta, a, b, ratio);
        }
        // Both vectors are taken first: the first term changes the pair's own product.
        vectors.mix(correction.uOfS(), pair.s, correction.uOfH(), pair.hy, u);
        vectors.copy(correction.secondIsStep() ? pair.s : pair.hy, v);
        add(correction.first(), u);
        add(correction.second(), v);
        scale(gamma);
    }

    private boolean isRankOneStable(SecantPair pair, double a, double ratio) {
        vectors.mix(ratio, pair.s, -1, pair.hy, u);
        double lengths = Math.sqrt(vectors.dot(u, u)) * Math.sqrt(vectors.dot(pair.y, pair.y));
        return Math.abs(ratio * pair.sy - a) > MIN_COSINE * lengths;
    }

    /** H += weight·zzᵀ, and every known product with it. */
    private void add(double weight, double[] z) {
        if (weight == 0) {
            return;
        }
        matrix.add(weight, z);
        vectors.mix(1, product, weight * vectors.dot(z, gradient), z, product);
        for (int age = 0; age < recent.count(); age++) {
            SecantPair pair = recent.get(age);
            vectors.mix(1, pair.hy, weight * vectors.dot(z, pair.y), z, pair.hy);
        }
    }

    private void scale(double factor) {
        if (factor == 1) {
            return;
        }
        matrix.scale(factor);
        vectors.scale(factor, product, product);
        for (int age = 0; age < recent.count(); age++) {
            vectors.scale(factor, recent.get(age).hy, recent.get(age).hy);
        }
    }

    @Override
    public void multiply(double[] z, double[] out) {
        matrix.multiply(new double[][] {z}, new double[][] {out});
    }

    @Override
    public boolean isScaled() {
        return updated;
    }

    @Override
    public void reset() {
        matrix.setIdentity(1);
        updated = false;
        productKnown = false;
        recent.clear();
    }

    @Override
    public void forgetIterate() {
        productKnown = false;
        recent.clear();
    }

    @Override
    public int fallbacks() {
        return fallbacks;
    }

    @Override
    public void transfer(StateIo io) {
        matrix.transfer(io);
        recent.transfer(io);
        updated = io.flag("updated", updated);
        fallbacks = io.count("fallbacks", fallbacks);
        productKnown = io.flag("productKnown", productKnown);
        if (productKnown) {
            io.vector("modelGradient", gradient);
            io.vector("product", product);
        }
    }
}
