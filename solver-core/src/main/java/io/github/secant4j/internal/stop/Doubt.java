package io.github.secant4j.internal.stop;

import java.util.BitSet;
import java.util.stream.Collectors;

/** Why a point is not confirmed, with what to try. A text takes the names of the variables in doubt. */
enum Doubt {
    NONE(""),
    SILENT("The gradient stays exactly 0 for %s, although f changes. To fix a variable, give it equal bounds; if that"
            + " is not meant, run GradientCheck."),
    UNUSED("f is flat in %s. If f should depend on every variable, this is a plateau: start nearer to the answer."),
    PLATEAU("f is flat in %s as far as its noise lets that be measured. This may be a plateau: start nearer to the"
            + " answer, or compute f more exactly."),
    RECEDING("%s grew along a flat valley while f barely fell, so the minimum may lie at infinity. Add a penalty or"
            + " bounds, or start elsewhere."),
    UNSETTLED(
            "The allowance for that ran out before %s settled. The minimum may be very flat, or lie at infinity: add a"
                    + " penalty or bounds, or run again from here."),
    ROUGH("f is not smooth here, or not finite close by. Smooth it, or declare its domain with withBounds."),
    HEAP("The heap had no room for the measurement: raise -Xmx."),
    DOWNWARD("f curves downward here, but steps that way gain nothing visible. This may be a plateau:"
            + " start elsewhere.");

    /** A message names so many variables, and counts the rest. */
    private static final int NAMED = 5;

    private final String text;

    Doubt(String text) {
        this.text = text;
    }

    /** Whether a point under this doubt is still a minimum in the other variables. */
    boolean sparesTheOthers() {
        return this == NONE || this == SILENT || this == UNUSED;
    }

    String about(BitSet variables) {
        String names =
                variables.stream().limit(NAMED).mapToObj(i -> "x[" + i + "]").collect(Collectors.joining(", "));
        int more = variables.cardinality() - NAMED;
        return text.replace("%s", more > 0 ? names + " and " + more + " more" : names);
    }
}
