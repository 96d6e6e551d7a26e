package org.hingesvm.internal.distributed;

import it.unimi.dsi.fastutil.ints.Int2DoubleLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hingesvm.Model;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.data.SparseRowsBuilder;
import org.hingesvm.internal.dual.Outcome;
import org.hingesvm.internal.model.Calibration;
import org.hingesvm.internal.model.TrainedModel;
import org.hingesvm.internal.train.Classes;
import org.hingesvm.internal.train.Fit;
import org.hingesvm.internal.train.ModelAssembly;
import org.hingesvm.internal.train.Settings;

/** Gathers the support vectors of each decision function in turn, as the only rows that the engine needs for a model. */
final class ModelBuilder {
    private final Settings settings;
    private final Map<Integer, Integer> indexOfRow = new HashMap<>();
    private final SparseRowsBuilder features = new SparseRowsBuilder();
    private final IntArrayList classOfIndex = new IntArrayList();
    private final List<Fit> fits = new ArrayList<>();

    ModelBuilder(Settings settings) {
        this.settings = settings;
    }

    /** Adds the next decision function. Positive coefficients are the first class's; a regression has only class 0. */
    void add(SupportVectors solution, Outcome outcome, int first, int second) {
        Int2DoubleLinkedOpenHashMap coefficients = new Int2DoubleLinkedOpenHashMap();
        for (SupportVectors.Entry entry : solution.entries()) {
            coefficients.addTo(indexOf(entry.member(), entry.value() > 0 ? first : second), entry.value());
        }
        // Only the rows, their coefficients and the offset reach the model.
        fits.add(new Fit(
                coefficients.keySet().toIntArray(),
                coefficients.values().toDoubleArray(),
                0,
                outcome,
                1,
                true,
                Calibration.NONE,
                Fit.Effort.NONE));
    }

    private int indexOf(Variable member, int ofClass) {
        return indexOfRow.computeIfAbsent(member.row(), row -> {
            features.add(member.features());
            classOfIndex.add(ofClass);
            return classOfIndex.size() - 1;
        });
    }

    /** The model with these classes, of which a regression has none. */
    Model model(double[] labels) {
        Classes classes = new Classes(labels.length == 0 ? new double[1] : labels, classOfIndex.toIntArray());
        ModelAssembly assembly = new ModelAssembly(classes, Names.NONE, fits.toArray(Fit[]::new));
        return new TrainedModel(assembly.parts(settings.type(), settings.kernel(), features.build(), null));
    }
}
