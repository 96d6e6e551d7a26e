package org.hingesvm.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Deque;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpareRowsTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCacheAndTheArraysThatItInheritsStayWithinOneBudget(boolean singlePrecision) {
        int shortRow = 160;
        int count = 200;
        long budget = (long) Double.BYTES * shortRow * count;
        Deque<StoredRow> released = new ArrayDeque<>();
        while (released.size() < count) {
            released.push(StoredRow.of(false, shortRow));
        }
        SpareRows spare = new SpareRows();
        spare.replace(released);
        RowCache cache = new RowCache(count, singlePrecision, budget, spare);
        for (int row = 0; cache.admit(row, 4 * shortRow) != null; row++) {
            assertThat(cache.bytes() + (long) Double.BYTES * shortRow * released.size())
                    .isLessThanOrEqualTo(budget);
        }
        assertThat(cache.bytes()).isGreaterThan(budget * 9 / 10);
    }
}
