package org.hingesvm.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BackendsTest {
    @Test
    void theTestsRunWithTheVectorBackend() {
        assertThat(Backends.fastest().name()).startsWith("vector");
    }
}
