package io.github.secant4j.autodiff;

import java.nio.IntBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Sorts terms into shapes as they are added. A long expression that an earlier term has used becomes a leaf and goes on
 * the tape. No long expression is therefore walked more than twice, and a recurrence sets up in linear time.
 */
final class Tracer {
    /** A longer term, such as a whole recurrence, is likely to be alone, and would need a column for every leaf. */
    private static final int MAX_SHORT_NODES = 1024;

    /** So many long terms of one shape go on the tape before the shape gets a batch. */
    private static final int MAX_TAPED_TERMS = 4;

    private final Tape tape;

    /** Keyed by their code, and in order of first appearance, so that sums are always taken in the same order. */
    private final Map<IntBuffer, Shape> shapes = new LinkedHashMap<>();

    private final Deque<Expr> path = new ArrayDeque<>();
    private final List<Expr> nodes = new ArrayList<>();
    private final IntList code = new IntList();
    private Shape previous = new Shape(new int[0]);
    private int term;

    Tracer(Tape tape) {
        this.tape = tape;
    }

    int terms() {
        return term;
    }

    void add(Expr root) {
        listNodes(root);
        if (!code.holds(previous.code)) {
            previous = shapes.computeIfAbsent(IntBuffer.wrap(code.toArray()), key -> new Shape(key.array()));
        }
        if (nodes.size() > MAX_SHORT_NODES && previous.taped < MAX_TAPED_TERMS) {
            previous.taped++;
            tape.addTerm(term, tape.place(root));
        } else {
            previous.add(term, nodes, tape);
        }
        term++;
    }

    List<Batch> compile() {
        List<Batch> batches = new ArrayList<>();
        for (Shape shape : shapes.values()) {
            if (shape.terms.size() > 0) {
                new ShapeCompiler(shape, tape).compile().ifPresent(batches::add);
            }
        }
        tape.finish();
        return List.copyOf(batches);
    }

    /** Lists each node once, in post-order. The stack is explicit, since a term may be millions of nodes deep. */
    private void listNodes(Expr root) {
        nodes.clear();
        code.clear();
        path.push(root);
        while (!path.isEmpty()) {
            Expr node = path.element();
            if (node.term >= 0 && node.isLong()) {
                list(path.pop(), Op.SHARED, 0, 0, 0);
                continue;
            }
            Expr next = isPending(node.a) ? node.a : isPending(node.b) ? node.b : isPending(node.c) ? node.c : null;
            if (next != null) {
                path.push(next);
            } else {
                int a = positionOf(node.a, 0);
                list(path.pop(), node.op, a, positionOf(node.b, a), positionOf(node.c, a));
            }
        }
    }

    @SuppressWarnings("EnumOrdinal") // The code never leaves this JVM.
    private void list(Expr node, Op op, int a, int b, int c) {
        node.term = term;
        node.position = nodes.size();
        nodes.add(node);
        code.add(op.ordinal());
        code.add(a);
        code.add(b);
        code.add(c);
    }

    private boolean isPending(@Nullable Expr operand) {
        return operand != null && operand.term != term;
    }

    private static int positionOf(@Nullable Expr operand, int absent) {
        return operand == null ? absent : operand.position;
    }
}
