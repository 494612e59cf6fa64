package io.github.secant4j;

import io.github.secant4j.internal.Text;
import java.util.List;

/** What a {@link GradientCheck} found. {@link #toString()} gives it in words. Immutable. */
public final class GradientReport {
    /** The outcome of a check. */
    public enum Verdict {
        /** The values confirm the gradient, as closely as they can be measured. */
        AGREES,

        /** The values contradict the gradient, or it is not finite where f is. */
        DISAGREES,

        /** The values are too noisy, too rough or not finite around the point, so they say neither. */
        INCONCLUSIVE
    }

    /** An entry of the gradient that the values contradict. */
    public static final class Suspect {
        private final int index;
        private final double claimed;
        private final double measured;
        private final double uncertainty;

        Suspect(int index, double claimed, double measured, double uncertainty) {
            this.index = index;
            this.claimed = claimed;
            this.measured = measured;
            this.uncertainty = uncertainty;
        }

        /** {@return the entry's position, from 0} */
        public int index() {
            return index;
        }

        /** {@return the entry as the objective gave it} */
        public double claimed() {
            return claimed;
        }

        /** {@return the partial derivative that the values show} It is NaN if the claim is not finite. */
        public double measured() {
            return measured;
        }

        /** {@return how far off the measurement may be} It is NaN if the claim is not finite. */
        public double uncertainty() {
            return uncertainty;
        }

        /** {@return the entry, its claim and its measurement} */
        @Override
        public String toString() {
            String claim = Text.format("gradient[%d] is %+.7g", index, claimed);
            return Double.isNaN(measured)
                    ? claim
                    : claim + Text.format(", but the values show %+.7g +/- %.2g", measured, uncertainty);
        }
    }

    private final Verdict verdict;
    private final List<Suspect> suspects;
    private final int evaluations;
    private final List<String> notes;

    GradientReport(Verdict verdict, List<Suspect> suspects, int evaluations, List<String> notes) {
        this.verdict = verdict;
        this.suspects = List.copyOf(suspects);
        this.evaluations = evaluations;
        this.notes = List.copyOf(notes);
    }

    /** {@return the outcome} */
    public Verdict verdict() {
        return verdict;
    }

    /** {@return whether the verdict is {@link Verdict#AGREES}} */
    public boolean passed() {
        return verdict == Verdict.AGREES;
    }

    /**
     * {@return up to five wrong entries, the largest error first} Others may be wrong too. An error that is spread too
     * thinly to show in any one entry leaves the list empty.
     */
    public List<Suspect> suspects() {
        return suspects;
    }

    /** {@return the calls to the objective that the check made} */
    public int evaluations() {
        return evaluations;
    }

    /** {@return the verdict, the wrong entries and each direction's measurement, a line each} */
    @Override
    public String toString() {
        String headline = switch (verdict) {
            case AGREES -> "The gradient agrees with the values";
            case DISAGREES -> "The gradient disagrees with the values";
            case INCONCLUSIVE -> "The values are too noisy, rough or non-finite here to test the gradient";
        };
        StringBuilder text = new StringBuilder(headline + " (evaluations: " + evaluations + ").");
        suspects.forEach(suspect -> text.append("\n  ").append(suspect));
        notes.forEach(note -> text.append("\n  ").append(note));
        return text.toString();
    }
}
