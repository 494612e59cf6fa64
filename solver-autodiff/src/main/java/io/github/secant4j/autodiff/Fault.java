package io.github.secant4j.autodiff;

import io.github.secant4j.internal.Text;
import java.util.Locale;

/** A term, and the operation in it that is to blame for a number that is not finite. */
record Fault(int term, Node node) {

    /** Follows a value that is not finite down to the operation that made it from finite ones. */
    static Fault inValue(int term, Node root) {
        Node node = root;
        while (node.a != null && Math.max(guilt(node, 0), guilt(node, 1)) > 0) {
            node = node.operand(guilt(node, 1) > guilt(node, 0) ? 1 : 0);
        }
        return new Fault(term, node);
    }

    /** NaN explains more than infinity does. An operand that merely exceeds a double explains only an overflow. */
    private static int guilt(Node node, int k) {
        Node operand = node.operand(k);
        if (operand.isFinite() || (operand.value.isRegular() && !node.value.isRegular())) {
            return 0;
        }
        return Double.isNaN(operand.value.toDouble()) ? 2 : 1;
    }

    String describeValue() {
        return Text.format(
                "Term %d of the formula, counted from 0, is not finite: %s is %s.",
                term, operation(), node.value.toDouble());
    }

    String describeSlope(int variable) {
        return Text.format(
                "Term %d of the formula, counted from 0, has no finite slope in x[%d], because of %s.",
                term, variable, operation());
    }

    private String operation() {
        if (node.a == null) {
            return node.op == Op.CONSTANT ? "a constant" : "a variable or a dot product";
        }
        String second = node.op.arity == 2 ? ", " + node.operand(1).value.toDouble() : "";
        return methodName(node.op) + "(" + node.operand(0).value.toDouble() + second + ")";
    }

    private static String methodName(Op op) {
        return switch (op) {
            case ADD -> "plus";
            case SUBTRACT -> "minus";
            case MULTIPLY -> "times";
            case DIVIDE -> "div";
            case POWER -> "pow";
            case SELECT -> "ifPositive";
            case LOG_GAMMA -> "logGamma";
            case NORMAL_CDF -> "normalCdf";
            case LOG_NORMAL_CDF -> "logNormalCdf";
            default -> op.name().toLowerCase(Locale.ROOT);
        };
    }
}
