package org.hingesvm.examples;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.hingesvm.Dataset;
import org.hingesvm.Kernel;
import org.hingesvm.Metric;
import org.hingesvm.Model;
import org.hingesvm.Svm;
import org.hingesvm.Training;

/** Cross-validates and trains a classifier on a LIBSVM file, saves it, and predicts with the saved copy. */
public final class LibraryExample {
    private LibraryExample() {}

    public static void main(String[] arguments) throws IOException {
        if (arguments.length != 2) {
            throw new IllegalArgumentException("usage: LibraryExample DATA MODEL");
        }
        Dataset data = Dataset.read(Path.of(arguments[0]));
        Svm svm = Svm.classifier().kernel(Kernel.gaussian(0.05)).cost(1);
        double accuracy = svm.crossValidate(data, 5).score(Metric.ACCURACY);
        System.out.printf(Locale.ROOT, "cross-validated accuracy %.3f%n", accuracy);

        Training run = svm.train(data);
        System.out.println(run.report().status() + " with " + run.model().supportVectorCount() + " support vectors");
        run.model().write(Path.of(arguments[1]));

        Model model = Model.read(Path.of(arguments[1]));
        System.out.println("the first row is class " + model.labelText(model.predict(data.row(0))));
    }
}
