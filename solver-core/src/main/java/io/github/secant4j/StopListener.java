package io.github.secant4j;

/** A listener of ours that also hears when a run stops, which is seldom known at its last iteration. */
interface StopListener extends IterationListener {

    /** The key is that of {@link Progress#runKey}. */
    void onStop(Object runKey);

    /** Two listeners, which both hear everything. */
    record Both(IterationListener first, IterationListener second) implements StopListener {
        @Override
        public boolean onIteration(Progress progress) {
            boolean goOn = first.onIteration(progress);
            return second.onIteration(progress) && goOn;
        }

        @Override
        public void onStop(Object runKey) {
            for (IterationListener part : new IterationListener[] {first, second}) {
                if (part instanceof StopListener listener) {
                    listener.onStop(runKey);
                }
            }
        }
    }
}
