package io.github.secant4j.autodiff;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Lists the variables of each term. Used once. */
final class Groups {
    /**
     * Shared expressions can make the lists quadratic in the size of the formula. Visits to the tape are limited to
     * these, which fill at most 40 MB, plus an allowance for each node and term.
     */
    private static final long FREE_VISITS = 10_000_000;

    private static final long VISITS_PER_ITEM = 32;

    private final Tape tape;
    private final List<Batch> batches;
    private final int[][] groups;

    /** The variables of each node on the tape that a term reads. */
    private final Map<Integer, int[]> known = new HashMap<>();

    private final IntList members = new IntList();
    private final IntList pending = new IntList();

    // An entry equals the stamp if the current list has taken in that variable or node.
    private final int[] variableStamps;
    private final int[] nodeStamps;
    private int stamp = 1;
    private long visitsLeft;

    Groups(int dimension, Tape tape, List<Batch> batches) {
        this.tape = tape;
        this.batches = batches;
        int batched = batches.stream().mapToInt(batch -> batch.terms.size()).sum();
        groups = new int[tape.terms.size() + batched][];
        variableStamps = new int[dimension];
        nodeStamps = new int[tape.size()];
        visitsLeft = FREE_VISITS + VISITS_PER_ITEM * ((long) tape.size() + groups.length + dimension);
    }

    int[][] list() {
        // In ascending order, so that each step of a recurrence finds the step before it known.
        sharedSlots().stream().forEach(slot -> {
            addNode(slot);
            known.put(slot, take());
        });
        for (int k = 0; k < tape.terms.size(); k++) {
            addNode(tape.roots.get(k));
            groups[tape.terms.get(k)] = take();
        }
        for (Batch batch : batches) {
            List<Pass> leaves = leaves(batch);
            for (int k = 0; k < batch.terms.size(); k++) {
                for (int slot : batch.uniformLeaves) {
                    addNode(slot);
                }
                for (Pass pass : leaves) {
                    pass.leaf().forEachIndex(k, pass.op() == Op.SHARED ? this::addNode : this::addVariable);
                }
                groups[batch.terms.get(k)] = take();
            }
        }
        return groups;
    }

    private BitSet sharedSlots() {
        BitSet slots = new BitSet();
        for (int k = 0; k < tape.roots.size(); k++) {
            slots.set(tape.roots.get(k));
        }
        for (Batch batch : batches) {
            Arrays.stream(batch.uniformLeaves).forEach(slots::set);
            for (Pass pass : leaves(batch)) {
                for (int k = 0; pass.op() == Op.SHARED && k < batch.terms.size(); k++) {
                    pass.leaf().forEachIndex(k, slots::set);
                }
            }
        }
        return slots;
    }

    private static List<Pass> leaves(Batch batch) {
        return batch.passes().stream()
                .filter(pass -> pass.kind() == Pass.Kind.GATHER)
                .toList();
    }

    private void addNode(int root) {
        pending.add(root);
        while (pending.size() > 0) {
            int slot = pending.removeLast();
            if (nodeStamps[slot] == stamp) {
                continue;
            }
            nodeStamps[slot] = stamp;
            int[] variables = known.get(slot);
            if (variables == null) {
                tape.forEachVariable(slot, this::addVariable);
                tape.forEachOperand(slot, pending::add);
            } else {
                for (int variable : variables) {
                    addVariable(variable);
                }
            }
            visitsLeft -= variables == null ? 1 : variables.length - 1;
            if (visitsLeft < 0) {
                throw new IllegalStateException("Many of the " + groups.length
                        + " terms share expressions of many variables, so the Hessian is far from sparse and the"
                        + " groups would be huge. Keep the default initial matrix, or list the groups of the other"
                        + " terms only.");
            }
        }
    }

    private void addVariable(int variable) {
        if (variableStamps[variable] != stamp) {
            variableStamps[variable] = stamp;
            members.add(variable);
        }
    }

    private int[] take() {
        int[] group = members.toArray();
        Arrays.sort(group);
        members.clear();
        stamp++;
        return group;
    }
}
