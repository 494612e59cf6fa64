package io.github.secant4j.lbfgs.internal.initial.band;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.lbfgs.internal.initial.probing.HessianEstimate;
import io.github.secant4j.lbfgs.internal.initial.probing.ProbeConsistency;

/**
 * A band of half-width w, which a {@link BandwidthDetector} finds. Probe p moves the variables j ≡ p modulo the number
 * of probes. With 2w + 1 probes each entry is measured twice (Curtis, Powell and Reid 1974), which confines the harm of
 * noise and of entries outside the band. Without those, w + 1 probes do, by substitution (Powell and Toint 1979).
 */
public final class BandEstimate implements HessianEstimate {
    /**
     * Whether substitution can be used. Its residual reveals noise, but not an entry outside the band, which corrupts
     * every entry between its column and its row. So after a poor fit one round measures directly, and decides.
     */
    private enum Trust {
        UNTESTED,
        DOUBTED,
        CONFIRMED,
        LOST
    }

    private final int n;
    private final int maxWidth;

    private final BandwidthDetector detector;
    private final BandFactor band;
    private int detections;
    private boolean detecting;
    private int width;
    private boolean exact = true;
    private Trust trust = Trust.UNTESTED;
    private int probe;

    /** Σ(hᵢ(Mᵢⱼ − Mⱼᵢ)hⱼ)² over this round's direct measurements. */
    private double asymmetry;

    public BandEstimate(int n, int maxHalfWidth) {
        this.n = n;
        maxWidth = Math.min(maxHalfWidth, n - 1);
        width = maxWidth;
        detector = new BandwidthDetector(n, maxWidth);
        band = new BandFactor(n, maxWidth);
        detecting = !isWhole();
    }

    public static double bytes(int n, int maxHalfWidth) {
        double diagonals = Math.min(maxHalfWidth + 1.0, n);
        return Double.BYTES * diagonals * (n + 2 * diagonals);
    }

    public int maxHalfWidth() {
        return maxWidth;
    }

    /** Whether there is room for the whole Hessian, so that there is nothing to look for. */
    private boolean isWhole() {
        return maxWidth == n - 1;
    }

    private boolean substitutes() {
        return exact && (trust == Trust.UNTESTED || trust == Trust.CONFIRMED) && !isWhole();
    }

    @Override
    public int cost() {
        return detecting ? 1 : Math.min(n, substitutes() ? width + 1 : 2 * width + 1);
    }

    @Override
    public Work work() {
        double entries = n * (2.0 * width + 1);
        return new Work(entries, 0, entries * (width + 1) / 4, entries);
    }

    @Override
    public void begin() {
        probe = 0;
        asymmetry = 0;
    }

    @Override
    public void displace(double[] h, double[] displacement) {
        if (detecting) {
            detector.displace(detections, h, displacement);
            return;
        }
        for (int j = probe, stride = cost(); j < n; j += stride) {
            displacement[j] = h[j];
        }
    }

    @Override
    public Verdict record(double[] h, double[] displacement, double[] change) {
        if (detecting) {
            detections++;
            return plan(detector.read(h, displacement, change));
        }
        if (probe == 0) {
            band.clear(width);
        }
        for (int j = probe, stride = cost(); j < n; j += stride) {
            h[j] = displacement[j];
        }
        if (substitutes()) {
            storeSums(change);
        } else {
            measureColumns(h, change);
        }
        return ++probe < cost() ? Verdict.UNFINISHED : finish(h);
    }

    private Verdict plan(BandwidthDetector.Finding finding) {
        if (finding.width() < 0) {
            return Verdict.USELESS;
        }
        detecting = false;
        width = finding.width();
        exact = finding.exact();
        return Verdict.REPLANNED;
    }

