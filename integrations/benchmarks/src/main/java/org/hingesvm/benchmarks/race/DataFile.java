package org.hingesvm.benchmarks.race;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.tukaani.xz.XZInputStream;

/** A file of the data folder, or so many rows from one of its ends. */
record DataFile(String name, Part part, int rows) {
    enum Part {
        WHOLE,
        FIRST,
        LAST
    }

    static DataFile whole(String name) {
        return new DataFile(name, Part.WHOLE, 0);
    }

    static DataFile first(int rows, String name) {
        return new DataFile(name, Part.FIRST, rows);
    }

    static DataFile last(int rows, String name) {
        return new DataFile(name, Part.LAST, rows);
    }

    /** The file as it is stored: plain or compressed, in the folder or in its subfolder {@code heavy}. */
    Path find(Path folder) throws FileNotFoundException {
        for (Path place : List.of(folder, folder.resolve("heavy"))) {
            for (String ending : List.of("", ".xz", ".bz2")) {
                Path file = place.resolve(name + ending);
                if (Files.isRegularFile(file)) {
                    return file;
                }
            }
        }
        throw new FileNotFoundException(
                name + " is not in " + folder + " or its subfolder heavy, either plain or as .xz or .bz2");
    }

    /**
     * A plain file of just these rows, since peers read nothing else and unpacking must not be timed. It is written to
     * {@code scratch} unless the folder has it already.
     */
    Path plain(Path folder, Path scratch) throws IOException {
        Path file = find(folder);
        try (InputStream stored = new BufferedInputStream(Files.newInputStream(file));
                InputStream in = unpacked(file.toString(), stored)) {
            if (part != Part.WHOLE) {
                Files.write(scratch, cut(new BufferedReader(new InputStreamReader(in, ISO_8859_1))), ISO_8859_1);
            } else if (in instanceof BufferedInputStream) {
                return file;
            } else {
                Files.copy(in, scratch);
            }
        }
        return scratch;
    }

    private static InputStream unpacked(String file, InputStream in) throws IOException {
        if (file.endsWith(".xz")) {
            return new XZInputStream(in);
        }
        return file.endsWith(".bz2") ? new BZip2CompressorInputStream(in, true) : in;
    }

    private Deque<String> cut(BufferedReader lines) throws IOException {
        Deque<String> kept = new ArrayDeque<>();
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            if (kept.size() == rows && part == Part.FIRST) {
                break;
            }
            if (!line.isBlank()) {
                kept.addLast(line);
            }
            if (kept.size() > rows) {
                kept.removeFirst();
            }
        }
        if (kept.size() < rows) {
            throw new IOException(name + " has " + kept.size() + " rows, but the case needs " + rows);
        }
        return kept;
    }
}
