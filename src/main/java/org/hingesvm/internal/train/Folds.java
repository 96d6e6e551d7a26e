package org.hingesvm.internal.train;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;

/** Splits rows into stratified folds. */
public final class Folds {
    private Folds() {}

    /**
     * Shuffles each stratum and deals them all in turn, so that every fold gets the same fraction of each. There are never
     * more folds than rows.
     *
     * @return the rows of each fold, in rising order
     */
    public static int[][] stratified(int[][] strata, int wanted, long seed) {
        int total = 0;
        for (int[] stratum : strata) {
            total += stratum.length;
        }
        int count = Math.min(wanted, total);
        int[][] folds = new int[count][];
        for (int fold = 0; fold < count; fold++) {
            folds[fold] = new int[(total - fold + count - 1) / count];
        }
        Random random = new Random(seed);
        int dealt = 0;
        for (int[] stratum : strata) {
            for (int row : IntArrays.shuffle(stratum.clone(), random)) {
                folds[dealt % count][dealt / count] = row;
                dealt++;
            }
        }
        for (int[] fold : folds) {
            Arrays.sort(fold);
        }
        return folds;
    }
}