    /** Row i saw its entry k places to the right, plus the one w + 1 − k places to the left. */
    private void storeSums(double[] change) {
        for (int k = 0; k <= width; k++) {
            double[] diagonal = band.diagonals[k];
            for (int i = Math.floorMod(probe - k, width + 1); i < n; i += width + 1) {
                diagonal[i] = change[i];
            }
        }
    }

    /** Stores the plain change of an entry seen first, since the other variable's step is not known before it moves. */
    private void measureColumns(double[] h, double[] change) {
        int stride = cost();
        for (int offset = -width; offset <= width; offset++) {
            double[] diagonal = band.diagonals[Math.abs(offset)];
            boolean seen = Math.floorMod(probe + offset, stride) < probe;
            for (int j = probe; j < n; j += stride) {
                int i = j + offset;
                if (i < 0 || i >= n) {
                    continue;
                }
                int at = Math.min(i, j);
                if (seen) {
                    double one = h[i] * change[i];
                    double other = h[j] * diagonal[at];
                    boolean held = h[i] == 0 || h[j] == 0;
                    asymmetry += held ? 0 : (one - other) * (one - other);
                    diagonal[at] = held ? 0 : ProbeConsistency.reconcile(one, other);
                } else {
                    diagonal[at] = change[i];
                }
            }
        }
    }

    private Verdict finish(double[] h) {
        double[] main = band.diagonals[0];
        double size = 0;
        for (int i = 0; i < n; i++) {
            main[i] *= h[i];
            size += Math.abs(main[i]) / n;
        }
        if (!substitutes()) {
            boolean clean = exact && Math.sqrt(asymmetry / n) <= ProbeConsistency.CLEAN * size;
            if (trust == Trust.DOUBTED) {
                trust = clean ? Trust.CONFIRMED : Trust.LOST;
            }
            return clean ? Verdict.CLEAN : Verdict.BLURRED;
        }
        if (substitute(h) <= ProbeConsistency.SUBSTITUTABLE * size) {
            return Verdict.CLEAN;
        }
        trust = Trust.LOST;
        begin();
        return Verdict.REPLANNED;
    }

    /** Takes the known entry out of each sum. Returns the most that is left where no entry can be: the error. */
    private double substitute(double[] h) {
        double error = 0;
        for (int i = 0; i < n; i++) {
            for (int k = 1; k <= width; k++) {
                int back = width + 1 - k;
                double entry = h[i] * band.diagonals[k][i] - (i >= back ? band.diagonals[back][i - back] : 0);
                if (i + k >= n || h[i + k] == 0) {
                    error = Math.max(error, Math.abs(entry));
                    entry = 0;
                }
                band.diagonals[k][i] = entry;
            }
        }
        return error;
    }

    @Override
    public double[] diagonal() {
        return band.diagonals[0];
    }

    @Override
    public boolean factor(double[] h, double[] prior, double[] inverseDiagonal) {
        return band.factor(h, prior, inverseDiagonal);
    }

    @Override
    public void doubt() {
        if (trust == Trust.UNTESTED && substitutes()) {
            trust = Trust.DOUBTED;
        }
    }

    @Override
    public void distrust() {
        detecting = !isWhole();
    }

    @Override
    public void solve(double[] z) {
        band.solve(z);
    }

    @Override
    public Forms forms(double[] s, double[] y, double sy, double[] work) {
        return new Forms(band.form(s, work), band.inverseForm(y, work));
    }

    @Override
    public String description() {
        return isWhole()
                ? "in full, with a Cholesky factor"
                : "as a band of half-width " + width + ", with a Cholesky factor";
    }

    @Override
    public void transfer(StateIo io) {
        detections = io.count("scoutings", detections);
        detecting = io.flag("scouting", detecting);
        width = io.count("plannedWidth", width, maxWidth);
        exact = io.flag("exact", exact);
        trust = io.choice("trust", trust);
        probe = io.count("probe", probe, n);
        asymmetry = io.number("asymmetry", asymmetry);
        band.transfer(io);
    }
}
