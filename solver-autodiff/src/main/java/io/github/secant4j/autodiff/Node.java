package io.github.secant4j.autodiff;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One operation at one point, as a {@link CarefulEvaluation} holds it. */
final class Node {
    /**
     * Each zero is approached at a rate of its own, ε to the power 1 + k·this for some k below {@link #RATES}. Two
     * different zeros then never cancel, so √u·√v gets no finite slope at the origin. The orders add without rounding.
     */
    private static final double RATE_STEP = 0x1p-30;

    private static final int RATES = 1 << 20;

    final Op op;
    final Wide value;

    /** Whether the data make it the same for all x nearby. No gradient flows through it then. */
    final boolean constant;

    private final long fingerprint;

    /** Null in a leaf. A branch has only the one that it took, and a function of one operand has it twice. */
    final @Nullable Node a;

    final @Nullable Node b;

    /** What a leaf reads, unless it is a constant. */
    final @Nullable Dot row;

    /** For a node on the tape: whether doubles serve for its value and for all slopes below it. */
    boolean fitsDoubles;

    Wide adjoint = Wide.ZERO;

    /** Where the adjoint stopped being finite, or else the first term that adds to it. */
    @Nullable
    Fault origin;

    private Node(
            Op op,
            Wide value,
            boolean constant,
            long fingerprint,
            @Nullable Node a,
            @Nullable Node b,
            @Nullable Dot row) {
        this.op = op;
        this.constant = constant || value.isExact();
        this.value = this.constant && !value.isRegular() ? Wide.exact(value.toDouble()) : value;
        this.fingerprint = this.constant ? Fingerprint.ofConstant(this.value) : fingerprint;
        this.a = a;
        this.b = b;
        this.row = row;
    }

    static Node constant(double value) {
        return new Node(Op.CONSTANT, Wide.exact(value), true, 0, null, null, null);
    }

    static Node variable(int index, double[] x) {
        return new Node(Op.DOT, Wide.of(x[index]), false, Fingerprint.ofVariable(index), null, null, Dot.of(index));
    }

    static Node dot(Dot row, double[] x) {
        Wide sum = Wide.ZERO;
        long fingerprint = 0;
        for (int j = 0; j < row.length(); j++) {
            if (row.weight(j) != 0) {
                Wide weight = Wide.of(row.weight(j));
                sum = sum.plus(weight.times(Wide.of(x[row.variable(j)])));
                long part = Fingerprint.of(
                        Op.MULTIPLY, Fingerprint.ofConstant(weight), Fingerprint.ofVariable(row.variable(j)));
                fingerprint = Fingerprint.of(Op.ADD, fingerprint, part);
            }
        }
        return new Node(Op.DOT, sum, fingerprint == 0 && sum.kind() == 0, fingerprint, null, null, row);
    }

    /** An operation with fewer operands has the first one repeated. */
    static Node apply(Op op, Node a, Node b, Node c) {
        if (op == Op.SELECT) {
            double condition = a.value.toDouble();
            Node taken = condition > 0 ? b : condition <= 0 ? c : a;
            return new Node(op, taken.value, taken.constant, taken.fingerprint, taken, taken, null);
        }
        long fingerprint = Fingerprint.of(op, a.fingerprint, b.fingerprint);
        Wide value = isIndeterminate(op, a, b)
                ? Wide.of(Double.NaN)
                : WideFunctions.value(op, a.value, b.value, a.zeroOrder());
        boolean constant = (a.constant && b.constant)
                || switch (op) {
                    case ADD, SUBTRACT -> fingerprint == 0 && value.kind() == 0;
                    case DIVIDE -> a.fingerprint == b.fingerprint && value.equals(Wide.ONE);
                    case POWER -> b.value.isExactZero() || (a.constant && a.value.equals(Wide.ONE));
                    default -> false;
                };
        return new Node(op, value, constant, fingerprint, a, b, null);
    }

    /**
     * Whether it is 0·∞, 0/0, ∞/∞ or ∞ − ∞, whose limit depends on the path to x. It does not where the data give the
     * zero, nor where {@link Expr#logSumExp} subtracts the shift that it adds again.
     */
    private static boolean isIndeterminate(Op op, Node a, Node b) {
        return switch (op) {
            case ADD, SUBTRACT, MULTIPLY, DIVIDE ->
                Double.isNaN(op.value(a.value.kind(), b.value.kind()))
                        && !a.value.isExactZero()
                        && !(op == Op.MULTIPLY && b.value.isExactZero())
                        && b.op != Op.CLAMP;
            default -> false;
        };
    }

    /** The operands that the gradient flows to. */
    int operands() {
        return constant || !op.isDifferentiated() ? 0 : op == Op.SELECT ? 1 : op.arity;
    }

    Node operand(int k) {
        return Objects.requireNonNull(k == 0 ? a : b);
    }

    Wide slope(int k) {
        Node first = operand(0);
        return k == 0
                ? WideFunctions.firstSlope(op, first.value, operand(1).value, value, first.zeroOrder())
                : WideFunctions.secondSlope(op, first.value, operand(1).value, value, first.zeroOrder());
    }

    boolean isFinite() {
        return Double.isFinite(value.toDouble());
    }

    private double zeroOrder() {
        return 1 + RATE_STEP * (double) (fingerprint % RATES);
    }
}
