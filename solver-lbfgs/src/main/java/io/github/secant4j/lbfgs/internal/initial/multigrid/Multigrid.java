package io.github.secant4j.lbfgs.internal.initial.multigrid;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.lbfgs.internal.initial.graph.IndexLists;
import io.github.secant4j.lbfgs.internal.initial.graph.Nodes;
import io.github.secant4j.lbfgs.internal.initial.graph.VertexOrders;
import io.github.secant4j.lbfgs.internal.initial.probing.HessianEstimate.Forms;
import io.github.secant4j.lbfgs.internal.initial.probing.SparseSolver;
import java.util.Arrays;

/** Applies M⁻¹ nearly, as one cycle over a {@link Hierarchy}. Set-up and cycle take time linear in the entries of M. */
public final class Multigrid implements SparseSolver {
    /**
     * Multigrid needs couplings that are mostly negative, as a Laplacian's are. This part may be positive. With half of
     * it denoising took twice the evaluations; twice changed no choice.
     */
    private static final double MAX_POSITIVE_SHARE = 0.2;

    /** A solid has three rotations. More vectors would need larger tiles. */
    private static final int MAX_ROTATIONS = 3;

    /** So thick a separator also keeps the halves of the second level of a plane mesh apart. */
    private static final int SEPARATOR_LAYERS = 4;

    /**
     * Set-up copies a matrix of nodes into tiles. A beam ran out of heap with 1.35 times the bytes, and not with this.
     */
    private static final double PEAK_OF_TILES = 1.7;

    private final IndexLists graph;
    private final Nodes nodes;
    private final Vectors vectors;
    private final Hierarchy hierarchy;
    private IndexLists members = IndexLists.EMPTY;
    private int[] order = {};
    private double setUpWork;

    /** V, where the finest level is VMV. */
    private double[] units;

    public Multigrid(IndexLists graph, Nodes nodes, Vectors vectors) {
        this.graph = graph;
        this.nodes = nodes;
        this.vectors = vectors;
        units = new double[graph.count()];
        hierarchy = new Hierarchy(vectors);
    }

    /** About what set-up holds at once: the matrix, the prolongator, their product and the next level. */
    public static double bytes(int n, double pairs) {
        return 200.0 * n + 110 * pairs;
    }

    /** What the heap must spare for it. */
    public static double peakBytes(int n, double pairs, boolean hasNodes) {
        return (hasNodes ? PEAK_OF_TILES : 1) * bytes(n, pairs);
    }

    public static boolean suits(IndexLists graph, Nodes nodes, double[] diagonal, double[] edges, double[] h) {
        return new Fields(graph, nodes, diagonal, edges, h).positiveShare() <= MAX_POSITIVE_SHARE;
    }

    @Override
    public boolean factor(double[] diagonal, double[] edges, double[] h, double[] prior, double[] inverseDiagonal) {
        hierarchy.clear();
        if (members == IndexLists.EMPTY) {
            int[] local = VertexOrders.local(nodes.graph, 2);
            boolean shared = graph.items.length >= 2 * Halves.SHARED_FROM;
            members = nodes.inOrder(shared ? VertexOrders.bisected(nodes.graph, local, SEPARATOR_LAYERS) : local);
        }
        order = members.items;
        vectors.resources.poll();
        FinestLevel finest = new FinestLevel(graph, order, diagonal, edges, h, prior, nodes.size == 1);
        units = finest.units;
        vectors.resources.poll();
        int[] fields = nodes.size == 1 ? new int[order.length] : new Fields(graph, nodes, diagonal, edges, h).of;
        NearNullSpace constants = new NearNullSpace(
                members.starts, Arrays.stream(order).map(i -> fields[i]).toArray(), nodes.size, new double[0][]);
        Products products = new Products(vectors);
        boolean built = hierarchy.build(finest.matrix, constants, products);
        int rotations = built ? Math.min(MAX_ROTATIONS, nodes.size * (nodes.size - 1) / 2) : 0;
        double[][] smooth = new SlowErrors(hierarchy, vectors, products).find(rotations);
        if (smooth.length > 0) {
            built = hierarchy.build(finest.matrix, constants.with(smooth), products);
        }
        setUpWork = products.work;
        double[] shifted = hierarchy.finest().diagonal;
        for (int k = 0; k < order.length; k++) {
            inverseDiagonal[order[k]] = units[k] / shifted[k] * units[k];
        }
        return built;
    }

    @Override
    public void solve(double[] z) {
        Level finest = hierarchy.finest();
        finest.halves.inAnyOrder(order.length, (from, to) -> {
            for (int k = from; k < to; k++) {
                finest.b[k] = units[k] * z[order[k]];
            }
        });
        hierarchy.cycle();
        finest.halves.inAnyOrder(order.length, (from, to) -> {
            for (int k = from; k < to; k++) {
                z[order[k]] = units[k] * finest.x[k];
            }
        });
    }

    @Override
    public double setUpWork() {
        return setUpWork;
    }

    @Override
    public double solveWork() {
        return hierarchy.cycleWork();
    }

    /**
     * With c = sᵀMs and r = y − (sᵀy/c)·Ms, yᵀM⁻¹y = (sᵀy)²/c + rᵀM⁻¹r. B stands in for M⁻¹ in the last term only, so
     * that an exact M has a fit of 1 however rough the cycle is.
     */
    @Override
    public Forms forms(double[] s, double[] y, double sy) {
        Level finest = hierarchy.finest();
        finest.halves.inAnyOrder(order.length, (from, to) -> {
            for (int k = from; k < to; k++) {
                finest.x[k] = s[order[k]] / units[k];
            }
        });
        double c = finest.multiply();
        double multiple = sy / c;
        finest.halves.inAnyOrder(order.length, (from, to) -> {
            for (int k = from; k < to; k++) {
                finest.b[k] = units[k] * y[order[k]] - multiple * finest.b[k];
            }
        });
        return new Forms(c, multiple * sy + hierarchy.descend());
    }

    @Override
    public String description() {
        return "multigrid with " + hierarchy.depth() + (hierarchy.depth() == 1 ? " level" : " levels");
    }

    @Override
    public void transfer(StateIo io) {
        // Older files were ordered by their scalar graph.
        order = io.version() >= 3 ? IndexLists.transferOrder(io, order, units.length) : VertexOrders.local(graph, 1);
        io.vector("units", units);
        hierarchy.transfer(io);
    }
}
