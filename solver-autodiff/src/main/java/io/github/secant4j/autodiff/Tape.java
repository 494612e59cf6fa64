package io.github.secant4j.autodiff;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The nodes that are computed once an evaluation, one at a time: those that are the same in all terms of a batch, long
 * expressions that terms share, and terms that have no batch. The tape runs forward before the batches, which read its
 * values and add to its adjoints, and backward after them. It does not change once the formula is built.
 */
final class Tape {
    private Op[] ops = new Op[16];

    /** Three for each node: its operands' slots, the first repeated where it has fewer, or a leaf's index. */
    private final IntList operands = new IntList();

    private double[] constants = new double[ops.length];
    private final List<Dot> dots = new ArrayList<>();
    private int size;

    /**
     * The nodes that some term depends on other than through a branch. Any other node is skipped when its adjoint is 0,
     * as it is in a branch not taken. These are not, since 0·∞ must give NaN rather than a wrong slope.
     */
    private final BitSet unconditional = new BitSet();

    /** The slots of the terms that are wholly on the tape. */
    final IntList roots = new IntList();

    /** The numbers of those terms, in the formula's order of adding. */
    final IntList terms = new IntList();

    int size() {
        return size;
    }

    int constant(double value) {
        int slot = append(Op.CONSTANT, 0, 0, 0);
        constants[slot] = value;
        return slot;
    }

    int variable(int index) {
        return append(Op.VARIABLE, index, 0, 0);
    }

    int dot(Dot dot) {
        dots.add(dot);
        return append(Op.DOT, dots.size() - 1, 0, 0);
    }

    int append(Op op, int a, int b, int c) {
        if (size == ops.length) {
            ops = Arrays.copyOf(ops, size + size / 2);
            constants = Arrays.copyOf(constants, ops.length);
        }
        ops[size] = op;
        operands.add(a);
        operands.add(b);
        operands.add(c);
        return size++;
    }

    /** Appends those nodes of an expression that are not yet here, and returns its slot. */
    int place(Expr root) {
        if (root.slot >= 0) {
            return root.slot;
        }
        Deque<Expr> path = new ArrayDeque<>();
        path.push(root);
        while (!path.isEmpty()) {
            Expr node = path.element();
            Expr next = isPending(node.a) ? node.a : isPending(node.b) ? node.b : isPending(node.c) ? node.c : null;
            if (next != null) {
                path.push(next);
            } else {
                int a = slotOf(node.a, 0);
                path.pop().slot = switch (node.op) {
                    case CONSTANT -> constant(node.value());
                    case VARIABLE -> variable(node.index());
                    case DOT -> dot(node.row());
                    default -> append(node.op, a, slotOf(node.b, a), slotOf(node.c, a));
                };
            }
        }
        return root.slot;
    }

    void addTerm(int term, int slot) {
        terms.add(term);
        roots.add(slot);
        markUnconditional(slot);
    }

    void markUnconditional(int slot) {
        unconditional.set(slot);
    }

    /** Once all nodes are here, gives back spare memory and passes the marks down to the operands. */
    void finish() {
        ops = Arrays.copyOf(ops, size);
        constants = Arrays.copyOf(constants, size);
        operands.trim();
        for (int i = size - 1; i >= 0; i--) {
            if (unconditional.get(i) && ops[i] != Op.SELECT && ops[i].isDifferentiated()) {
                forEachOperand(i, unconditional::set);
            }
        }
    }

    void forEachOperand(int slot, IntConsumer action) {
        for (int k = 0; k < ops[slot].arity; k++) {
            action.accept(operands.get(3 * slot + k));
        }
    }

    /** Visits the variables that a node reads directly. */
    void forEachVariable(int slot, IntConsumer action) {
        if (ops[slot] == Op.VARIABLE) {
            action.accept(operands.get(3 * slot));
        } else if (ops[slot] == Op.DOT) {
            dots.get(operands.get(3 * slot)).forEachVariable(action);
        }
    }

    /** An array for the nodes' values, with the constants in place. */
    double[] newValues() {
        return constants.clone();
    }

    /** Computes the values, starts the adjoints, and returns the sum of the tape's own terms. */
    double forward(double[] x, Workspace work) {
        double[] v = work.values;
        for (int i = 0; i < size; i++) {
            int a = operands.get(3 * i);
            int b = operands.get(3 * i + 1);
            v[i] = switch (ops[i]) {
                case CONSTANT -> v[i];
                case VARIABLE -> x[a];
                case DOT -> dots.get(a).value(x);
                case ADD -> v[a] + v[b];
                case MULTIPLY -> v[a] * v[b];
                case SELECT -> Op.select(v[a], v[b], v[operands.get(3 * i + 2)], Double.NaN);
                default -> ops[i].value(v[a], v[b]);
            };
        }
        Arrays.fill(work.adjoints, 0);
        double sum = 0;
        for (int k = 0; k < roots.size(); k++) {
            sum += v[roots.get(k)];
            work.adjoints[roots.get(k)]++;
        }
        return sum;
    }

    void backward(double[] gradient, Workspace work) {
        double[] v = work.values;
        double[] adjoints = work.adjoints;
        for (int i = size - 1; i >= 0; i--) {
            double w = adjoints[i];
            if (w == 0 && !unconditional.get(i) && !isLogOfZero(i, v)) {
                continue;
            }
            Op op = ops[i];
            int a = operands.get(3 * i);
            int b = operands.get(3 * i + 1);
            switch (op) {
                case CONSTANT, MAX, CLAMP -> {}
                case VARIABLE -> gradient[a] += w;
                case DOT -> dots.get(a).addGradient(w, gradient);
                case ADD -> {
                    adjoints[a] += w;
                    adjoints[b] += w;
                }
                case MULTIPLY -> {
                    adjoints[a] += w * v[b];
                    adjoints[b] += w * v[a];
                }
                case SELECT -> adjoints[v[a] > 0 ? b : operands.get(3 * i + 2)] += w;
                default -> {
                    adjoints[a] += op.firstAdjoint(w, v[a], v[b], v[i]);
                    if (op.arity == 2 && ops[b] != Op.CONSTANT) {
                        adjoints[b] += op.secondAdjoint(w, v[a], v[b], v[i]);
                    }
                }
            }
        }
    }

    /** Its adjoint is 0 in a mixture with a weight of zero, which has a slope all the same. */
    private boolean isLogOfZero(int slot, double[] values) {
        return values[slot] == Double.NEGATIVE_INFINITY && (ops[slot] == Op.LOG || ops[slot] == Op.LOG1P);
    }

    /** The nodes at x, for a {@link CarefulEvaluation}. */
    Node[] nodes(double[] x) {
        Node[] nodes = new Node[size];
        for (int i = 0; i < size; i++) {
            int a = operands.get(3 * i);
            nodes[i] = switch (ops[i]) {
                case CONSTANT -> Node.constant(constants[i]);
                case VARIABLE -> Node.variable(a, x);
                case DOT -> Node.dot(dots.get(a), x);
                default -> Node.apply(ops[i], nodes[a], nodes[operands.get(3 * i + 1)], nodes[operands.get(3 * i + 2)]);
            };
        }
        return nodes;
    }

    private static boolean isPending(@Nullable Expr operand) {
        return operand != null && operand.slot < 0;
    }

    private static int slotOf(@Nullable Expr operand, int absent) {
        return operand == null ? absent : operand.slot;
    }
}
