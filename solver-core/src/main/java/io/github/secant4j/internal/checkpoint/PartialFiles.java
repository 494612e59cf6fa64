package io.github.secant4j.internal.checkpoint;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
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

    /**
     * After so long unchanged, a file is abandoned even if some process has its writer's number. A writer pauses only
     * to sync, and a slow disk (100 MB/s) takes 360 GB in this time.
     */
    private static final Duration LONGEST_PAUSE = Duration.ofHours(1);

    private PartialFiles() {}

    /** A name of its own, so that two writers never interleave in one file. */
    static Path nameFor(Path file) {
        return file.resolveSibling(
                file.getFileName() + "." + PROCESS + "-" + TOKEN + "-" + SERIAL.incrementAndGet() + ".partial");
    }

    /**
     * Opens a partial file with the group and mode of the file that it will replace. It is a stream, because a
     * FileChannel closes itself on an interrupted thread, just when saving matters most.
     */
    static FileOutputStream open(Path partial, Path target) throws IOException {
        PosixFileAttributes old;
        try {
            old = Files.readAttributes(target, PosixFileAttributes.class);
        } catch (NoSuchFileException | UnsupportedOperationException noModeToKeep) {
            return new FileOutputStream(partial.toFile());
        }
        // Private from the start: whoever opened it now could read it after any change of mode.
        Files.createFile(partial, PosixFilePermissions.asFileAttribute(Set.of(PosixFilePermission.OWNER_WRITE)));
        FileOutputStream out = new FileOutputStream(partial.toFile());
        Set<PosixFilePermission> mode = new HashSet<>(old.permissions());
        try {
            Files.setAttribute(partial, "posix:group", old.group());
        } catch (IOException notAMember) {
            // The old group's rights must not pass to another.
            mode.removeAll(PosixFilePermissions.fromString("---rwx---"));
        }
        try {
            Files.setPosixFilePermissions(partial, mode);
        } catch (IOException ignored) {
            // FAT and some network mounts give all files one mode, and refuse to change it.
        }
        return out;
    }

    /** Deletes what killed writers of this checkpoint left behind. What cannot be deleted does not stop a save. */
    static void deleteAbandoned(Path file) {
        Pattern partial =
                Pattern.compile(Pattern.quote(file.getFileName() + ".") + "(\\d{1,18})-(\\p{XDigit}+)-\\d+\\.partial");
        File directory = file.toFile().getAbsoluteFile().getParentFile();
        String[] names = directory == null ? null : directory.list();
        for (String name : names == null ? new String[0] : names) {
            Matcher writer = partial.matcher(name);
            File found = new File(directory, name);
            if (writer.matches() && !isInUse(found, Long.parseLong(writer.group(1)), writer.group(2))) {
                found.delete();
            }
        }
    }

    private static boolean isInUse(File partial, long process, String token) {
        return process == PROCESS
                ? token.equals(TOKEN)
                : ProcessHandle.of(process).isPresent()
                        && System.currentTimeMillis() - partial.lastModified() < LONGEST_PAUSE.toMillis();
    }
}
