package org.hingesvm.spark;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The default route takes the driver whenever the rows fit there and a cluster would not pay. */
class RouteTest {
    @ParameterizedTest
    @CsvSource({
        // Rows, megabytes, linear, heap and result megabytes, cores of the cluster; the driver has 4.
        "250000, 35, true, 1024, 1024, 400, true, too few",
        "100000, 60, false, 1024, 1024, 400, true, too few",
        "900000, 30, false, 1024, 1024, 400, true, too few",
        "900000, 120, false, 1024, 1024, 8, true, 8 cores",
        "900000, 120, false, 1024, 1024, 16, false, 16 cores",
        "900000, 120, true, 1024, 1024, 400, true, too few",
        "9000000, 1200, true, 16384, 4096, 8, true, 8 cores",
        "9000000, 1200, true, 16384, 4096, 400, false, 400 cores",
        "9000000, 1200, true, 16384, 1024, 8, false, do not fit",
        "100000, 200, false, 1024, 1024, 2, false, do not fit"
    })
    void theDefaultWeighsMemoryWorkAndCores(
            int rows,
            long megabytes,
            boolean linear,
            long heap,
            long result,
            int cores,
            boolean onDriver,
            String reason) {
        Route route = Route.automatic(
                rows, megabytes << 20, linear, 32 << 20, new Route.Machines(heap << 20, result << 20, 4, cores));

        assertThat(route.onDriver()).isEqualTo(onDriver);
        assertThat(route.reason()).contains(reason);
    }
}
