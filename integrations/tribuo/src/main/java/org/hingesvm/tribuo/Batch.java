package org.hingesvm.tribuo;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hingesvm.Dataset;
import org.hingesvm.Row;
import org.tribuo.Example;
import org.tribuo.Feature;
import org.tribuo.ImmutableFeatureMap;
import org.tribuo.Output;

/**
 * Examples to predict, and the same as the engine's rows.
 *
 * @param usedFeatures how many of each example's features the model knows
 */
record Batch<T extends Output<T>>(List<Example<T>> examples, Dataset rows, List<Integer> usedFeatures) {

    /** As Tribuo requires of a model, this refuses an example that has no known feature. */
    static <T extends Output<T>> Batch<T> of(List<Example<T>> examples, ImmutableFeatureMap features) {
        Dataset.Builder rows = Dataset.builder();
        List<Integer> usedFeatures = new ArrayList<>();
        for (Example<T> example : examples) {
            Map<Integer, Double> known = knownFeatures(example, features);
            if (known.isEmpty()) {
                throw new IllegalArgumentException("the model knows none of the features of " + example);
            }
            rows.add(row(known));
            usedFeatures.add(known.size());
        }
        return new Batch<>(examples, rows.build(), usedFeatures);
    }

    /** An example as a row, in which Tribuo's feature id {@code k} is feature {@code k + 1}. */
    static Row row(Example<?> example, ImmutableFeatureMap features) {
        return row(knownFeatures(example, features));
    }

    private static Row row(Map<Integer, Double> known) {
        int[] indices = new int[known.size()];
        double[] values = new double[known.size()];
        int entry = 0;
        for (Map.Entry<Integer, Double> feature : known.entrySet()) {
            indices[entry] = feature.getKey() + 1;
            values[entry++] = feature.getValue();
        }
        return Row.sparse(indices, values);
    }

    /** Features that share an id, as hashed ones may, add up. */
    private static Map<Integer, Double> knownFeatures(Example<?> example, ImmutableFeatureMap features) {
        Map<Integer, Double> known = new TreeMap<>();
        for (Feature feature : example) {
            int id = features.getID(feature.getName());
            if (id < 0) {
                continue;
            }
            if (!Double.isFinite(feature.getValue())) {
                throw new IllegalArgumentException(
                        "feature '" + feature.getName() + "' must be finite, but is " + feature.getValue());
            }
            known.merge(id, feature.getValue(), Double::sum);
        }
        return known;
    }

    int size() {
        return examples.size();
    }
}
