package org.hingesvm.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import org.hingesvm.Kernel;
import org.hingesvm.SvmType;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.io.text.TextInput;
import org.hingesvm.internal.io.text.TextOutput;
import org.hingesvm.internal.model.ModelParts;

/** Reads and writes models: plain LIBSVM where that says everything, and else the lowest {@code hinge_model} version that does. */
public final class ModelFiles {
    static final String VERSION_KEY = "hinge_model";

    /** The newest version, which added a table's encoding. */
    static final int VERSION = 2;

    static final Map<SvmType, String> SVM_TYPES = Map.of(
            SvmType.C_SVC,
            "c_svc",
            SvmType.NU_SVC,
            "nu_svc",
            SvmType.ONE_CLASS,
            "one_class",
            SvmType.EPSILON_SVR,
            "epsilon_svr",
            SvmType.NU_SVR,
            "nu_svr");
    static final Map<Kernel.Type, String> KERNEL_TYPES = Map.of(
            Kernel.Type.LINEAR,
            "linear",
            Kernel.Type.POLYNOMIAL,
            "polynomial",
            Kernel.Type.GAUSSIAN,
            "rbf",
            Kernel.Type.SIGMOID,
            "sigmoid",
            Kernel.Type.PRECOMPUTED,
            "precomputed");

    private ModelFiles() {}

    public static ModelParts read(Path file) throws IOException {
        try (InputStream stream = TextInput.open(file)) {
            return read(stream, file.toString());
        }
    }

    /** Reads a stream to its end, and leaves it open. */
    public static ModelParts read(InputStream stream, String name) throws IOException {
        return read(stream, name, ReadSettings.DEFAULTS.threadCount());
    }

    public static ModelParts read(InputStream stream, String name, int threads) throws IOException {
        try (TextInput input = new TextInput(stream, name, null)) {
            return new ModelReader(input).read(threads);
        }
    }

    /**
     * Replaces the file in one step, or leaves it as it was.
     *
     * @throws IllegalStateException if the kernel is a custom one
     */
    public static void write(ModelParts model, Path file) throws IOException {
        requireWritable(model);
        OutputFile.check(file).write(stream -> write(model, stream));
    }

    /** Writes and flushes a stream, and leaves it open. */
    public static void write(ModelParts model, OutputStream stream) throws IOException {
        requireWritable(model);
        new ModelWriter(model, new TextOutput(stream)).write();
    }

    /** Whether LIBSVM's own format says everything about a model. */
    public static boolean isPlainLibsvm(ModelParts model) {
        for (double label : model.labels()) {
            if (label != (int) label) {
                return false;
            }
        }
        Names names = model.names();
        return model.scaling() == null
                && (names.labels().isEmpty() || !model.type().isClassifier())
                && names.columns().isEmpty()
                && names.labelColumn() == null;
    }

    private static void requireWritable(ModelParts model) {
        if (model.kernel().type() == Kernel.Type.CUSTOM) {
            throw new IllegalStateException(
                    "a model with a custom kernel cannot be written, because a file cannot hold its function");
        }
    }
}
