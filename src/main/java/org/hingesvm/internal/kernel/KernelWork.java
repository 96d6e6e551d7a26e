package org.hingesvm.internal.kernel;

/** Counts kernel values by where they came from. */
final class KernelWork {
    private long computed;
    private long fromCache;

    void add(long computedValues, long cachedValues) {
        computed += computedValues;
        fromCache += cachedValues;
    }

    long computed() {
        return computed;
    }

    long fromCache() {
        return fromCache;
    }
}
