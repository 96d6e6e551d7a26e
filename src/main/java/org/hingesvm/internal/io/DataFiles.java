package org.hingesvm.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import org.hingesvm.FormatException;
import org.hingesvm.ReadOptions;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.data.Origin;
import org.hingesvm.internal.io.rows.Labels;
import org.hingesvm.internal.io.rows.SparseText;
import org.hingesvm.internal.io.text.TextInput;

/** Reads data files of every format, and writes them as LIBSVM text. */
public final class DataFiles {
    private DataFiles() {}

    public static Examples read(Path file, ReadOptions options) throws IOException {
        try (InputStream stream = TextInput.open(file)) {
            return read(stream, file.toString(), options);
        }
    }

    public static Examples read(InputStream stream, String name, ReadOptions options) throws IOException {
        ReadSettings settings = ReadSettings.of(options);
        try (TextInput input = new TextInput(stream, name, settings.encoding())) {
            Examples examples = readSparse(input, settings);
            if (examples.size() == 0) {
                throw new FormatException(name, 0, "the file is empty: it has no rows");
            }
            return examples;
        }
    }

    private static Examples readSparse(TextInput input, ReadSettings settings) throws IOException {
        SparseText text = SparseText.readExamples(input, settings.threadCount());
        Labels labels = text.labels(settings.model());
        Names names = new Names(labels.names(), List.of(), null);
        return new Examples(text.rows(), labels.values(), null, names, new Origin(input.name(), text.lines()));
    }
}
