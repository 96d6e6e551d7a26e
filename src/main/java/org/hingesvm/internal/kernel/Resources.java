package org.hingesvm.internal.kernel;

import java.time.Duration;
import org.hingesvm.internal.parallel.Halt;
import org.hingesvm.internal.parallel.Workers;
import org.hingesvm.internal.simd.Backend;

/** What one problem may use. Apart from a halt, none of it changes the answer. */
public record Resources(Backend backend, Workers workers, long cacheBytes, Halt halt) {
    /** The resources of one of several problems that run side by side, each on one thread. */
    public Resources sharedBy(int problems) {
        return new Resources(backend, Workers.serial(), cacheBytes / problems, halt);
    }

    public Resources withCache(long bytes) {
        return new Resources(backend, workers, bytes, halt);
    }

    /** The same resources under an earlier time limit. */
    public Resources within(Duration limit) {
        return new Resources(backend, workers, cacheBytes, halt.within(limit));
    }
}
