package org.hingesvm.internal.cli.report;

import java.util.ArrayList;
import java.util.List;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.io.rows.ClassMatcher;
import org.hingesvm.internal.model.TrainedModel;
import org.hingesvm.internal.tune.Confusion;

/** Predicted classes against the labels of the rows that have one. The model's classes come first, then any others. */
public final class ClassTally {
    /** A file of quantities has a label for each row, and those would make a huge matrix. */
    private static final int MOST_UNSEEN = 20;

    private final List<String> classes = new ArrayList<>();
    private final int knownCount;
    private final int[] actual;
    private final int[] predicted;
    private int rows;
    private int right;
    private int unseenRows;

    public ClassTally(TrainedModel model, Examples data, double[] predictions) {
        double[] known = model.type().isClassifier() ? model.classes() : new double[] {1, -1};
        knownCount = known.length;
        for (double label : known) {
            classes.add(model.labelText(label));
        }
        int[] matched = new ClassMatcher(List.copyOf(classes), model.parts().names()).ofRows(data);
        actual = new int[data.size()];
        predicted = new int[data.size()];
        for (int row = 0; row < predictions.length; row++) {
            double label = data.label(row);
            if (!Double.isNaN(label)) {
                int index = matched[row] == ClassMatcher.UNKNOWN
                        ? indexOfUnseen(data.names().labelText(label))
                        : matched[row];
                add(index, indexOf(predictions[row], known));
            }
        }
    }

    private static int indexOf(double label, double[] known) {
        for (int index = 0; index < known.length; index++) {
            if (known[index] == label) {
                return index;
            }
        }
        return -1;
    }

    private int indexOfUnseen(String label) {
        unseenRows++;
        int index = unseen().indexOf(label);
        if (index >= 0) {
            return knownCount + index;
        }
        if (unseen().size() <= MOST_UNSEEN) {
            classes.add(unseen().size() < MOST_UNSEEN ? label : "(others)");
        }
        return classes.size() - 1;
    }

    private void add(int actualIndex, int predictedIndex) {
        actual[rows] = actualIndex;
        predicted[rows++] = predictedIndex;
        right += actualIndex == predictedIndex ? 1 : 0;
    }

    public List<String> classes() {
        return classes;
    }

    /** The labels that the model does not know. */
    public List<String> unseen() {
        return classes.subList(knownCount, classes.size());
    }

    public int unseenRows() {
        return unseenRows;
    }

    public int rows() {
        return rows;
    }

    public int right() {
        return right;
    }

    public Confusion confusion() {
        Confusion confusion = new Confusion(classes.size());
        for (int row = 0; row < rows; row++) {
            confusion.add(actual[row], predicted[row], 1);
        }
        return confusion;
    }
}
