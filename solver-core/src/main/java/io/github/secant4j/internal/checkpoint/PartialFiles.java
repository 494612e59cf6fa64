package io.github.secant4j.internal.checkpoint;

import java.io.File;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The files that checkpoints are written to before they are renamed: {@code NAME.PROCESS-TOKEN-SERIAL.partial}. */
final class PartialFiles {
    private static final long PROCESS = ProcessHandle.current().pid();

    /** Tells this process from an earlier one with the same number, as a restarted container has. */
    private static final String TOKEN =
            Integer.toHexString(ThreadLocalRandom.current().nextInt());

    private static final AtomicLong SERIAL = new AtomicLong();

    private PartialFiles() {}

    /** A name of its own, so that two writers never interleave in one file. */
    static Path nameFor(Path file) {
        return file.resolveSibling(
                file.getFileName() + "." + PROCESS + "-" + TOKEN + "-" + SERIAL.incrementAndGet() + ".partial");
    }

    /** Deletes what killed writers of this checkpoint left behind. What cannot be deleted does not stop a save. */
    static void deleteAbandoned(Path file) {
        Pattern partial =
                Pattern.compile(Pattern.quote(file.getFileName() + ".") + "(\\d{1,18})-(\\p{XDigit}+)-\\d+\\.partial");
        File directory = file.toFile().getAbsoluteFile().getParentFile();
        String[] names = directory == null ? null : directory.list();
        for (String name : names == null ? new String[0] : names) {
            Matcher writer = partial.matcher(name);
            if (writer.matches() && !isAlive(Long.parseLong(writer.group(1)), writer.group(2))) {
                new File(directory, name).delete();
            }
        }
    }

    private static boolean isAlive(long process, String token) {
        return process == PROCESS
                ? token.equals(TOKEN)
                : ProcessHandle.of(process).isPresent();
    }
}
