package org.hingesvm.internal.tune;

import it.unimi.dsi.fastutil.ints.IntArrays;
import org.hingesvm.internal.data.Gather;

/** The area under the ROC curve: the chance that a positive row scores above a negative one, with ties as halves. */
final class RocArea {
    private RocArea() {}

    /** The first {@code positives} entries are the positive rows. */
    static double of(double[] scores, double[] weights, int positives) {
        int[] order = Gather.all(scores.length);
        IntArrays.mergeSort(order, (a, b) -> Double.compare(scores[a], scores[b]));
        double negativesBelow = 0;
        double allPositives = 0;
        double area = 0;
        int next = 0;
        while (next < order.length) {
            double score = scores[order[next]];
            double tiedPositives = 0;
            double tiedNegatives = 0;
            for (; next < order.length && scores[order[next]] == score; next++) {
                tiedPositives += order[next] < positives ? weights[order[next]] : 0;
                tiedNegatives += order[next] < positives ? 0 : weights[order[next]];
            }
            area += tiedPositives * (negativesBelow + tiedNegatives / 2);
            negativesBelow += tiedNegatives;
            allPositives += tiedPositives;
        }
        return area / (allPositives * negativesBelow);
    }
}
