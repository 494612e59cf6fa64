package io.github.secant4j;

import io.github.secant4j.internal.Text;
import io.github.secant4j.internal.covariance.Findings;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What {@link Covariance} found: the errors, or the variables that have none. Variables are counted from 0. */
public final class CovarianceReport {
    /** The most variables that the text names in one list. */
    private static final int MAX_LISTED = 20;

    /** What the Hessian in the free variables is like. Later releases may add verdicts. */
    public enum Verdict {
        /** There are standard errors: it has an inverse, or is singular only in variables that were not chosen. */
        POSITIVE_DEFINITE,
        /** Along some direction the objective has no curvature that can be measured. */
        SINGULAR,
        /** Along some direction the objective curves downward, so the point is no minimum. */
        INDEFINITE,
        /** The objective is not finite close to the point, or the system for a chosen variable was not solved. */
        INCONCLUSIVE
    }

    private final Verdict verdict;
    private final int[] suspects;
    private final String summary;
    private final double[][] matrix;
    private final int[] chosen;
    private final int[] held;
    private final double relativeError;
    private final long evaluations;

    CovarianceReport(Findings findings, double[][] matrix, int[] chosen, int[] held, long evaluations) {
        this.matrix = matrix;
        this.chosen = chosen;
        this.held = held;
        this.evaluations = evaluations;
        BitSet blamed = findings.unsolved;
        String template = "The Hessian is positive definite.";
        if (findings.determines(chosen)) {
            verdict = Verdict.POSITIVE_DEFINITE;
            blamed = findings.flat;
            template = blamed.isEmpty() ? template : "The chosen variables are determined, although %s may not be.";
        } else if (!findings.concave.isEmpty()) {
            verdict = Verdict.INDEFINITE;
            blamed = findings.concave;
            template = "The Hessian is indefinite: the objective curves downward along a direction in %s, so x is no"
                    + " minimum. Minimise again from a point nearby, or give the bounds that hold x there.";
        } else if (!findings.flat.isEmpty()) {
            verdict = Verdict.SINGULAR;
            blamed = findings.flat;
            template = "The Hessian is singular: the objective has no curvature that can be measured along a direction"
                    + " in %s. Usually the data do not determine each of them: remove one, or fix it with equal bounds."
                    + " Otherwise the fit has not converged, the objective is noisy or has a kink, or its gradient is"
                    + " wrong. Covariance.withVariables gives the errors of the variables that are not among these.";
        } else if (!findings.undefined.isEmpty()) {
            verdict = Verdict.INCONCLUSIVE;
            blamed = findings.undefined;
            template = "The Hessian cannot be measured: the objective is not finite after a small change in %s. If x is"
                    + " on the edge of the domain, give that edge as a bound.";
        } else {
            verdict = Verdict.INCONCLUSIVE;
            template = "The Hessian is singular, or too ill-conditioned to give the error of %s without the full"
                    + " matrix. Centre the covariates, or ask for all variables.";
        }
        suspects = verdict == Verdict.POSITIVE_DEFINITE
                ? new int[0]
                : blamed.stream().toArray();
        summary = Text.format(template, names(blamed.stream().toArray()));
        // A square root halves a relative error.
        relativeError = verdict == Verdict.POSITIVE_DEFINITE ? findings.error / 2 : Double.NaN;
    }

    /** {@return what the Hessian is like} Only a positive definite one gives numbers. */
    public Verdict verdict() {
        return verdict;
    }

    /**
     * {@return the square roots of the matrix's diagonal, with NaN for a held variable}
     *
     * @throws IllegalStateException unless the Hessian is positive definite; the message names the variables at fault
     */
    public double[] standardErrors() {
        requireInverse();
        return IntStream.range(0, matrix.length)
                .mapToDouble(k -> Math.sqrt(matrix[k][k]))
                .toArray();
    }

    /**
     * {@return a copy of the inverse Hessian's rows and columns for the chosen variables, with NaN for held ones}
     *
     * @throws IllegalStateException unless the Hessian is positive definite; the message names the variables at fault
     */
    public double[][] matrix() {
        requireInverse();
        return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    }

    private void requireInverse() {
        if (verdict != Verdict.POSITIVE_DEFINITE) {
            throw new IllegalStateException("There are no standard errors. " + summary);
        }
    }

    /** {@return the indices of the variables that are on a bound, in rising order} */
    public int[] held() {
        return held.clone();
    }

    /** {@return the indices of the variables at fault, in rising order; none if the Hessian is positive definite} */
    public int[] suspects() {
        return suspects.clone();
    }

    /**
     * {@return an estimate of the relative error that the differences leave in the standard errors} It is at most
     * 0.005, or NaN if there are none.
     */
    public double relativeError() {
        return relativeError;
    }

    /** {@return the calls to the objective} */
    public long evaluations() {
        return evaluations;
    }

    /** {@return the verdict in words, the held variables and the first standard errors} The wording may change. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(summary);
        if (held.length > 0) {
            text.append(" Held on a bound: ").append(names(held)).append('.');
        }
        if (verdict == Verdict.POSITIVE_DEFINITE) {
            double[] errors = standardErrors();
            for (int k = 0; k < Math.min(MAX_LISTED, errors.length); k++) {
                String error = Double.isNaN(errors[k]) ? "held" : Text.format("standard error %.5g", errors[k]);
                text.append(Text.format("%n  x[%d]: %s", chosen[k], error));
            }
            text.append(errors.length > MAX_LISTED ? Text.format("%n  and %d more", errors.length - MAX_LISTED) : "");
        }
        return text.toString();
    }

    private static String names(int[] variables) {
        String listed = Arrays.stream(variables)
                .limit(MAX_LISTED)
                .mapToObj(i -> "x[" + i + "]")
                .collect(Collectors.joining(", "));
        return variables.length > MAX_LISTED ? listed + " and " + (variables.length - MAX_LISTED) + " more" : listed;
    }
}
