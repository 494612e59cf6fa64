package io.github.secant4j.autodiff;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a formula again where doubles gave NaN or infinity. The tape, and each term that doubles fail on, are taken
 * one {@link Node} at a time, so both follow the same rules. What is then still not finite has a {@link Fault}.
 */
final class CarefulEvaluation {
    /**
     * One distinct operation of a batch's terms.
     *
     * @param block where its result goes, among the blocks that a, b and c name
     * @param a for a part that is the same in all terms, its slot on the tape
     * @param column what a leaf that differs between the terms holds
     */
    record Step(
            int block, Op op, int a, int b, int c, @Nullable Column column) {}

    private final double[] x;
    private final double[] gradient;
    private final Node[] shared;
    private double value;
    private @Nullable Fault inValue;
    private @Nullable Fault inSlope;
    private int faultyVariable;

    /** Overwrites the gradient. */
    CarefulEvaluation(Tape tape, List<Batch> batches, double[] x, double[] gradient, Workspace work) {
        this.x = x;
        this.gradient = gradient;
        Arrays.fill(gradient, 0);
        Arrays.fill(work.adjoints, 0);
        shared = tape.nodes(x);
        lendValues(work.values);
        for (int k = 0; k < tape.roots.size(); k++) {
            addRoot(tape.terms.get(k), shared[tape.roots.get(k)]);
        }
        for (Batch batch : batches) {
            // In two steps, since addTerm adds to the value meanwhile.
            double sound = batch.runSound(x, gradient, work, k -> addTerm(batch, k));
            value += sound;
        }
        for (int slot = shared.length - 1; slot >= 0; slot--) {
            if (work.adjoints[slot] != 0) {
                shared[slot].adjoint = shared[slot].adjoint.plus(Wide.of(work.adjoints[slot]));
            }
            backward(shared[slot]);
        }
    }

    double value() {
        return value;
    }

    Optional<String> fault() {
        if (Double.isFinite(value) && Arrays.stream(gradient).allMatch(Double::isFinite)) {
            return Optional.empty();
        }
        if (inValue != null) {
            return Optional.of(inValue.describeValue());
        }
        return Optional.of(
                inSlope != null && Double.isFinite(value)
                        ? inSlope.describeSlope(faultyVariable)
                        : "A sum over the terms of the formula overflows.");
    }

    /**
     * Gives the batches the tape's values. One that doubles cannot hold or differentiate becomes NaN, as does all that
     * is computed from it, so that the terms which read it come here.
     */
    private void lendValues(double[] values) {
        for (int slot = 0; slot < shared.length; slot++) {
            Node node = shared[slot];
            node.fitsDoubles = node.value.isPlain();
            for (int k = 0; k < node.operands(); k++) {
                Node operand = node.operand(k);
                node.fitsDoubles &= operand.constant
                        || (operand.fitsDoubles && Double.isFinite(node.slope(k).toDouble()));
            }
            // The work space keeps the constants from one evaluation to the next.
            if (node.op != Op.CONSTANT) {
                values[slot] = node.fitsDoubles ? node.value.toDouble() : Double.NaN;
            }
        }
    }

    private void addTerm(Batch batch, int k) {
        List<Step> steps = batch.steps;
        Step root = steps.get(steps.size() - 1);
        Node[] nodes = new Node[root.block + 1];
        for (Step step : steps) {
            nodes[step.block] = node(step, k, nodes);
        }
        addRoot(batch.terms.get(k), nodes[root.block]);
        for (int i = steps.size() - 1; i >= 0; i--) {
            if (steps.get(i).op != Op.SHARED) {
                backward(nodes[steps.get(i).block]);
            }
        }
    }

    private Node node(Step step, int k, Node[] nodes) {
        if (step.column instanceof Column.Constants constants) {
            return Node.constant(constants.get(k));
        } else if (step.column instanceof Column.Dots dots) {
            return Node.dot(dots.rows().get(k), x);
        } else if (step.column instanceof Indices indices) {
            return step.op == Op.SHARED ? shared[indices.get(k)] : Node.variable(indices.get(k), x);
        }
        return step.op == Op.SHARED ? shared[step.a] : Node.apply(step.op, nodes[step.a], nodes[step.b], nodes[step.c]);
    }

    private void addRoot(int term, Node root) {
        value += root.value.toDouble();
        if (!root.isFinite() && (inValue == null || term < inValue.term())) {
            inValue = Fault.inValue(term, root);
        }
        addAdjoint(root, Wide.ONE, new Fault(term, root));
    }

    private void backward(Node node) {
        Wide adjoint = node.adjoint;
        if (node.constant || adjoint.isExactZero()) {
            return;
        }
        Fault origin = node.origin;
        if (origin != null && isFinite(adjoint)) {
            origin = new Fault(origin.term(), node);
        }
        node.adjoint = Wide.ZERO;
        node.origin = null;
        for (int k = 0; k < node.operands(); k++) {
            if (!node.operand(k).constant) {
                addAdjoint(node.operand(k), adjoint.times(node.slope(k)), origin);
            }
        }
        if (node.row != null) {
            addGradient(node.row, adjoint, origin);
        }
    }

    private static void addAdjoint(Node node, Wide part, @Nullable Fault origin) {
        if (node.origin == null || (!isFinite(part) && isFinite(node.adjoint))) {
            node.origin = origin;
        }
        node.adjoint = node.adjoint.plus(part);
    }

    private void addGradient(Dot row, Wide adjoint, @Nullable Fault origin) {
        for (int j = 0; j < row.length(); j++) {
            double part = adjoint.times(Wide.exact(row.weight(j))).toDouble();
            gradient[row.variable(j)] += part;
            if (!Double.isFinite(part) && origin != null && (inSlope == null || origin.term() < inSlope.term())) {
                inSlope = origin;
                faultyVariable = row.variable(j);
            }
        }
    }

    private static boolean isFinite(Wide number) {
        return Double.isFinite(number.toDouble());
    }
}
