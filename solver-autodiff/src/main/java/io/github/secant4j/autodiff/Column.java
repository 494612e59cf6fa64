package io.github.secant4j.autodiff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** What one leaf of a shape holds in each term. Columns with the same contents are equal. */
sealed interface Column permits Column.Constants, Column.Dots, Indices {

    /** Ends the growth, and gives back spare memory. */
    void finish();

    /** Whether all terms hold the same. */
    boolean isUniform();

    /** Writes the leaf's value in {@code count} terms, starting with term {@code first}, to the front of out. */
    void gather(double[] source, int first, int count, double[] out);

    /** The transpose of {@link #gather}: adds scale·adjoints to the entries of target that those terms read. */
    void scatter(double scale, double[] adjoints, int first, int count, double[] target);

    /** Visits the entries of the source that a term reads. */
    void forEachIndex(int term, IntConsumer action);

    /** Holds a single value until a term differs. */
    final class Constants implements Column {
        private double[] values = new double[1];
        private int size;

        void add(double value) {
            if (size == 0) {
                values[0] = value;
            } else if (!isUniform() || Double.compare(value, values[0]) != 0) {
                if (size >= values.length) {
                    int held = values.length;
                    values = Arrays.copyOf(values, size + size / 2 + 1);
                    Arrays.fill(values, held, size, values[0]);
                }
                values[size] = value;
            }
            size++;
        }

        double get(int term) {
            return values[isUniform() ? 0 : term];
        }

        @Override
        public void finish() {
            values = Arrays.copyOf(values, Math.min(size, values.length));
        }

        @Override
        public boolean isUniform() {
            return values.length == 1;
        }

        @Override
        public void gather(double[] source, int first, int count, double[] out) {
            System.arraycopy(values, first, out, 0, count);
        }

        @Override
        public void scatter(double scale, double[] adjoints, int first, int count, double[] target) {
            // A constant reads no entry.
        }

        @Override
        public void forEachIndex(int term, IntConsumer action) {
            // A constant reads no entry.
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Constants constants && Arrays.equals(values, constants.values);
        }

        @Override
        public int hashCode() {
            return Long.hashCode(Fingerprint.hash(values));
        }
    }

    /** The rows may differ in length and kind. */
    record Dots(List<Dot> rows) implements Column {
        Dots() {
            this(new ArrayList<>());
        }

        @Override
        public void finish() {
            // The spare references are small beside the rows.
        }

        @Override
        public boolean isUniform() {
            return rows.stream().allMatch(rows.get(0)::equals);
        }

        @Override
        public void gather(double[] source, int first, int count, double[] out) {
            for (int k = 0; k < count; k++) {
                out[k] = rows.get(first + k).value(source);
            }
        }

        @Override
        public void scatter(double scale, double[] adjoints, int first, int count, double[] target) {
            for (int k = 0; k < count; k++) {
                rows.get(first + k).addGradient(scale * adjoints[k], target);
            }
        }

        @Override
        public void forEachIndex(int term, IntConsumer action) {
            rows.get(term).forEachVariable(action);
        }
    }
}
