package io.github.secant4j;

import java.io.IOException;

/** Keeps a run's checkpoints somewhere other than in a local file, such as on HDFS or S3. */
@FunctionalInterface
public interface CheckpointStore {

    /**
     * Stores the run, by opening a stream and passing it to {@link Run#saveTo}. It should replace the previous
     * checkpoint only once the new one is whole. After an interrupt it is called with the thread's flag set.
     *
     * @param run the run, which must not be driven from here
     * @throws IOException if it cannot be stored; the run is unharmed
     */
    void save(Run run) throws IOException;
}
