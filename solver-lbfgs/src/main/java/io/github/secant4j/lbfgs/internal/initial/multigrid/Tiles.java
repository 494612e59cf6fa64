package io.github.secant4j.lbfgs.internal.initial.multigrid;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A sparse matrix in dense 3 × 3 tiles, for the products of a set-up with several unknowns a node. A tile takes one
 * lookup for 27 multiplications, where single entries take one each. Each node fills whole tiles, padded with zeros.
 */
record Tiles(SparseRows rows, Layout down, Layout across) {
    static final int SIDE = 3;
    static final int AREA = SIDE * SIDE;

    /** Where the unknowns of a level lie among the rows or columns of the tiles, and which lies in each slot, or −1. */
    static final class Layout {
        private final int[] slots;
        private final int[] unknowns;

        Layout(int[] nodeStarts) {
            slots = new int[nodeStarts[nodeStarts.length - 1]];
            int next = 0;
            for (int node = 0; node + 1 < nodeStarts.length; node++) {
                for (int i = nodeStarts[node]; i < nodeStarts[node + 1]; i++) {
                    slots[i] = next++;
                }
                next = (next + SIDE - 1) / SIDE * SIDE;
            }
            unknowns = new int[next];
            Arrays.fill(unknowns, -1);
            for (int i = 0; i < slots.length; i++) {
                unknowns[slots[i]] = i;
            }
        }

        int tiles() {
            return unknowns.length / SIDE;
        }
    }

    /** The matrix plus a diagonal, which is left out if it is empty. */
    static Tiles of(SparseRows matrix, double[] diagonal, Layout down, Layout across, Products products) {
        SparseRows rows = products.rows(
                down.tiles(), across.tiles(), AREA, Long.MAX_VALUE, matrix.entries() / 6, (tiles, row) -> {
                    for (int a = 0; a < SIDE && down.unknowns[SIDE * row + a] >= 0; a++) {
                        int i = down.unknowns[SIDE * row + a];
                        for (int p = matrix.starts[i]; p < matrix.starts[i + 1]; p++) {
                            int slot = across.slots[matrix.columns[p]];
                            tiles.setInTile(slot / SIDE, SIDE * a + slot % SIDE, matrix.values[p]);
                        }
                        if (diagonal.length > 0) {
                            tiles.setInTile(row, SIDE * a + a, diagonal[i]);
                        }
                    }
                });
        return new Tiles(Objects.requireNonNull(rows), down, across);
    }

    /** I − F·this, for a diagonal F. */
    Tiles relaxation(IntToDoubleFunction factor) {
        double[] values = new double[rows.values.length];
        for (int slot = 0; slot < down.unknowns.length; slot++) {
            int row = slot / SIDE;
            double weight = down.unknowns[slot] < 0 ? 0 : -factor.applyAsDouble(down.unknowns[slot]);
            for (int p = rows.starts[row]; p < rows.starts[row + 1]; p++) {
                int first = AREA * p + SIDE * (slot % SIDE);
                values[first] = weight * rows.values[first];
                values[first + 1] = weight * rows.values[first + 1];
                values[first + 2] = weight * rows.values[first + 2];
                values[first + slot % SIDE] += rows.columns[p] == row ? 1 : 0;
            }
        }
        return new Tiles(new SparseRows(rows.starts, rows.columns, values), down, across);
    }

    /** Null as soon as the product has more than so many tiles. */
    @Nullable
    Tiles times(Tiles right, long maxTiles, Products products) {
        SparseRows product =
                products.rows(down.tiles(), right.across.tiles(), AREA, maxTiles, rows.entries(), (tiles, row) -> {
                    for (int p = rows.starts[row]; p < rows.starts[row + 1]; p++) {
                        tiles.addTileRow(right.rows, rows.columns[p], rows.values, AREA * p);
                    }
                });
        return product == null ? null : new Tiles(product, down, right.across);
    }

    Tiles transposed() {
        // The entries of this one say where each tile came from.
        SparseRows origins = new SparseRows(
                        rows.starts,
                        rows.columns,
                        IntStream.range(0, rows.entries()).asDoubleStream().toArray())
                .transposed(across.tiles());
        double[] values = new double[AREA * rows.entries()];
        for (int p = 0; p < origins.entries(); p++) {
            int from = AREA * (int) origins.values[p];
            for (int k = 0; k < AREA; k++) {
                values[AREA * p + k] = rows.values[from + SIDE * (k % SIDE) + k / SIDE];
            }
        }
        return new Tiles(new SparseRows(origins.starts, origins.columns, values), across, down);
    }

    /** The entries that are not zero. Those on the diagonal go to the array instead, unless it is empty. */
    SparseRows entries(double[] diagonal) {
        int most = AREA * rows.entries();
        SparseRows matrix = new SparseRows(new int[down.slots.length + 1], new int[most], new double[most]);
        int next = 0;
        for (int i = 0; i < down.slots.length; i++) {
            int slot = down.slots[i];
            for (int p = rows.starts[slot / SIDE]; p < rows.starts[slot / SIDE + 1]; p++) {
                for (int b = 0; b < SIDE; b++) {
                    int j = across.unknowns[SIDE * rows.columns[p] + b];
                    double value = rows.values[AREA * p + SIDE * (slot % SIDE) + b];
                    if (j == i && diagonal.length > 0) {
                        diagonal[i] = value;
                    } else if (j >= 0 && value != 0) {
                        matrix.columns[next] = j;
                        matrix.values[next++] = value;
                    }
                }
            }
            matrix.starts[i + 1] = next;
        }
        return matrix;
    }
}
