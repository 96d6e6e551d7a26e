package org.hingesvm.internal.io.rows;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class LabelsTest {
    @Test
    void likelySlipsAreNoticed() {
        assertThat(Labels.likelySlip(List.of("1", "l"))).contains("'1' and 'l' mix numbers and text");
        assertThat(Labels.likelySlip(List.of("spam", "ham", "Spam"))).contains("'spam' and 'Spam' differ only in case");
        assertThat(Labels.likelySlip(List.of("spam", "a", "A"))).isNull();
    }
}
