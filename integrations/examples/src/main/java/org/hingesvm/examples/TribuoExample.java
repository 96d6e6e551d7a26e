package org.hingesvm.examples;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.hingesvm.Kernel;
import org.hingesvm.Svm;
import org.hingesvm.tribuo.HingeModel;
import org.hingesvm.tribuo.HingeTrainer;
import org.tribuo.Model;
import org.tribuo.MutableDataset;
import org.tribuo.classification.Label;
import org.tribuo.classification.LabelFactory;
import org.tribuo.classification.evaluation.LabelEvaluation;
import org.tribuo.classification.evaluation.LabelEvaluator;
import org.tribuo.datasource.LibSVMDataSource;
import org.tribuo.evaluation.TrainTestSplitter;

/** Trains a Tribuo classifier on most of a LIBSVM file, saves it, and evaluates the saved copy on the rest. */
public final class TribuoExample {
    private TribuoExample() {}

    public static void main(String[] arguments) throws IOException {
        if (arguments.length != 2) {
            throw new IllegalArgumentException("usage: TribuoExample DATA MODEL");
        }
        var source = new LibSVMDataSource<>(Path.of(arguments[0]), new LabelFactory());
        var split = new TrainTestSplitter<>(source, 0.7, 1);

        Svm svm = Svm.classifier().kernel(Kernel.gaussian(0.05)).cost(1).probabilities(true);
        HingeModel<Label> model = HingeTrainer.classification(svm).train(new MutableDataset<>(split.getTrain()));
        System.out.println(model.status());
        model.serializeToFile(Path.of(arguments[1]));

        Model<Label> saved = Model.deserializeFromFile(Path.of(arguments[1])).castModel(Label.class);
        LabelEvaluation evaluation = new LabelEvaluator().evaluate(saved, split.getTest());
        System.out.printf(Locale.ROOT, "held-out accuracy %.3f%n", evaluation.accuracy());
    }
}
