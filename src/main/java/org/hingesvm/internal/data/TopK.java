package org.hingesvm.internal.data;

/** The few highest of a stream of scores, in a heap with the lowest on top. */
public final class TopK {
    private final double[] scores;
    private final int[] ids;
    private int size;
    private double threshold = Double.NEGATIVE_INFINITY;

    public TopK(int capacity) {
        scores = new double[capacity];
        ids = new int[capacity];
    }

    /** What a score must exceed to be among the highest so far. */
    public double threshold() {
        return threshold;
    }

    public void offer(double score, int id) {
        if (score > threshold) {
            admit(score, id);
        }
    }

    private void admit(double score, int id) {
        if (size == scores.length) {
            siftDown(score, id);
        } else {
            siftUp(score, id, size++);
        }
        threshold = size == scores.length ? scores[0] : Double.NEGATIVE_INFINITY;
    }

    /** Empties the heap, and returns its ids with the highest score first. */
    public int[] drain() {
        int[] ranked = new int[size];
        while (size > 0) {
            ranked[--size] = ids[0];
            siftDown(scores[size], ids[size]);
        }
        return ranked;
    }

    private void siftUp(double score, int id, int from) {
        int hole = from;
        for (int parent = (hole - 1) / 2; hole > 0 && scores[parent] > score; parent = (hole - 1) / 2) {
            put(hole, scores[parent], ids[parent]);
            hole = parent;
        }
        put(hole, score, id);
    }

    private void siftDown(double score, int id) {
        int hole = 0;
        for (int child = 1; child < size; child = 2 * hole + 1) {
            int lower = child + 1 < size && scores[child + 1] < scores[child] ? child + 1 : child;
            if (scores[lower] >= score) {
                break;
            }
            put(hole, scores[lower], ids[lower]);
            hole = lower;
        }
        put(hole, score, id);
    }

    private void put(int index, double score, int id) {
        scores[index] = score;
        ids[index] = id;
    }
}
