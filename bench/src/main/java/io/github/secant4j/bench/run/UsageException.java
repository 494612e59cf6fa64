package io.github.secant4j.bench.run;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Bad input. The command line prints the message alone and exits with status 2. */
public final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int SUGGESTIONS = 3;

    public UsageException(String message) {
        super(message);
    }

    public static void require(boolean holds, String name, Object value, String rule) {
        if (!holds) {
            throw new UsageException(name + " is " + value + ", but must " + rule + ".");
        }
    }

    /** Refuses a name, and offers the nearest valid ones. */
    public static UsageException unknown(String kind, String name, Collection<String> valid) {
        String typed = name.toLowerCase(Locale.ROOT);
        List<String> nearest = valid.stream()
                .distinct()
                .sorted(Comparator.comparingDouble(candidate -> distance(typed, candidate)))
                .limit(SUGGESTIONS)
                .toList();
        String offer = nearest.isEmpty() ? "There are none." : "Nearest: " + String.join(", ", nearest) + ".";
        return new UsageException("Unknown " + kind + " '" + name + "'. " + offer + " See bench/run list.");
    }

    /** Edits per character. A name that holds what was typed ranks before any that does not. */
    private static double distance(String typed, String candidate) {
        double edits = LevenshteinDistance.getDefaultInstance().apply(typed, candidate);
        return edits / Math.max(typed.length(), candidate.length()) - (candidate.contains(typed) ? 1 : 0);
    }
}
