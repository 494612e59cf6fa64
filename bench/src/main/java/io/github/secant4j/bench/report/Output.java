package io.github.secant4j.bench.report;

import io.github.secant4j.bench.run.UsageException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Finds out that {@code --out} is unwritable before the work starts, not after it. */
public final class Output {
    private Output() {}

    /** Creates the directory and tries the file. It is left absent, so an old page never sits beside new rows. */
    public static Path claim(Path directory, String name) {
        Path file = directory.resolve(name);
        try {
            if (!Files.isDirectory(directory)) {
                Files.createDirectories(directory);
            }
            Files.write(file, new byte[0]);
            Files.delete(file);
            return file;
        } catch (IOException failed) {
            throw new UsageException("Cannot write " + file + ": " + reason(failed) + ". Choose another --out.");
        }
    }

    private static String reason(IOException failed) {
        if (failed instanceof FileAlreadyExistsException exists) {
            return exists.getFile() + " is not a directory";
        }
        if (failed instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failed instanceof NoSuchFileException) {
            return "the directory cannot be created";
        }
        return failed instanceof FileSystemException system && system.getReason() != null
                ? system.getReason()
                : failed.toString();
    }
}
