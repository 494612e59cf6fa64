package io.github.secant4j.autodiff;

import java.util.ArrayList;
import java.util.List;

/** The terms that have the same operations in the same order, and differ only in what their leaves hold. */
final class Shape {
    /** The ints that describe a node: its operation, and the positions of up to three operands. */
    static final int NODE_INTS = 4;

    private static final Op[] OPS = Op.values();

    /** The nodes in post-order, so the root is last. */
    final int[] code;

    /** One for each leaf, in order. */
    final List<Column> columns = new ArrayList<>();

    /** The terms' numbers, in the formula's order of adding. */
    final Indices terms = new Indices();

    /** How many terms of this shape went on the tape instead. */
    int taped;

    Shape(int[] code) {
        this.code = code;
    }

    int nodes() {
        return code.length / NODE_INTS;
    }

    Op op(int node) {
        return OPS[code[NODE_INTS * node]];
    }

    /** The position of operand k, or of the first operand if there are fewer. */
    int operand(int node, int k) {
        return code[NODE_INTS * node + 1 + k];
    }

    void add(int term, List<Expr> nodes, Tape tape) {
        int leaf = 0;
        for (int i = 0; i < nodes.size(); i++) {
            Op op = op(i);
            if (op.arity > 0) {
                continue;
            }
            if (leaf == columns.size()) {
                columns.add(
                        op == Op.CONSTANT ? new Column.Constants() : op == Op.DOT ? new Column.Dots() : new Indices());
            }
            Column column = columns.get(leaf++);
            Expr node = nodes.get(i);
            switch (op) {
                case CONSTANT -> ((Column.Constants) column).add(node.value());
                case DOT -> ((Column.Dots) column).rows().add(node.row());
                default -> ((Indices) column).add(op == Op.SHARED ? tape.place(node) : node.index());
            }
        }
        terms.add(term);
    }
}
