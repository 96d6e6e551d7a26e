package org.hingesvm.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Deque;
import org.junit.jupiter.api.Test;

class SpareRowsTest {
    @Test
    void aCacheAndTheArraysThatItInheritsStayWithinOneBudget() {
        int shortRow = 160;
        int count = 200;
        long budget = (long) Double.BYTES * shortRow * count;
        Deque<double[]> released = new ArrayDeque<>();
        while (released.size() < count) {
            released.push(new double[shortRow]);
        }
        SpareRows spare = new SpareRows();
        spare.replace(released);
        RowCache cache = new RowCache(count, budget, spare);
        for (int row = 0; cache.admit(row, 2 * shortRow) != null; row++) {
            assertThat(cache.bytes() + (long) Double.BYTES * shortRow * released.size())
                    .isLessThanOrEqualTo(budget);
        }
        assertThat(cache.bytes()).isGreaterThan(budget * 9 / 10);
    }
}
