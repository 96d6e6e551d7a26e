package org.hingesvm.internal.cli.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hingesvm.Kernel;
import org.hingesvm.Model;
import org.hingesvm.Row;
import org.hingesvm.internal.cli.args.Choices;
import org.hingesvm.internal.data.Encoding;
import org.hingesvm.internal.data.Scaling;
import org.hingesvm.internal.io.ModelFiles;
import org.hingesvm.internal.model.LinearWeights;
import org.hingesvm.internal.model.ModelParts;
import org.hingesvm.internal.model.TrainedModel;

/** What {@code inspect} says of a model. */
public final class ModelDescription {
    private static final int KEY_WIDTH = 17;
    private static final int WEIGHT_WIDTH = 14;

    private final Model model;
    private final ModelParts parts;
    private final StringBuilder text = new StringBuilder();

    private ModelDescription(TrainedModel model) {
        this.model = model;
        parts = model.parts();
    }

    /** Shows at most this many weights of each linear decision function. */
    public static String of(TrainedModel model, int mostWeights) {
        ModelDescription description = new ModelDescription(model);
        description.addFacts();
        if (model.kernel().type() == Kernel.Type.LINEAR && mostWeights > 0) {
            List<List<String>> pairs = classPairs(model);
            for (int function = 0; function < model.parts().rho().length; function++) {
                description.addWeights(function, pairs.isEmpty() ? List.of() : pairs.get(function), mostWeights);
            }
        }
        return description.text.toString();
    }

    /** The two classes of each decision function. */
    public static List<List<String>> classPairs(Model model) {
        double[] classes = model.classes();
        List<List<String>> pairs = new ArrayList<>();
        for (int first = 0; first < classes.length; first++) {
            for (int second = first + 1; second < classes.length; second++) {
                pairs.add(List.of(model.labelText(classes[first]), model.labelText(classes[second])));
            }
        }
        return pairs;
    }

    private void addFacts() {
        addFact("Type", Choices.word(model.type()));
        addFact("Kernel", kernel(model.kernel()));
        addFact("Support vectors", String.valueOf(model.supportVectorCount()));
        if (model.type().isClassifier()) {
            addFact("Classes", String.valueOf(parts.labels().length));
            for (int index = 0; index < parts.labels().length; index++) {
                addFact(
                        "",
                        model.labelText(parts.labels()[index]) + " (" + parts.vectorCounts()[index]
                                + (parts.vectorCounts()[index] == 1 ? " vector)" : " vectors)"));
            }
        }
        Encoding encoding = parts.names().encoding();
        if (encoding != null) {
            addColumns(encoding);
        } else if (!model.columnNames().isEmpty()) {
            addFact("Columns", String.join(", ", model.columnNames()));
        }
        Scaling scaling = parts.scaling();
        addFact("Scaling", scaling == null ? "none" : scaling.ranges().size() + " features, applied by predict");
        boolean hasErrorScale =
                model.type().isRegression() && parts.calibration().isPresent();
        String probabilities = model.hasProbabilities() ? "yes" : "no";
        addFact(
                "Probabilities",
                hasErrorScale ? "Laplace errors of scale " + Numbers.general(model.errorScale()) : probabilities);
        boolean plain = ModelFiles.isPlainLibsvm(parts);
        addFact("Format", plain ? "LIBSVM" : "Hinge; LIBSVM needs a copy from --export-model");
    }

    private void addColumns(Encoding encoding) {
        addFact(
                "Columns",
                encoding.columns().size() + ", which give " + parts.names().width() + " features");
        int feature = 1;
        for (int index = 0; index < encoding.columns().size(); index++) {
            Encoding.Column column = encoding.columns().get(index);
            int last = feature + column.width() - 1;
            String features = last < feature
                    ? ""
                    : last == feature ? " [feature " + feature + "]" : " [features " + feature + "-" + last + "]";
            addFact("", Encoding.title(column.name(), index) + ": " + describe(column) + features);
            feature = last + 1;
        }
    }

    private static String describe(Encoding.Column column) {
        String missing = "; missing is " + Numbers.general(column.median())
                + (column.marksMissing() ? ", with an indicator" : "");
        return switch (column.kind()) {
            case NUMBER -> "number" + missing;
            case DATE -> "date, as days since 1970" + missing;
            case CATEGORY ->
                "category; "
                        + Stream.concat(
                                        column.categories().stream()
                                                .map(word -> word.equals(Encoding.MISSING) ? "(missing)" : word),
                                        column.rare().isEmpty() ? Stream.empty() : Stream.of("(other)"))
                                .collect(Collectors.joining(", "));
            case LABEL -> "label";
            case UNUSED -> "left out";
        };
    }

    private static String kernel(Kernel kernel) {
        String gamma = ", gamma " + Numbers.general(kernel.gamma());
        String coef0 = ", coef0 " + Numbers.general(kernel.coef0());
        return Choices.word(kernel.type())
                + switch (kernel.type()) {
                    case POLYNOMIAL -> ", degree " + kernel.degree() + gamma + coef0;
                    case SIGMOID -> gamma + coef0;
                    case GAUSSIAN -> gamma;
                    default -> "";
                };
    }

    private void addFact(String key, String value) {
        text.append(key).append(" ".repeat(KEY_WIDTH - key.length())).append(PlainText.of(value));
        text.append('\n');
    }

    private void addWeights(int function, List<String> pair, int most) {
        String features = parts.scaling() == null ? "" : " of the scaled features";
        String sides = pair.isEmpty() ? "" : ", for " + pair.get(0) + " (+) against " + pair.get(1) + " (-)";
        text.append("\nLargest weights" + features + PlainText.of(sides) + ":\n");
        Row weights = LinearWeights.of(parts, function);
        IntStream.range(0, weights.size())
                .boxed()
                .sorted(Comparator.comparingDouble(entry -> -Math.abs(weights.value(entry))))
                .limit(most)
                .forEachOrdered(entry -> addWeight(weights.value(entry), featureName(weights.index(entry))));
        addWeight(-parts.rho()[function], "(bias)");
    }

    private String featureName(int index) {
        List<String> names = model.columnNames();
        return index >= 1 && index <= names.size() ? PlainText.of(names.get(index - 1)) : "feature " + index;
    }

    private void addWeight(double weight, String name) {
        String number = (weight < 0 ? "  " : "   ") + Numbers.general(weight);
        text.append(number).append(" ".repeat(Math.max(0, WEIGHT_WIDTH - number.length())));
        text.append(' ').append(name).append('\n');
    }
}
