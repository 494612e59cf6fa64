package io.github.secant4j.lbfgs.internal.initial.multigrid;

import io.github.secant4j.internal.kernel.Kernels;
import io.github.secant4j.lbfgs.internal.initial.graph.IndexLists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The vectors of little energy that the next level must be able to represent (Vaněk, Mandel and Brezina 1996): a
 * constant for each field, and any others that are known, such as a solid's rotations.
 */
final class NearNullSpace {
    /** The field of an unknown that carries one of the other vectors. */
    private static final int NO_FIELD = -1;

    /** A vector adds nothing to an aggregate if the earlier ones leave less than this part of it. */
    private static final double DEPENDENT = 1e-7;

    /** The rows of node k are those from {@code nodeStarts[k]} up to the next node's. */
    private final int[] nodeStarts;

    private final int[] fields;
    private final int fieldCount;
    private final double[][] others;

    NearNullSpace(int[] nodeStarts, int[] fields, int fieldCount, double[][] others) {
        this.nodeStarts = nodeStarts;
        this.fields = fields;
        this.fieldCount = fieldCount;
        this.others = others;
    }

    /** Whether it is the one constant of a scalar problem, whose nodes are its rows. */
    boolean isConstant() {
        return fieldCount == 1;
    }

    NearNullSpace with(double[][] vectors) {
        return new NearNullSpace(nodeStarts, fields, fieldCount, vectors);
    }

    /** The matrix of the nodes, which aggregation works on: minus the size of the trace of each block. */
    LevelMatrix ofNodes(LevelMatrix matrix) {
        if (isConstant()) {
            return matrix;
        }
        int count = nodeStarts.length - 1;
        int[] nodeOf = new int[matrix.size()];
        IntStream.range(0, count).forEach(node -> Arrays.fill(nodeOf, nodeStarts[node], nodeStarts[node + 1], node));
        SparseRows rows = matrix.offDiagonal;
        RowAccumulator traces = new RowAccumulator(count, count, rows.entries() / (fieldCount * fieldCount));
        for (int node = 0; node < count; node++) {
            for (int i = nodeStarts[node]; i < nodeStarts[node + 1]; i++) {
                for (int p = rows.starts[i]; p < rows.starts[i + 1] && fields[i] != NO_FIELD; p++) {
                    if (fields[rows.columns[p]] == fields[i]) {
                        traces.add(nodeOf[rows.columns[p]], -Math.abs(rows.values[p]));
                    }
                }
            }
            traces.endRow();
        }
        return new LevelMatrix(traces.result(), new double[count], new double[count]);
    }

    /** P₀ and the space of the next level, with P₀·(its vectors) = these vectors. */
    record Tentative(SparseRows prolongator, NearNullSpace coarse) {}

    /** Orthogonalises the vectors on each aggregate, which becomes a node with an unknown for each that is left. */
    Tentative coarsen(LevelMatrix matrix, int[] aggregateOfNode, int aggregates) {
        int n = matrix.size();
        int[] aggregateOf = new int[n];
        for (int node = 0; node < aggregateOfNode.length; node++) {
            for (int i = nodeStarts[node]; i < nodeStarts[node + 1]; i++) {
                boolean coupled = matrix.offDiagonal.starts[i] < matrix.offDiagonal.starts[i + 1];
                aggregateOf[i] = coupled && aggregateOfNode[node] >= 0 ? aggregateOfNode[node] : aggregates;
            }
        }
        IndexLists members = IndexLists.ofGroups(aggregateOf, aggregates + 1);
        int width = fieldCount + others.length;
        RowAccumulator columns = new RowAccumulator(width * aggregates, n, n * (1 + others.length));
        int[] coarseStarts = new int[aggregates + 1];
        int[] coarseFields = new int[width * aggregates];
        double[][] coarseOthers = new double[others.length][width * aggregates];
        int size = 0;
        for (int a = 0; a < aggregates; a++) {
            int[] rows = Arrays.copyOfRange(members.items, members.starts[a], members.starts[a + 1]);
            List<double[]> basis = new ArrayList<>();
            for (int k = 0; k < width; k++) {
                double[] v = restricted(k, rows);
                double before = Math.sqrt(dot(v, v));
                for (int b = 0; b < basis.size() && k >= fieldCount; b++) {
                    coarseOthers[k - fieldCount][coarseStarts[a] + b] = projectOut(basis.get(b), v);
                }
                if (Math.sqrt(dot(v, v)) > DEPENDENT * before) {
                    double unit = k < fieldCount ? 1 : Math.sqrt(dot(v, v) / rows.length);
                    for (int m = 0; m < rows.length; m++) {
                        v[m] /= unit;
                        if (v[m] != 0) {
                            columns.add(rows[m], v[m]);
                        }
                    }
                    if (k >= fieldCount) {
                        coarseOthers[k - fieldCount][size] = unit;
                    }
                    columns.endRow();
                    basis.add(v);
                    coarseFields[size++] = k < fieldCount ? k : NO_FIELD;
                }
            }
            coarseStarts[a + 1] = size;
        }
        return new Tentative(
                columns.result().transposed(n),
                new NearNullSpace(coarseStarts, Arrays.copyOf(coarseFields, size), fieldCount, coarseOthers));
    }

    Tiles.Layout layout() {
        return new Tiles.Layout(nodeStarts);
    }

    int size() {
        return fields.length;
    }

    private double[] restricted(int k, int[] rows) {
        double[] v = new double[rows.length];
        Arrays.setAll(v, m -> k >= fieldCount ? others[k - fieldCount][rows[m]] : fields[rows[m]] == k ? 1 : 0);
        return v;
    }

    /** Returns the multiple of the direction that it has taken out of v. */
    private static double projectOut(double[] direction, double[] v) {
        double share = dot(direction, v) / dot(direction, direction);
        Arrays.setAll(v, m -> v[m] - share * direction[m]);
        return share;
    }

    private static double dot(double[] a, double[] b) {
        return Kernels.active().dot(a, b, 0, a.length);
    }
}
