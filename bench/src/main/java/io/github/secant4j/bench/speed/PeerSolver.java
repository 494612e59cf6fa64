package io.github.secant4j.bench.speed;

import io.github.secant4j.bench.run.Limits;
import io.github.secant4j.bench.run.Parameters;
import io.github.secant4j.bench.run.RunRecord;
import io.github.secant4j.bench.run.Solver;
import io.github.secant4j.bench.run.UsageException;
import io.github.secant4j.problems.Problem;
import java.util.Optional;

/** A peer as a named method. It takes the parameters {@code m} and {@code seconds}, which caps one run's time. */
public class PeerSolver implements Solver {
    private static final double DEFAULT_SECONDS = 30;

    private final String name;
    private final String description;
    private final Peer peer;
    private final int memory;
    private final double seconds;

    public PeerSolver(String name, String description, Peer peer) {
        this(name, description, peer, IterationMeter.MEMORY, DEFAULT_SECONDS);
    }

    private PeerSolver(String name, String description, Peer peer, int memory, double seconds) {
        this.name = name;
        this.description = description;
        this.peer = peer;
        this.memory = memory;
        this.seconds = seconds;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String description() {
        return description;
    }

    PeerSolver within(double cap) {
        return new PeerSolver(name, description, peer, memory, cap);
    }

    Peer peer() {
        return peer;
    }

    @Override
    public Solver with(Parameters parameters) {
        int pairs = peer.hasMemory() ? parameters.integer("m").orElse(memory) : memory;
        double cap = parameters.number("seconds").orElse(seconds);
        UsageException.require(pairs >= 1, "m", pairs, "be at least 1");
        UsageException.require(cap > 0, "seconds", cap, "be positive");
        return new PeerSolver(name, description, peer, pairs, cap);
    }

    @Override
    public Optional<String> refusal(Problem problem) {
        return peer.refusal(problem);
    }

    @Override
    public RunRecord solve(Problem problem, double[] start, Limits limits) {
        return new PeerRun(problem, start, limits, seconds).finish(peer, memory);
    }
}
