package io.github.secant4j.broyden;

import static io.github.secant4j.broyden.Dense.dot;
import static io.github.secant4j.broyden.Dense.mix;
import static io.github.secant4j.broyden.Dense.times;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Progress;
import io.github.secant4j.QuasiNewton;
import io.github.secant4j.Result;
import io.github.secant4j.broyden.LimitedMemoryBroyden.Variant;
import io.github.secant4j.lbfgs.Lbfgs;
import io.github.secant4j.problems.Problem;
import io.github.secant4j.problems.Test14;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Whole runs against the report's algorithms, written out with dense matrices and its own formulas. */
class AlgorithmsTest {
    private static final int N = 12;
    private static final int MEMORY = 3;
    private static final Problem PROBLEM = Test14.problem(1, N);

    /** An iterate, and the direction that the solver then took from it. */
    private record Visit(double[] x, double[] g, double[] d) {}

    @Property(seed = "3", tries = 90)
    void directionsFollowTheReport(@ForAll Variant variant, @ForAll long seed, @ForAll boolean unitScalars) {
        Random random = new Random(seed);
        double eta = random.nextDouble(0.3, 2.5);
        double gamma = unitScalars ? 1 : random.nextDouble(0.8, 1.2);
        double rho = unitScalars ? 1 : random.nextDouble(0.8, 1.2);
        List<Visit> visits = new ArrayList<>();
        QuasiNewton method = LimitedMemoryBroyden.classic(variant)
                .withMemory(MEMORY)
                .withEta(eta)
                .withGamma(gamma)
                .withRho(rho);
        Result result = trace(method, random.doubles(N, -1, 1).toArray(), visits);

        Report report = new Report(variant, eta, gamma, rho);
        for (int k = 1; k < visits.size(); k++) {
            double[] expected = report.next(visits.get(k - 1), visits.get(k));
            if (visits.get(k).d() != null) {
                Dense.assertClose(visits.get(k).d(), expected, 1e-6);
            }
        }
        assertThat(visits).hasSizeGreaterThan(3 * MEMORY);
        assertThat(result.fallbacks()).isEqualTo(report.fallbacks);
    }

    @Property(seed = "4", tries = 20)
    void etaOneGivesTheDirectionsOfLbfgs(@ForAll long seed) {
        double[] start = new Random(seed).doubles(N, -1, 1).toArray();
        List<Visit> expected = new ArrayList<>();
        trace(Lbfgs.classic().withMemory(MEMORY), start, expected);
        for (Variant variant : List.of(Variant.STEP_TRANSFORM, Variant.PAIR_TRANSFORM)) {
            List<Visit> visits = new ArrayList<>();
            trace(LimitedMemoryBroyden.classic(variant).withMemory(MEMORY), start, visits);
            for (int k = 0; k < expected.size() - 1; k++) {
                Dense.assertClose(visits.get(k).d(), expected.get(k).d(), 1e-9);
            }
        }
    }

    /** A search's first trial is the unit step, so it shows the direction. */
    private static Result trace(QuasiNewton method, double[] start, List<Visit> visits) {
        double[] gradient = new double[N];
        PROBLEM.evaluate(start, gradient);
        visits.add(new Visit(start, gradient, mix(-1, gradient, 0, gradient)));
        return Minimizer.of(method)
                .withMaxIterations(12)
                .withListener((Progress progress) -> visits.add(new Visit(progress.x(), progress.gradient(), null)))
                .minimize(
                        (x, g) -> {
                            Visit last = visits.get(visits.size() - 1);
                            if (last.d() == null) {
                                visits.set(visits.size() - 1, new Visit(last.x(), last.g(), mix(1, x, -1, last.x())));
                            }
                            return PROBLEM.evaluate(x, g);
                        },
                        start);
    }

    private static final class Report {
        private final List<UnaryOperator<double[][]>> updates = new ArrayList<>();
        private final Variant variant;
        private final double requestedEta;
        private final double gamma;
        private final double rho;
        private double scale;
        private int fallbacks;

        Report(Variant variant, double eta, double gamma, double rho) {
            this.variant = variant;
            this.requestedEta = eta;
            this.gamma = gamma;
            this.rho = rho;
        }

        private double[][] h() {
            double[][] h = Dense.matrix(N, (i, j) -> i == j ? scale : 0);
            for (UnaryOperator<double[][]> update :
                    updates.subList(Math.max(0, updates.size() - MEMORY), updates.size())) {
                h = update.apply(h);
            }
            return h;
        }

        double[] next(Visit from, Visit to) {
            double[] s = mix(1, to.x(), -1, from.x());
            double[] y = mix(1, to.g(), -1, from.g());
            double t = dot(s, from.d()) / dot(from.d(), from.d());
            double b = dot(s, y);
            double c = -t * dot(s, from.g());
            // The first update is always Algorithm 3.1's, on the scaled H₀.
            Variant now = updates.isEmpty() ? Variant.STEP_TRANSFORM : variant;
            if (updates.isEmpty() || now == Variant.SINGLE_PRODUCT) {
                scale = b / dot(y, y);
            }
            double[] hy = now == Variant.SINGLE_PRODUCT ? mix(1, times(1, h(), to.g()), 1 / t, s) : times(1, h(), y);
            scale = b / dot(y, y);
            double a = dot(y, hy);
            boolean allowed = a > 0 && requestedEta + (1 - requestedEta) * rho / gamma * b / a >= 0;
            fallbacks += allowed ? 0 : 1;
            double eta = allowed ? requestedEta : 1;
            double root = Math.sqrt(eta + (1 - eta) * rho / gamma * b / a);
            double alpha = (eta - root) / (rho / gamma + eta * a / b);
            double[] sHat = mix(1, s, -alpha, hy);
            if (now == Variant.PAIR_TRANSFORM) {
                double bHat = b / root;
                double beta = -rho / gamma * alpha * bHat / (c - 2 * alpha * b + alpha * alpha * a);
                double[] yHat = mix(1, y, -beta, mix(-t, from.g(), -alpha, y));
                double rhoHat = rho * (eta / root - alpha * beta);
                updates.add(h -> Dense.product(h, sHat, yHat, 1 / bHat, rhoHat / (gamma * bHat), gamma));
            } else {
                updates.add(h -> Dense.product(h, sHat, y, root / b, rho * eta / (gamma * b), gamma));
            }
            double kappa = gamma * eta * (a * c / (b * b) - 1) + gamma;
            double[] lemma = mix((kappa + rho * (c / b - t)) / t, s, -b / a * kappa / t, hy);
            return now == Variant.SINGLE_PRODUCT && a > 0 && dot(lemma, to.g()) < 0 ? lemma : times(-1, h(), to.g());
        }
    }
}
