package io.github.secant4j.bench.peers;

import io.github.secant4j.bench.peers.BreezePeer.Algorithm;
import io.github.secant4j.bench.speed.PeerSolver;

/** The peers' names, as the classes that the service loader needs. */
public final class PeerMethods {
    private PeerMethods() {}

    public static final class Smile extends PeerSolver {
        public Smile() {
            super("smile", "Smile 3.1.1's L-BFGS", new SmilePeer());
        }
    }

    public static final class Breeze extends PeerSolver {
        public Breeze() {
            super(
                    "breeze",
                    "Breeze 2.1.0's LBFGS; its LBFGSB for bounds, and its OWLQN for an L1 penalty",
                    new BreezePeer(Algorithm.FITTING));
        }
    }

    public static final class BreezeLbfgsb extends PeerSolver {
        public BreezeLbfgsb() {
            super("breeze-lbfgsb", "Breeze 2.1.0's LBFGSB, with or without bounds", new BreezePeer(Algorithm.LBFGSB));
        }
    }

    public static final class BreezeOwlqn extends PeerSolver {
        public BreezeOwlqn() {
            super("breeze-owlqn", "Breeze 2.1.0's OWLQN, with or without L1", new BreezePeer(Algorithm.OWLQN));
        }
    }

    public static final class CommonsMath extends PeerSolver {
        public CommonsMath() {
            super("commons-math", "Commons Math 3.6.1's Polak-Ribiere conjugate gradient", new CommonsMathPeer());
        }
    }
}
