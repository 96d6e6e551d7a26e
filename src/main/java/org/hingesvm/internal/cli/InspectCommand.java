package org.hingesvm.internal.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.hingesvm.Kernel;
import org.hingesvm.internal.cli.args.Arguments;
import org.hingesvm.internal.cli.args.Option;
import org.hingesvm.internal.cli.report.ModelDescription;
import org.hingesvm.internal.cli.report.PlainText;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.data.Scaling;
import org.hingesvm.internal.io.FileContent;
import org.hingesvm.internal.io.ModelFiles;
import org.hingesvm.internal.io.OutputFile;
import org.hingesvm.internal.io.RangeFiles;
import org.hingesvm.internal.model.ModelParts;
import org.hingesvm.internal.model.TrainedModel;
import org.hingesvm.internal.onnx.OnnxFiles;

/** {@code hinge inspect}. */
final class InspectCommand {
    private static final int DEFAULT_TOP = 10;

    private final Arguments arguments;
    private final Console console;

    InspectCommand(Arguments arguments, Console console) {
        this.arguments = arguments;
        this.console = console;
    }

    int run() throws IOException {
        int top = arguments.has(Option.TOP) ? arguments.get(Option.TOP).count(0) : DEFAULT_TOP;
        Outputs outputs = new Outputs(arguments, console, arguments.files());
        Outputs.Output modelFile = outputs.claim(Option.EXPORT_MODEL, FileContent.MODEL);
        Outputs.Output rangeFile = outputs.claim(Option.EXPORT_RANGES, FileContent.RANGES);
        Outputs.Output onnxFile = outputs.claim(Option.EXPORT_ONNX, FileContent.ONNX);
        TrainedModel model =
                new Inputs(arguments, console).model(arguments.files().get(0));
        Scaling scaling = model.parts().scaling();
        warnOfIdleTop(model);
        if (rangeFile != null && scaling == null) {
            throw new IllegalArgumentException("the model has no ranges to export: it was trained without --scale");
        }

        ModelParts plain = model.parts().withNamesAndScaling(Names.NONE, null);
        if (modelFile != null && !ModelFiles.isPlainLibsvm(plain)) {
            throw new IllegalArgumentException(
                    "the model cannot be exported: LIBSVM's classes must fit a 32-bit integer");
        }
        OutputFile.Content onnx = onnxFile == null ? null : asOnnx(model);
        console.result(ModelDescription.of(model, top));
        if (rangeFile != null && scaling != null) {
            rangeFile.write(stream -> RangeFiles.write(new RangeFiles.Ranges(scaling, null), stream));
            console.note("Wrote the ranges to " + rangeFile + ", for svm-scale -r");
        }
        if (modelFile != null) {
            export(model, plain, modelFile);
            if (scaling != null && rangeFile == null) {
                console.warn("the exported model expects scaled rows; --export-ranges FILE writes the ranges for them");
            }
        }
        if (onnxFile != null && onnx != null) {
            onnxFile.write(onnx);
            console.note("Wrote the ONNX model to " + onnxFile);
        }
        return ExitCode.DONE;
    }

    private void warnOfIdleTop(TrainedModel model) {
        if (arguments.has(Option.TOP) && model.kernel().type() != Kernel.Type.LINEAR) {
            console.warn("--top has no effect: only a linear model has weights");
        }
    }

    private static OutputFile.Content asOnnx(TrainedModel model) {
        try {
            return OnnxFiles.of(model);
        } catch (IllegalStateException refusal) {
            throw new IllegalArgumentException(refusal.getMessage(), refusal);
        }
    }

    private void export(TrainedModel model, ModelParts plain, Outputs.Output file) throws IOException {
        file.write(stream -> ModelFiles.write(plain, stream));
        console.note("Wrote the LIBSVM model to " + file);
        if (model.parts().names().encoding() != null) {
            console.warn(
                    "the exported model expects encoded rows, with the features that are listed beside the columns");
        }
        if (model.type().isClassifier() && !model.parts().names().labels().isEmpty()) {
            List<String> meanings = new ArrayList<>();
            for (double label : model.classes()) {
                meanings.add(Names.numberText(label) + " for " + PlainText.of(model.labelText(label)));
            }
            console.note("Its classes are numbers: " + String.join(", ", meanings));
        }
    }
}
