package org.hingesvm.internal.model;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * A bounded stock of working spaces, which threads borrow for one call and never wait for.
 *
 * <p>A {@code ThreadLocal} would keep a space, and with it the class loader, alive in each pooled thread of a server, and would
 * never reuse one on virtual threads. These go when the pool's owner goes.
 */
final class Pool<T> {
    /** Keeps each slot in a cache line of its own. */
    private static final int SPACING = 16;

    private final int slotCount;
    private final AtomicReferenceArray<@Nullable T> slots;

    /** A pool that keeps at most this many spaces, rounded up to a power of two. */
    Pool(int most) {
        slotCount = Integer.highestOneBit(2 * most - 1);
        slots = new AtomicReferenceArray<>(slotCount * SPACING);
    }

    /** A space that nobody else has, or null if none is free. */
    @Nullable
    T take() {
        int home = home();
        for (int step = 0; step < slotCount; step++) {
            int slot = slot(home + step);
            T space = slots.get(slot);
            if (space != null && slots.compareAndSet(slot, space, null)) {
                return space;
            }
        }
        return null;
    }

    /** Keeps a space if there is room. Of two that race for a slot, one is left to the garbage collector. */
    void give(T space) {
        int home = home();
        for (int step = 0; step < slotCount; step++) {
            int slot = slot(home + step);
            if (slots.get(slot) == null) {
                slots.lazySet(slot, space);
                return;
            }
        }
    }

    /** Each thread starts at a slot of its own, so that it mostly gets back the space that is in its cache. */
    private static int home() {
        return System.identityHashCode(Thread.currentThread());
    }

    private int slot(int number) {
        return (number & (slotCount - 1)) * SPACING;
    }
}
