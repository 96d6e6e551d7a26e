package org.hingesvm.internal.train;

import java.util.List;
import org.hingesvm.Kernel;
import org.hingesvm.SvmType;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.KernelSpec;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.data.Scaling;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.data.SparseRowsBuilder;
import org.hingesvm.internal.model.Calibration;
import org.hingesvm.internal.model.ModelParts;
import org.hingesvm.internal.model.OneVsOne;
import org.jspecify.annotations.Nullable;

/** Joins the decision functions into one model, in which a row that several of them use stands once. */
public final class ModelAssembly {
    private final Classes rowClasses;
    private final Names names;
    private final Fit[] fits;
    private final int[] vectorCounts;
    private final int[] supportRows;

    /** The classes need only cover the rows that the fits name. */
    public ModelAssembly(Classes rowClasses, Names names, Fit[] fits) {
        this.rowClasses = rowClasses;
        this.names = names;
        this.fits = fits;
        double[] used = new double[rowClasses.ofRow().length];
        for (Fit fit : fits) {
            for (int row : fit.rows()) {
                used[row] = 1;
            }
        }
        supportRows = Gather.nonZeroIndices(used);
        int[][] byClass = rowClasses.split(supportRows);
        vectorCounts = new int[byClass.length];
        int next = 0;
        for (int each = 0; each < byClass.length; each++) {
            vectorCounts[each] = byClass[each].length;
            System.arraycopy(byClass[each], 0, supportRows, next, vectorCounts[each]);
            next += vectorCounts[each];
        }
    }

    int[] supportRows() {
        return supportRows;
    }

    /** The model, whose vectors come from the features that the kernel saw. */
    public ModelParts parts(SvmType type, KernelSpec kernel, SparseRows features, @Nullable Scaling scaling) {
        double[] rho = new double[fits.length];
        for (int function = 0; function < rho.length; function++) {
            rho[function] = fits[function].rho();
        }
        boolean classes = type.isClassifier();
        return new ModelParts(
                type,
                kernel,
                kernel.type() == Kernel.Type.PRECOMPUTED ? serials(features) : features.select(supportRows),
                coefficients(classes),
                rho,
                classes ? rowClasses.labels() : new double[0],
                classes ? vectorCounts : new int[0],
                calibration(classes),
                classes ? names : names.withLabels(List.of()),
                scaling);
    }

    private SparseRows serials(SparseRows features) {
        SparseRowsBuilder serials = new SparseRowsBuilder();
        for (int row : supportRows) {
            serials.addEntry(0, features.row(row).feature(0));
            serials.endRow();
        }
        return serials.build();
    }

    private double[][] coefficients(boolean classes) {
        int[] vectorOfRow = new int[rowClasses.ofRow().length];
        for (int vector = 0; vector < supportRows.length; vector++) {
            vectorOfRow[supportRows[vector]] = vector;
        }
        int classCount = classes ? rowClasses.count() : 2;
        double[][] lists = new double[classCount - 1][supportRows.length];
        for (int first = 0; first < classCount; first++) {
            for (int second = first + 1; second < classCount; second++) {
                Fit fit = fits[OneVsOne.number(first, second, classCount)];
                for (int index = 0; index < fit.rows().length; index++) {
                    int row = fit.rows()[index];
                    int own = rowClasses.ofRow()[row];
                    int list = OneVsOne.list(own, own == first ? second : first);
                    lists[list][vectorOfRow[row]] = fit.coefficients()[index];
                }
            }
        }
        return lists;
    }

    private Calibration calibration(boolean classes) {
        for (Fit fit : fits) {
            if (!fit.calibration().isPresent()) {
                return Calibration.NONE;
            }
        }
        if (!classes) {
            return fits[0].calibration();
        }
        double[] slopes = new double[fits.length];
        double[] offsets = new double[fits.length];
        for (int function = 0; function < fits.length; function++) {
            slopes[function] = fits[function].calibration().probA()[0];
            offsets[function] = fits[function].calibration().probB()[0];
        }
        return new Calibration(slopes, offsets, new double[0]);
    }
}
