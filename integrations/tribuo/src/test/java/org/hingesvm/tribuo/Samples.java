package org.hingesvm.tribuo;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.DoubleFunction;
import org.hingesvm.Dataset;
import org.hingesvm.Row;
import org.tribuo.MutableDataset;
import org.tribuo.Output;
import org.tribuo.OutputFactory;
import org.tribuo.classification.Label;
import org.tribuo.classification.LabelFactory;
import org.tribuo.impl.ArrayExample;
import org.tribuo.provenance.SimpleDataSourceProvenance;
import org.tribuo.regression.RegressionFactory;
import org.tribuo.regression.Regressor;

/** The sample files, both as the engine's data and as Tribuo's. */
final class Samples {
    static final Dataset HEART = read("heart_scale");
    static final Dataset WINE = read("wine");
    static final Dataset DIABETES = read("diabetes");

    private Samples() {}

    static MutableDataset<Label> labelled(Dataset data) {
        return convert(data, new LabelFactory(), Samples::label);
    }

    static Label label(double number) {
        return new Label("class " + (int) number);
    }

    /** Two targets, whose names are not in the order given. */
    static MutableDataset<Regressor> twoTargets(Dataset data) {
        return convert(
                data,
                new RegressionFactory(),
                target -> new Regressor(new String[] {"plain", "negated"}, new double[] {target, -target}));
    }

    /** The names are padded, so that their order as text is that of the indices. */
    static <T extends Output<T>> MutableDataset<T> convert(
            Dataset data, OutputFactory<T> factory, DoubleFunction<T> output) {
        MutableDataset<T> examples = new MutableDataset<>(new SimpleDataSourceProvenance("sample", factory), factory);
        for (int index = 0; index < data.size(); index++) {
            ArrayExample<T> example = new ArrayExample<>(output.apply(data.label(index)), (float) data.weight(index));
            Row row = data.row(index);
            for (int entry = 0; entry < row.size(); entry++) {
                example.add("f%02d".formatted(row.index(entry)), row.value(entry));
            }
            examples.add(example);
        }
        return examples;
    }

    private static Dataset read(String name) {
        try {
            return Dataset.read(Path.of("../../datasets", name));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
