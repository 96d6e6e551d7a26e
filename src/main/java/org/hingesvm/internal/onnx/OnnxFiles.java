package org.hingesvm.internal.onnx;

import java.util.List;
import org.hingesvm.internal.io.OutputFile;
import org.hingesvm.internal.model.TrainedModel;

/** The way into this package. It loads without the library for the format. */
public final class OnnxFiles {
    private OnnxFiles() {}

    /**
     * Converts a model. Every refusal comes here, before a byte is written.
     *
     * @throws IllegalStateException if the library is absent, or ONNX cannot express the model
     */
    public static OutputFile.Content of(TrainedModel model) {
        requireLibrary();
        return OnnxModel.of(model);
    }

    private static void requireLibrary() {
        for (String name : List.of("com.google.protobuf.Message", "ai.onnx.proto.OnnxMl")) {
            try {
                Class<?> found = Class.forName(name, false, OnnxFiles.class.getClassLoader());
                // Hinge may be a module while the library is on the class path.
                OnnxFiles.class.getModule().addReads(found.getModule());
            } catch (ClassNotFoundException absent) {
                throw new IllegalStateException(
                        "writing ONNX needs the optional dependency org.tribuo:tribuo-util-onnx:4.3.2, with the"
                                + " protobuf-java that it brings; on the module path, also require org.tribuo.util.onnx",
                        absent);
            }
        }
    }
}
