package org.hingesvm.internal.tune;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hingesvm.Kernel;
import org.hingesvm.Model;
import org.hingesvm.SvmType;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.io.rows.ClassMatcher;
import org.hingesvm.internal.model.TrainedModel;
import org.hingesvm.internal.train.Classes;
import org.hingesvm.internal.train.TrainingSet;

/**
 * The labels that predictions are scored against.
 *
 * @param rows those that count
 * @param knownClasses how many of the classes, from the first, the models can predict
 * @param count how many observations a row stands for
 */
record Truth(
        SvmType type,
        Kernel kernel,
        Examples data,
        int[] rows,
        Classes classes,
        int knownClasses,
        IntToDoubleFunction count) {

    static Truth of(TrainingSet set) {
        return new Truth(
                set.settings().type(),
                set.settings().kernel(),
                set.data(),
                set.rows(),
                set.classes(),
                set.classes().count(),
                set::count);
    }

    /** Other rows in a model's terms. The labels that it does not know form one more class. */
    static Truth of(Model model, Examples given) {
        boolean needsLabels = model.type() != SvmType.ONE_CLASS;
        int[] rows = IntStream.range(0, given.size())
                .filter(row -> given.weight(row) > 0 && !(needsLabels && Double.isNaN(given.label(row))))
                .toArray();
        if (rows.length == 0) {
            throw new IllegalArgumentException(given.origin().source() + " has no labelled row to score");
        }
        if (model.type().isRegression() && !given.labelNames().isEmpty()) {
            throw new IllegalArgumentException(
                    given.origin().source() + " has text labels, but a regression is scored against numbers");
        }
        if (!model.type().isClassifier()) {
            Classes none = new Classes(new double[1], new int[given.size()]);
            return new Truth(model.type(), model.kernel(), given, rows, none, 1, given::weight);
        }
        double[] known = model.classes();
        Names modelNames = TrainedModel.of(model).parts().names();
        int[] matched = new ClassMatcher(model.classNames(), modelNames).ofRows(given);
        DoubleArrayList classLabels = new DoubleArrayList(known);
        double[] labels = new double[given.size()];
        int[] ofRow = new int[given.size()];
        Arrays.fill(ofRow, -1);
        for (int row : rows) {
            int index = matched[row];
            if (index == ClassMatcher.UNKNOWN && classLabels.size() == known.length) {
                classLabels.add(Double.NEGATIVE_INFINITY);
            }
            ofRow[row] = index == ClassMatcher.UNKNOWN ? known.length : index;
            labels[row] = classLabels.getDouble(ofRow[row]);
        }
        Names names = given.names().withLabels(modelNames.labels());
        Examples data = new Examples(given.rows(), labels, given.weights(), names, given.origin());
        Classes classes = new Classes(classLabels.toDoubleArray(), ofRow);
        return new Truth(model.type(), model.kernel(), data, rows, classes, known.length, data::weight);
    }
}
