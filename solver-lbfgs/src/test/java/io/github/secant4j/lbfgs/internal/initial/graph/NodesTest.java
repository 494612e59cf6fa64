package io.github.secant4j.lbfgs.internal.initial.graph;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.secant4j.internal.Resources;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NodesTest {
    private final Random random = new Random(3);

    /** Unknown a of node k is {@code places[size * k + a]}. A part of the entries between nodes is zero by accident. */
    private IndexLists blocks(IntArrayList mesh, int[] places, int size, double missing) {
        IntArrayList ends = new IntArrayList();
        for (int pair = 0; pair < size * size; pair++) {
            for (int k = 0; k < places.length; k += size) {
                ends.add(places[k + pair / size]);
                ends.add(places[k + pair % size]);
            }
            for (int k = 0; k < mesh.size(); k += 2) {
                if (random.nextDouble() >= missing) {
                    ends.add(places[size * mesh.getInt(k) + pair / size]);
                    ends.add(places[size * mesh.getInt(k + 1) + pair % size]);
                }
            }
        }
        return IndexLists.ofEdges(places.length, ends);
    }

    @Test
    void findsTheNodesOfAShuffledMeshAlthoughEntriesAreMissing() {
        for (int size : new int[] {2, 3, 6}) {
            int[] places = IntArrays.shuffle(IntStream.range(0, 512 * size).toArray(), random);
            IntArrayList mesh = Laplacian.grid(false, 8, 8, 8);
            Nodes nodes = Nodes.find(blocks(mesh, places, size, 0.05), new Resources());
            assertThat(nodes.members.count()).isEqualTo(512);
            for (int k = 0; k < places.length; k++) {
                assertThat(nodes.nodeOf[places[k]]).isEqualTo(nodes.nodeOf[places[k - k % size]]);
            }
            assertThat(nodes.wholeBlocks().items).isEqualTo(blocks(mesh, places, size, 0).items);
        }
    }

    @Test
    void aScalarGridAndAWideStencilHaveOneUnknownANode() {
        IntArrayList wide = new IntArrayList();
        for (int i = 83; i < 3200; i++) {
            for (int offset : new int[] {1, 2, 3, 79, 80, 81, 82, 83}) {
                wide.add(i);
                wide.add(i - offset);
            }
        }
        assertThat(Nodes.find(IndexLists.ofEdges(3200, wide), new Resources()).size)
                .isOne();
        assertThat(Nodes.find(IndexLists.ofEdges(3200, Laplacian.grid(false, 80, 40)), new Resources()).size)
                .isOne();
    }

    /** Each new vertex joins the ends of three earlier edges, so degrees follow a power law. */
    @Test
    void aNetworkWithHubsHasOneUnknownANode() {
        for (int n = 1000; n < 100_000; n = n * 3 / 2) {
            IntArrayList ends = IntArrayList.of(0, 1);
            for (int k = 6; k < 3 * n; k++) {
                ends.add(ends.getInt(random.nextInt(ends.size())));
                ends.add(k / 3);
            }
            assertThat(Nodes.find(IndexLists.ofEdges(n, ends), new Resources()).size)
                    .isOne();
        }
    }

    @Test
    void aBisectionLeavesTwoHalvesThatAreNotCoupled() {
        IndexLists grid = IndexLists.ofEdges(400, Laplacian.grid(true, 20, 20));
        int[] order = VertexOrders.bisected(grid, IntStream.range(0, 400).toArray(), 2);
        // The rows 10, 11, 18 and 19 of the torus lie within two edges of its first half.
        assertThat(order)
                .isEqualTo(IntStream.of(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 12, 13, 14, 15, 16, 17, 10, 11, 18, 19)
                        .flatMap(row -> IntStream.range(20 * row, 20 * row + 20))
                        .toArray());
    }
}
