package org.hingesvm.libsvm;

import java.util.Arrays;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import org.hingesvm.Kernel;
import org.hingesvm.Row;
import org.hingesvm.SvmType;
import org.hingesvm.internal.data.KernelSpec;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.data.SparseRowsBuilder;
import org.hingesvm.internal.model.Calibration;
import org.hingesvm.internal.model.ModelParts;
import org.hingesvm.internal.model.OneVsOne;
import org.jspecify.annotations.Nullable;

/** Copies models between LIBSVM's classes and ours. Our enums are in the order of its constants. */
@SuppressWarnings("EnumOrdinal")
final class ModelConversion {
    private ModelConversion() {}

    static SvmType type(svm_parameter parameter) {
        if (parameter.svm_type < 0 || parameter.svm_type >= SvmType.values().length) {
            throw new IllegalArgumentException("svm_type must be from 0 to 4, but is " + parameter.svm_type);
        }
        return SvmType.values()[parameter.svm_type];
    }

    static Kernel kernel(svm_parameter parameter) {
        return switch (parameter.kernel_type) {
            case svm_parameter.LINEAR -> Kernel.linear();
            case svm_parameter.POLY -> Kernel.polynomial(parameter.degree, parameter.gamma, parameter.coef0);
            case svm_parameter.RBF -> Kernel.gaussian(parameter.gamma);
            case svm_parameter.SIGMOID -> Kernel.sigmoid(parameter.gamma, parameter.coef0);
            case svm_parameter.PRECOMPUTED -> Kernel.precomputed();
            default ->
                throw new IllegalArgumentException("kernel_type must be from 0 to 4, but is " + parameter.kernel_type);
        };
    }

    static Row row(svm_node[] nodes) {
        int[] indices = new int[nodes.length];
        double[] values = new double[nodes.length];
        for (int entry = 0; entry < nodes.length; entry++) {
            indices[entry] = nodes[entry].index;
            values[entry] = nodes[entry].value;
        }
        return Row.sparse(indices, values);
    }

    private static svm_node[] nodes(Row row) {
        svm_node[] nodes = new svm_node[row.size()];
        for (int entry = 0; entry < nodes.length; entry++) {
            nodes[entry] = new svm_node();
            nodes[entry].index = row.index(entry);
            nodes[entry].value = row.value(entry);
        }
        return nodes;
    }

    /** LIBSVM's models keep these, though prediction needs none of them. */
    static void copyTrainingSettings(svm_parameter from, svm_parameter to) {
        to.cache_size = from.cache_size;
        to.eps = from.eps;
        to.C = from.C;
        to.nu = from.nu;
        to.p = from.p;
        to.shrinking = from.shrinking;
        to.nr_weight = from.nr_weight;
        if (from.nr_weight > 0) {
            to.weight_label = from.weight_label.clone();
            to.weight = from.weight.clone();
        }
    }

    static svm_model toLibsvm(ModelParts parts) {
        requirePlain(parts);
        svm_model model = new svm_model();
        model.param = new svm_parameter();
        model.param.svm_type = parts.type().ordinal();
        model.param.kernel_type = parts.kernel().type().ordinal();
        model.param.degree = parts.kernel().degree();
        model.param.gamma = parts.kernel().gamma();
        model.param.coef0 = parts.kernel().coef0();
        model.param.probability = parts.calibration().isPresent() ? 1 : 0;
        model.nr_class = parts.type().isClassifier() ? parts.labels().length : 2;
        model.l = parts.vectors().size();
        model.SV = new svm_node[model.l][];
        Arrays.setAll(model.SV, vector -> nodes(parts.vectors().row(vector)));
        model.sv_coef = Arrays.stream(parts.coefficients()).map(double[]::clone).toArray(double[][]::new);
        model.rho = parts.rho().clone();
        model.probA = nullIfEmpty(parts.calibration().probA());
        model.probB = nullIfEmpty(parts.calibration().probB());
        model.prob_density_marks = nullIfEmpty(parts.calibration().densityMarks());
        if (parts.type().isClassifier()) {
            model.label =
                    Arrays.stream(parts.labels()).mapToInt(label -> (int) label).toArray();
            model.nSV = parts.vectorCounts().clone();
        }
        return model;
    }

    private static void requirePlain(ModelParts parts) {
        if (parts.scaling() != null) {
            throw new IllegalArgumentException("LIBSVM's model cannot hold scaling; scale the data before training");
        }
        if (!parts.names().labels().isEmpty()
                || Arrays.stream(parts.labels()).anyMatch(label -> label != (int) label)) {
            throw new IllegalArgumentException("LIBSVM's model can hold only class labels that fit an int");
        }
        if (parts.kernel().type() == Kernel.Type.CUSTOM) {
            throw new IllegalArgumentException("LIBSVM's model cannot hold a custom kernel");
        }
    }

    static ModelParts fromLibsvm(svm_model model) {
        SvmType type = type(model.param);
        KernelSpec kernel = KernelSpec.of(kernel(model.param));
        requireConsistent(model, type);
        SparseRowsBuilder vectors = new SparseRowsBuilder();
        for (int vector = 0; vector < model.l; vector++) {
            // In memory, a precomputed vector is a whole kernel row, of which only the serial number matters.
            svm_node[] nodes = model.SV[vector];
            vectors.add(row(kernel.type() == Kernel.Type.PRECOMPUTED ? Arrays.copyOf(nodes, 1) : nodes));
        }
        return new ModelParts(
                type,
                kernel,
                vectors.build(),
                Arrays.stream(model.sv_coef)
                        .map(list -> Arrays.copyOf(list, model.l))
                        .toArray(double[][]::new),
                model.rho.clone(),
                type.isClassifier()
                        ? Arrays.stream(model.label).asDoubleStream().toArray()
                        : new double[0],
                type.isClassifier() ? model.nSV.clone() : new int[0],
                new Calibration(
                        emptyIfNull(model.probA), emptyIfNull(model.probB), emptyIfNull(model.prob_density_marks)),
                Names.NONE,
                null);
    }

    private static void requireConsistent(svm_model model, SvmType type) {
        boolean classesAgree = type.isClassifier() ? classesAgree(model) : model.nr_class == 2;
        if (!vectorsAgree(model) || !classesAgree || !probabilitiesAgree(model, type)) {
            throw new IllegalArgumentException("the model is damaged: its counts disagree with its arrays");
        }
    }

    private static boolean vectorsAgree(svm_model model) {
        return model.SV != null
                && model.SV.length >= model.l
                && model.sv_coef != null
                && model.sv_coef.length == model.nr_class - 1
                && Arrays.stream(model.sv_coef).allMatch(list -> list.length >= model.l)
                && model.rho != null
                && model.rho.length == OneVsOne.count(model.nr_class);
    }

    private static boolean classesAgree(svm_model model) {
        return model.label != null
                && model.label.length == model.nr_class
                && model.nSV != null
                && model.nSV.length == model.nr_class
                && Arrays.stream(model.nSV).sum() == model.l;
    }

    private static boolean probabilitiesAgree(svm_model model, SvmType type) {
        int slopes = emptyIfNull(model.probA).length;
        return (slopes == 0 || slopes == model.rho.length)
                && (!type.isClassifier() || emptyIfNull(model.probB).length == slopes);
    }

    private static double @Nullable [] nullIfEmpty(double[] values) {
        return values.length == 0 ? null : values.clone();
    }

    private static double[] emptyIfNull(double @Nullable [] values) {
        return values == null ? new double[0] : values.clone();
    }
}
